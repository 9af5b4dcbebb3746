"""The part-of-speech tagger's engine, for any language and any set of labels."""

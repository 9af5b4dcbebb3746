"""The general tagger, with features for any language and a head for each of a word's values."""

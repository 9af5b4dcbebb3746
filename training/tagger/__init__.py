"""Builds the English tagger, the lemmatizer's lexicon, and the model of universal annotations."""

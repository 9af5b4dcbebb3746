"""Builds speller.model: the lexicon, the channel and the models of context."""

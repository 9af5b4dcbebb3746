"""Builds lemmas.model: the part-of-speech tagger, and the lemmatizer's lexicon."""

"""Trains the English tagger, and the tables that it and the lemmatizer read."""

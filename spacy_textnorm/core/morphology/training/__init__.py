"""Trains a tagger and a lemmatizer from annotated sentences, and scores them."""

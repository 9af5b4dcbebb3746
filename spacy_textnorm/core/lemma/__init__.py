"""Lemmatization and word analysis."""

"""Reads the corpora and the word lists that `training/data` has made."""

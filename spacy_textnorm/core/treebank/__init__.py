"""Reads annotated sentences from CoNLL-U, for training and for scoring."""

"""The public corpora and word lists that the models learn from."""

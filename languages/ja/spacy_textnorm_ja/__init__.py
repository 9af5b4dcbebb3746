"""Japanese words, stop words, tags and lemmas for spacy-textnorm."""

FORMAT = 1

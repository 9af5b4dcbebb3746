"""Russian tags, features and lemmas for spacy-textnorm."""

FORMAT = 1

"""Thai words, stop words and tags for spacy-textnorm."""

FORMAT = 1

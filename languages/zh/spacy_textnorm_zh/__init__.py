"""Chinese words and stop words for spacy-textnorm."""

FORMAT = 1

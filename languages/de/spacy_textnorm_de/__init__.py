"""German tags, features, lemmas and compounds for spacy-textnorm."""

FORMAT = 1

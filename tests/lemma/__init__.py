"""The tagger's and the lemmatizer's choices in context."""

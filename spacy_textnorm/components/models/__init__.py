"""What the components that take a trained tagger share: its file, and training it in spaCy."""

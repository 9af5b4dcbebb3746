"""Each algorithm, through its NLTK interface."""

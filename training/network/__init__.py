"""Training the small network that the sentence splitter and the tagger both use."""

"""`make labels`: a large pretrained network annotates text for the English tagger to learn from."""

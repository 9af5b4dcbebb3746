"""Trains the word segmenter: its lexicons, and its networks for gaps and for words."""

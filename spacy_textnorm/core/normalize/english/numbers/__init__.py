"""Converts English numbers and amounts from words to digits, to words, or to one standard form."""

"""Finds the markup and code among the words of a text whose kind is unknown."""

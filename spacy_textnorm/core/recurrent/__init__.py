"""A recurrent network that reads a sentence in both directions, and its trainer."""

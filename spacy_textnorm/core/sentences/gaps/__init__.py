"""The second stage of sentence splitting: whether a sentence ends at a gap between two words."""

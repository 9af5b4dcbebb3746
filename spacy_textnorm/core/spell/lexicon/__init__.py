"""The speller's prior knowledge of words: which ones exist, and how likely they are."""

"""Our three spaCy tokenizers, what they share, and putting one into a loaded pipeline."""

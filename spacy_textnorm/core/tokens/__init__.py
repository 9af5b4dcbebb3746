"""Word tokenization."""

"""Lists a tagged word's possible lemmas, and chooses among them."""

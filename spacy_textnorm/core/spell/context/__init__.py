"""What the text around a word says of it: by n-grams, by a network, and by its other mistakes."""

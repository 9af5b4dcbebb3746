"""Evidence from the text around a word: n-grams, a network, and nearby mistakes."""

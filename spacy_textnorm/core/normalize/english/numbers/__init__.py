"""English numbers and amounts: from words to digits, and from digits to words or to one form."""

"""Word tokenization: one scan from left to right, by rules and a table of exceptions."""

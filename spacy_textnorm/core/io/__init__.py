"""Files and the terminal: encodings, word lists, model files, and writing safely."""

"""Where a word is left as it is: in a foreign sentence, and as a short form out of its context."""

"""What the speller knows of words before it sees a text: which exist, and how likely each is."""

"""English words out of context: their inflections, and their lemma under each tag."""

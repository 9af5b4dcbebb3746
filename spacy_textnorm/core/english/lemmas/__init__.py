"""English lemmas, alone and in context, and a word's morphemes."""

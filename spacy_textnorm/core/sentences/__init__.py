"""Sentence splitting: `prose.blocks` reads the lines, and `gaps` the words in each block."""

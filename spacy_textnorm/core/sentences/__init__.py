"""Sentence splitting, in two stages: `blocks` reads lines, and `gaps` the words in a block."""

"""A full-form lexicon: reading its table, storing it compactly, and looking words up in it."""

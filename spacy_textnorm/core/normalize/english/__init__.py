"""The steps that know English words, apart from those for numbers."""

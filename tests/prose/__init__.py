"""Prose among markup and code: the speller on any text, Markdown, and each kind of file."""

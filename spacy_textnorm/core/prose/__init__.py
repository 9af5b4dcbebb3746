"""Determines which parts of a text are prose, and which are markup or code.

For a text of unknown kind, `blocks` reads the layout of the lines and `plain` guesses the rest. A
known kind has its own exact reader, which `kinds` chooses by the file's name. The speller, the
sentence splitter, the normalizer and `textnorm check` all use this package.
"""

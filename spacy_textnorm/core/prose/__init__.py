"""Which stretches of a text are prose, and which are markup or code.

For a text of unknown kind, `blocks` reads the layout of the lines and `plain` guesses at the rest.
Where the kind is known, the module named for it says exactly, and `kinds` chooses that module by a
file's name. The speller, the sentence splitter, the normalizer and `textnorm check` all ask here.
"""

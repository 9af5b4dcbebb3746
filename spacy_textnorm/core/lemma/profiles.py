"""What the tagger knows of a word from the training texts, whatever its case."""

import numpy as np

ALWAYS_CAPITALIZED = 5  # of "capitals"

# The same fields as the struct Profile in _words.pxi. A tag is its number plus one, or 0 for none.
PROFILE = np.dtype(
    [
        ("cluster", "<u2"),  # which words it keeps company with
        ("left_cluster", "u1"),  # the same, by the words before it alone
        ("right_cluster", "u1"),
        ("usual_tag", "u1"),
        ("second_tag", "u1"),
        ("certainty", "u1"),  # the usual tag's share of its uses, on a short scale
        ("capital_tag", "u1"),  # its usual tag when it has a capital inside a sentence
        ("capitals", "u1"),  # how often it has one: 1 for hardly ever, to 5 for a name
        ("acronym", "u1"),  # 1 if in capitals it is an acronym
        ("parts", "<u2"),  # a bit for each tag that the lexicon allows
        ("strengths", "u1", 4),  # as a noun, a verb, an adjective and an adverb, from 0 to 7
    ]
)

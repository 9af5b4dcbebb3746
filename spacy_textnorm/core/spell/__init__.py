"""Spelling correction by the noisy channel (Kernighan, Church and Gale 1990).

A writer means one word and types another. The correction is the candidate `w` that maximizes

    P(typed | w) * P(w | context)

`channel` has the first factor, and `lexicon` and `context` have the second. `suspects` selects the
words to check, `candidates` and `derived_words` list what each may stand for, and `decision`
chooses. `ranking` removes what must never be written. `query` makes the choice for search queries.
`corrector` adds the user's options, and is the entry point.

Every number is a cost: the negative natural logarithm of a probability, in nats. So costs add, and
the lowest wins. A saving is an amount that is subtracted from a cost.
"""

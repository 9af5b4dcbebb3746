"""Spelling correction by the noisy channel (Kernighan, Church and Gale 1990).

A writer means one word and types another. The correction is the candidate `w` that makes

    P(typed | w) * P(w | context)

greatest. `channel` has the first factor, and `lexicon` and `context` the second. `suspects` picks
the words to look into, `candidates` and `derived_words` list what each may stand for, and
`decision` chooses. `ranking` drops what must never be written. `query` chooses in another way, for
search queries. `corrector` adds the user's options, and is the way in.

Every number is a cost: a negative natural logarithm of a probability, in nats. So costs add, and
the least wins. A saving is an amount taken off a cost.
"""

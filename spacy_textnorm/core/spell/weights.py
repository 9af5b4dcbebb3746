"""The speller's few free numbers, chosen on development data. Costs are in nats."""

# The prior cost that a word is mistyped at all.
MISTAKE = 3.0
REAL_WORD_MISTAKE = 4.5
CARELESS = 1.5  # saved when sure mistakes stand nearby

# The cost of taking a word that is not vetted as meant.
UNKNOWN = 18.0
PER_LETTER = 0.9
DERIVED = 4.0  # saved by a known word with a productive affix
UNVETTED = 2.0  # on top of its frequency
LOWER_CASE_NAME = 0.5
OTHER_DIALECT = 20.0
NAME = 6.0  # saved by a capital inside a sentence
OPENING_NAME = 3.0  # saved by one that opens a sentence, and again beside another capital

# The channel beyond its edits.
RARITY = 0.15  # for each nat that the meant word is commoner: rare words are mistyped more
INFLECTION = 4.0  # for changing only a real word's ending
SUSPECT_INFLECTION = 1.0  # and a non-word's
CHANGED_NUMBER = 2.0  # for mending a non-word and also adding or dropping its final -s
FIRST_LETTER = 1.3  # or changing its first letter, which people seldom get wrong
LOST_SPACE = 4.0
LOST_APOSTROPHE = 2.0
STRAY_SPACE = 4.0
VERY_COMMON = 7.0  # after a word that costs less, a stray space is free
CLITIC = 4.0  # the cost of a possessive or a contraction that the lexicon lacks

# Shares of the language model.
DOMAIN_SHARE = 0.3
OWN_WORD_SHARE = 2e-5
REPEATED = 3.0  # saved by a non-word's candidate that is typed rightly nearby

# Bounds on the search.
MARGIN = 6.0  # behind the best candidate, when context is yet to be weighed
LONE_MARGIN = 1.0
CONTEXT_GAIN = 5.0  # the most that context is expected to give a candidate over the typed word
BIGRAM_GAIN = 6.0  # and the words of a run-on, over their lone costs
MOST_CHANNEL, MOST_CHANNEL_PER_LETTER = 8.0, 1.6
NAME_CHANNEL = 7.0  # a likely name is corrected by about one edit at most
MOST_CANDIDATES = 12
GOOD_FIT, FAIR_FIT, SLACK = 6.0, 1.5, 3.5  # see Reading.misfits

"""The speller's free numbers. Costs and savings are in nats.

`python -m training.tuning` fits those of the first part to one half of the development data.
"""

# The prior cost of each kind of mistake, and the trust in each witness: see context.Scales.
MISTAKE = 1.28
CHANNEL = 0.47
ALONE = 0.48
NGRAMS = 0.28
NETWORK = 0.26
TOPIC = 0.36
REPEATED = 1.75  # saved by a candidate that is typed rightly nearby
REAL_MISTAKE = 4.39
REAL_ALONE = 0.52
REAL_NGRAMS = 0.44
REAL_NETWORK = 0.47
REAL_TOPIC = 0.19
JOIN_MISTAKE = 2.30
JOIN_ALONE = 0.40
JOIN_NGRAMS = 0.31

# What makes a mistake likelier or less likely in a passage: see writer.py.
CARELESS = 0.20  # sure mistakes nearby
LEARNED = 1.49  # for each nat that its words are rarer than usual

# The cost of taking a word that is not vetted as meant.
UNKNOWN = 16.16
SHORT = 1.62  # for three letters or fewer: "rt", "idx"
LOWER_CASE_NAME = -1.43  # "london"

# What it saves.
SEEN = 2.74  # by being in some text or list
SEEN_OFTEN = 1.07  # and for each nat that it is commoner there than the rarest
DERIVED = 1.26  # as a known word with a productive affix
NAME = 3.90  # by a capital inside a sentence
OPENING_NAME = 2.99  # by one that opens a sentence
NAME_NEARBY = 2.51  # by a capital beside another

# The channel beyond its edits.
INFLECTION = 3.18  # for changing only a non-word's ending
CHANGED_NUMBER = 3.20  # for mending a non-word and also adding or dropping its final -s
FIRST_LETTER = 2.12  # or changing its first letter, which people seldom get wrong
STRAY_SPACE = 2.92

# The channel between two real words: see slips.py.
SLIP = 0.64  # the trust in the cost that training gave it
SLIP_KNOWN = 0.69  # saved if they sound alike, or a list of mistakes has them
SLIP_EDITS = 0.96  # for each edit after the first
SLIP_SWAP = 1.12  # saved if it only swaps two letters
SLIP_DROP = -0.60  # saved if it only drops one
SLIP_APOSTROPHE = 1.42  # saved if one has an apostrophe
SLIP_FIRST_LETTER = 0.59
SLIP_SHORT = 1.03  # between words of three letters or fewer
SLIP_LENGTH = 0.19  # saved for each letter

# ---- The rest are chosen, not fitted. ----

# The development data has too few rare words, and too short texts, to fit these.
PER_LETTER = 0.45  # a non-word's cost for each letter
ODD_LETTERS = 0.15  # and for each nat that its letters cost
LISTED_MISTAKE = 2.0  # and for being a known misspelling
TERM = 1.0  # saved by being in a list of terms
INFLECTED = 1.0  # by being a known word with an ending
USED_AGAIN = 2.0  # by standing twice in the text
DIALECT = 3.0  # against any mistake near words spelled as spoken, such as "goin'"
RARITY = 0.2  # for each nat that the meant word is commoner: rare words are mistyped more
LOST_SPACE, FURTHER_LOST_SPACE = 4.5, 0.5
LOST_APOSTROPHE = 5.0

# A model with no network, such as a user's own, has these in place of the above.
PLAIN_MISTAKE = 3.0
PLAIN_REAL_WORD_MISTAKE = 4.5
PLAIN_UNKNOWN = 18.0
PLAIN_PER_LETTER = 0.9
PLAIN_UNVETTED = 2.0  # on top of its frequency

# Doing no harm comes first, so changing what is a word costs this much more than the fit says.
REAL_CAUTION, JOIN_CAUTION = 0.1, 0.2

ASKED_ABOUT = 8.0  # who asks about one non-word has doubts
OTHER_DIALECT = 20.0
VERY_COMMON = 7.0  # after a word that costs less, a stray space is free
CLITIC = 4.0  # the cost of a possessive or a contraction that the lexicon lacks

# Shares of the language model.
DOMAIN_SHARE = 0.3
OWN_WORD_SHARE = 2e-5

# Bounds on the search.
MARGIN = 7.0  # behind the best candidate, when context is yet to be weighed
LONE_MARGIN = 1.0
CONTEXT_GAIN = 6.0  # the most that context is expected to give a candidate, less the prior
NAME_CONTEXT_GAIN = 2.0  # and one for a capitalized word
BIGRAM_GAIN = 6.0  # and the words of a run-on, over their lone costs
MOST_CHANNEL, MOST_CHANNEL_PER_LETTER = 8.0, 1.6
NAME_CHANNEL = 7.0  # a likely name is mended by about one edit at most
MOST_CANDIDATES = 12
JOIN_SCREEN = 3.0  # the least that a stray space between real words can cost
# By how much a rival may fall short of a real word, and still be weighed.
TO_CORRECT, TO_EXPLAIN = 0.4, 3.0

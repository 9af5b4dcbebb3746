"""The speller's free numbers. Costs and savings are in nats.

`python -m training.speller.tuning` fits those of the first part to one half of the development
data.
"""

# For each kind of mistake, its prior cost and the weights of the features in context/scorer.py.
NON_WORD_PRIOR = 1.28
CHANNEL = 0.47
UNIGRAM = 0.48
NGRAMS = 0.28
NETWORK = 0.26
TOPIC = 0.36
REPEATED = 1.75  # saved by a candidate that is typed rightly nearby
REAL_WORD_PRIOR = 4.39
REAL_WORD_UNIGRAM = 0.52
REAL_WORD_NGRAMS = 0.44
REAL_WORD_NETWORK = 0.47
REAL_WORD_TOPIC = 0.19
STRAY_SPACE_PRIOR = 2.30
STRAY_SPACE_UNIGRAM = 0.40
STRAY_SPACE_NGRAMS = 0.31

# What makes a mistake likelier or less likely in a passage: see context/passage_prior.py.
MISTAKES_NEARBY = 0.20  # saved, times the square root of their number
TECHNICAL_PASSAGE = 1.49  # for each nat that its words are rarer than usual

# The prior of an unknown word: see unknown_word_prior.py.
UNKNOWN = 16.16
SHORT = 1.62  # for three letters or fewer: "rt", "idx"
LOWER_CASE_NAME = -1.43  # "london"

# What is taken off that prior.
SEEN = 2.74  # by being in some text or list
SEEN_OFTEN = 1.07  # and for each nat that it is commoner there than the rarest
DERIVED = 1.26  # as a known word with a productive affix
NAME = 3.90  # by a capital inside a sentence
OPENING_NAME = 2.99  # by one that opens a sentence
NAME_NEARBY = 2.51  # by a capital beside another

# What is added to the channel's cost for a non-word, beyond its edits.
INFLECTION = 3.18  # for changing only a non-word's ending
CHANGED_NUMBER = 3.20  # for mending a non-word and also adding or dropping its final -s
FIRST_LETTER = 2.12  # or changing its first letter, which people seldom get wrong
STRAY_SPACE = 2.92  # for a space inside a word, unless a very common word comes before it

# The channel between two real words: see channel/real_word_channel.py.
CONFUSION = 0.64  # the weight of the cost that training gave it
CONFUSION_KNOWN = 0.69  # saved if they sound alike, or a list of mistakes has them
CONFUSION_EDITS = 0.96  # for each edit after the first
CONFUSION_SWAP = 1.12  # saved if it only swaps two letters
CONFUSION_DROP = -0.60  # saved if it only drops one
CONFUSION_APOSTROPHE = 1.42  # saved if one has an apostrophe
CONFUSION_FIRST_LETTER = 0.59
CONFUSION_SHORT = 1.03  # between words of three letters or fewer
CONFUSION_LENGTH = 0.19  # saved for each letter

# ---- The rest are chosen, not fitted. ----

# The development data has too few rare words, and too short texts, to fit these.
PER_LETTER = 0.45  # a non-word's cost for each letter
ODD_LETTERS = 0.15  # and for each nat that its letters cost
LISTED_MISTAKE = 2.0  # and for being a known misspelling
TERM = 1.0  # saved by being in a list of terms
INFLECTED = 1.0  # by being a known word with an ending
USED_AGAIN = 2.0  # by standing twice in the text
EYE_DIALECT = 3.0  # against any mistake near words spelled as spoken, such as "goin'"
RARITY = 0.2  # for each nat that the meant word is commoner: rare words are mistyped more
LOST_SPACE, FURTHER_LOST_SPACE = 4.5, 0.5
LOST_APOSTROPHE = 5.0

# A basic model, which has no network, as a user's own, has these in place of the above.
BASIC_NON_WORD_PRIOR = 3.0
BASIC_REAL_WORD_PRIOR = 4.5
BASIC_UNKNOWN = 18.0
BASIC_PER_LETTER = 0.9
BASIC_SEEN_NON_WORD = 2.0  # on top of its frequency

# Doing no harm comes first, so changing what is a word costs this much more than the fit says.
REAL_WORD_CAUTION, STRAY_SPACE_CAUTION = 0.1, 0.2

# The typed word's head start in a program or a manual: see technical.py.
TECHNICAL_REAL_WORD, TECHNICAL_NAME = 2.5, 6.0

ASKED_ABOUT = 8.0  # added to the prior of a non-word that the user asks about by itself
OTHER_DIALECT = 20.0  # the prior of "colour" when the user asks for US spelling
VERY_COMMON = 7.0  # after a word that costs less, a stray space is free
CLITIC = 4.0  # the cost of a possessive or a contraction that the lexicon lacks

# Shares of the language model.
DOMAIN_SHARE = 0.3  # of a user's model on top of the English one
OWN_WORD_SHARE = 2e-5  # of each of the user's `words`

# Bounds on the search.
MARGIN = 7.0  # behind the best candidate, when context is yet to be weighed
LONE_MARGIN = 1.0  # when there is no context
SUGGESTION_MARGIN = MARGIN + 3  # when the user asks for several
CONTEXT_GAIN = 6.0  # the most that context is expected to give a candidate, less the prior
NAME_CONTEXT_GAIN = 2.0  # and one for a capitalized word
BIGRAM_GAIN = 6.0  # and the words of a run-on, over their lone costs
MOST_CHANNEL, MOST_CHANNEL_PER_LETTER = 8.0, 1.6
NAME_CHANNEL = 7.0  # a likely name is mended by about one edit at most
MOST_CANDIDATES = 12
LEAST_STRAY_SPACE = 3.0  # the least that a stray space between real words can cost
# By how much a word of its confusion set may fall short of a real word, and still be scored.
TO_CORRECT, TO_EXPLAIN = 0.4, 3.0

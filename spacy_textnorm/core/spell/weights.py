"""The speller's free numbers. Costs and savings are in nats.

Those of `FittedWeights` are fitted by training, and stored in the model file. The rest are chosen.
"""

from typing import NamedTuple


class FittedWeights(NamedTuple):
    """The weights of the log-linear model that ranks a word's candidates.

    The defaults are for a file that stores no weights: a user's own model, or the English one as
    release 0.2 saved it. They are what that release used, and so must not change.
    """

    # For each kind of mistake, its prior cost and the weights of the features in context/scorer.py.
    non_word_prior: float = 1.28
    channel: float = 0.47
    unigram: float = 0.48
    ngrams: float = 0.28
    network: float = 0.26
    topic: float = 0.36
    repeated: float = 1.75  # saved by a candidate that is typed rightly nearby
    real_word_prior: float = 4.49
    real_word_unigram: float = 0.52
    real_word_ngrams: float = 0.44
    real_word_network: float = 0.47
    real_word_topic: float = 0.19
    stray_space_prior: float = 2.50
    stray_space_unigram: float = 0.40
    stray_space_ngrams: float = 0.31

    # What makes a mistake likelier or less likely in a passage: see context/passage_prior.py.
    mistakes_nearby: float = 0.20  # saved, times the square root of their number
    technical_passage: float = 1.49  # for each nat that its words are rarer than usual
    eye_dialect: float = 3.0  # near words that are spelled as spoken, such as "goin'"

    # The prior of an unknown word: see unknown_word_prior.py.
    unknown: float = 16.16
    per_letter: float = 0.45
    odd_letters: float = 0.15  # for each nat that its letters cost
    oddest_letter: float = 0.0  # and for each that the least likely of them does
    long: float = 0.0  # for each letter of a long word, beyond the usual number
    short: float = 1.62  # for three letters or fewer: "rt", "idx"
    listed_mistake: float = 2.0  # for being a known misspelling
    lower_case_name: float = -1.43  # "london"
    derived_candidate: float = 0.0  # for being offered, and not typed: see derived_words.py

    # What is taken off that prior.
    seen: float = 2.74  # by being in some text or list
    seen_often: float = 1.07  # and for each nat that it is commoner there than the rarest
    term: float = 1.0  # by being in a list of terms
    derived: float = 1.26  # as a known word with a productive affix
    inflected: float = 1.0  # as a known word with an ending
    used_again: float = 2.0  # by standing twice in the text
    before_hyphen: float = 0.0  # by opening a compound: "fronto-parietal"
    name: float = 3.90  # by a capital inside a sentence
    opening_name: float = 2.99  # by one that opens a sentence

    # What is added to the channel's cost for a non-word, beyond its edits.
    inflection: float = 3.18  # for changing only a non-word's ending
    changed_number: float = 3.20  # for mending a non-word and also adding or dropping its final -s
    first_letter: float = 2.12  # or changing its first letter, which people seldom get wrong
    stray_space: float = 2.92  # for a space inside a word, unless a very common word comes first

    # The channel between two real words: see channel/real_word_channel.py.
    confusion: float = 0.64  # the weight of the cost that training gave it
    confusion_known: float = 0.69  # saved if they sound alike, or a list of mistakes has them
    confusion_edits: float = 0.96  # for each edit after the first
    confusion_swap: float = 1.12  # saved if it only swaps two letters
    confusion_drop: float = -0.60  # saved if it only drops one
    confusion_apostrophe: float = 1.42  # saved if one has an apostrophe
    confusion_first_letter: float = 0.59
    confusion_short: float = 1.03  # between words of three letters or fewer
    confusion_length: float = 0.19  # saved for each letter
    rare_real_word: float = 0.0  # for each nat that the typed word is rarer than UNCOMMON
    rare_homophone: float = 0.0  # in its place, if they sound alike or a list of mistakes has them
    real_word_again: float = 0.0  # for an uncommon one that is typed again nearby


RARITY = (
    0.2  # on the channel, for each nat that the meant word is commoner: rare ones are mistyped more
)

# The channel's cost of a lost space, of each further one, and of a lost apostrophe.
LOST_SPACE, FURTHER_LOST_SPACE = 4.5, 0.5
LOST_APOSTROPHE = 5.0

# A typo for an offensive word stays as it is, unless an innocent word costs at most this much more.
NEAR_OFFENSIVE = 1.5

# The typed word's head start outside edited prose: see context/register.py.
NO_SENTENCE = 3.0  # for a real word in a title or among keywords
REAL_WORD_IN_CHAT = 2.0
# These are taken off the prior of an unknown word.
TITLE_WORD, FIRST_TITLE_WORD = 4.0, 6.0  # titles are full of brands
UNKNOWN_IN_CHAT = 4.0
NAME_WITH_NO_CAPITAL = 8.0  # in chat, and in a line that is all in lower case

# A basic model, which has no network, as a user's own, has these in place of the priors above.
BASIC_NON_WORD_PRIOR = 3.0
BASIC_REAL_WORD_PRIOR = 4.5
BASIC_UNKNOWN = 18.0
BASIC_PER_LETTER = 0.9
BASIC_SEEN_NON_WORD = 2.0  # on top of its frequency
BASIC_OTHER_ENDING = 3.0  # on the channel, since its texts lack many forms of the words they have

# The typed word's head start in a program or a manual: see technical.py.
TECHNICAL_REAL_WORD, TECHNICAL_NAME = 2.5, 6.0

ASKED_ABOUT = 8.0  # added to the prior of a non-word that the user asks about by itself
OTHER_DIALECT = 20.0  # the prior of "colour" when the user asks for US spelling
UNCOMMON = 9.0  # the cost of a word that comes once in 8,000
WELL_KNOWN = 15.0  # the cost of a name that comes once in three million words
VERY_COMMON = 7.0  # after a word that costs less, a stray space is free
CLITIC = 4.0  # the cost of a possessive or a contraction that the lexicon lacks

# Shares of the language model.
DOMAIN_SHARE = 0.3  # of a user's model on top of the English one
OWN_WORD_SHARE, MAX_OWN_WORDS_SHARE = 2e-5, 0.1  # of each of the user's `words`, and of them all

# Search queries: see query/.
QUERY_ENGLISH_SHARE = 0.05  # of the language model. The catalogue has the rest
QUERY_MISTAKE = 5.0  # the prior of a mistake, except in a known misspelling
QUERY_SHORT = 1.0  # added to it for each letter that a short term lacks
QUERY_LONG = 1.0  # added to the prior of an unknown word, for each letter that makes it long
QUERY_CHANNEL = 0.8  # the weight of the channel's cost
QUERY_LOST_SPACE = 3.0  # the channel's cost of one
QUERY_STRAY_SPACE = 4.0  # the prior of one
QUERY_KNOWN_HALVES = 8.0  # added to that if the catalogue has both halves: "screw driver"
QUERY_PLURAL = 2.0  # the cost of a plural beyond its singular's
# The weight of the bigrams, where they favour a pair and where they do not. A query's words come in
# any order, so it says little that the catalogue lacks a pair.
QUERY_SEEN_PAIR, QUERY_UNSEEN_PAIR = 0.8, 0.5

# Bounds on the search.
MARGIN = 7.0  # behind the best candidate, when context is yet to be weighed
LONE_MARGIN = 1.0  # when there is no context
LONE_GOOD_ENOUGH = 17.0  # and a derived word hardly ever beats a candidate that costs less
SUGGESTION_MARGIN = MARGIN + 3  # when the user asks for several
CONTEXT_GAIN = 6.0  # the most that context is expected to give a candidate, less the prior
NAME_CONTEXT_GAIN = 2.0  # and one for a capitalized word
BIGRAM_GAIN = 6.0  # and the words of a run-on, over their lone costs
MAX_CHANNEL_COST, MAX_CHANNEL_PER_LETTER = 8.0, 1.6
NAME_CHANNEL = 7.0  # a likely name is mended by about one edit at most
BASIC_NAME_CHANNEL = 11.5  # the same in a basic model, which has seen few edits or none
BASIC_SHORT_NAME_CHANNEL = 10.5  # which rules out swapping any letter for any other: "Sail", "Seil"
MAX_CANDIDATES = 12
MAX_SUGGESTIONS = 5  # that are stored with a correction
MIN_STRAY_SPACE_COST = 3.0  # the least that a stray space between real words can cost
# By how much a word of its confusion set may fall short of a real word, and still be scored.
CORRECTION_MARGIN, EXPLANATION_MARGIN = 0.4, 3.0

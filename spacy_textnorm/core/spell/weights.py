"""The speller's parameters. Costs and savings are in nats.

Training fits those in `FittedWeights`, and stores them in the model file. The rest are set by hand.
"""

from typing import NamedTuple


class FittedWeights(NamedTuple):
    """The weights of the log-linear model that ranks a word's candidates.

    The defaults are for a file that stores no weights: a user's own model, or the English one as
    release 0.2 saved it. They are what that release used, and so must not change.
    """

    # Each kind of mistake has a prior cost, and weights for the features in context/scorer.py.
    non_word_prior: float = 1.28
    channel: float = 0.47
    unigram: float = 0.48
    ngrams: float = 0.28
    network: float = 0.26
    topic: float = 0.36
    repeated: float = 1.75  # a saving for a candidate that is typed correctly nearby
    real_word_prior: float = 4.49
    real_word_unigram: float = 0.52
    real_word_ngrams: float = 0.44
    real_word_network: float = 0.47
    real_word_topic: float = 0.19
    stray_space_prior: float = 2.50
    stray_space_unigram: float = 0.40
    stray_space_ngrams: float = 0.31

    # These make a mistake more or less likely in a passage: see context/passage_prior.py.
    mistakes_nearby: float = 0.20  # a saving, multiplied by the square root of their number
    technical_passage: float = 1.49  # a cost for each nat by which its words are rarer than usual
    eye_dialect: float = 3.0  # a cost near words that are spelled as spoken, such as "goin'"

    # These make up the prior cost of an unknown word: see unknown_word_prior.py.
    unknown: float = 16.16
    per_letter: float = 0.45
    odd_letters: float = 0.15  # for each nat of its letters' total cost
    oddest_letter: float = 0.0  # for each nat of its least likely letter's cost
    long: float = 0.0  # for each letter of a long word, beyond the usual number
    short: float = 1.62  # for three letters or fewer: "rt", "idx"
    listed_mistake: float = 2.0  # for a known misspelling
    lower_case_name: float = -1.43  # "london"
    # for a generated word, and not a typed one: see derived_words.py
    derived_candidate: float = 0.0

    # These are subtracted from that prior cost.
    seen: float = 2.74  # if some text or list has it
    seen_often: float = 1.07  # for each nat by which it is commoner there than the rarest word
    term: float = 1.0  # if a list of terms has it
    derived: float = 1.26  # if it is a known word with a productive affix
    inflected: float = 1.0  # if it is a known word with an ending
    used_again: float = 2.0  # if it occurs twice in the text
    before_hyphen: float = 0.0  # if it starts a compound: "fronto-parietal"
    name: float = 3.90  # if it is capitalized inside a sentence
    opening_name: float = 2.99  # if it is capitalized at the start of a sentence

    # These are added to a non-word's channel cost, on top of its edits.
    inflection: float = 3.18  # for changing only a non-word's ending
    changed_number: float = 3.20  # for fixing a non-word and also adding or dropping its final -s
    first_letter: float = 2.12  # for changing its first letter, which people seldom get wrong
    stray_space: float = 2.92  # for a space inside a word, unless a very common word comes first

    # These make up the channel between two real words: see channel/real_word_channel.py.
    confusion: float = 0.64  # the weight of the pair's trained cost
    confusion_known: float = 0.69  # a saving if they sound alike, or are listed as a mistake
    confusion_edits: float = 0.96  # for each edit after the first
    confusion_swap: float = 1.12  # a saving if the edit only swaps two letters
    confusion_drop: float = -0.60  # a saving if it only drops a letter
    confusion_apostrophe: float = 1.42  # a saving if either word has an apostrophe
    confusion_first_letter: float = 0.59
    confusion_short: float = 1.03  # between words of three letters or fewer
    confusion_length: float = 0.19  # a saving for each letter
    rare_real_word: float = 0.0  # for each nat by which the typed word is rarer than UNCOMMON
    rare_homophone: float = 0.0  # the same, if they sound alike or are listed as a mistake
    real_word_again: float = 0.0  # for an uncommon word that is typed again nearby


# Rare words are mistyped more, so each nat by which the meant word is commoner adds this much cost.
RARITY = 0.2

# These are the channel's costs of a lost space, of each further one, and of a lost apostrophe.
LOST_SPACE, FURTHER_LOST_SPACE = 4.5, 0.5
LOST_APOSTROPHE = 5.0

# A typo for an offensive word is left alone, unless an innocent word costs at most this much more.
NEAR_OFFENSIVE = 1.5

# These are the typed word's bonuses outside edited prose: see context/register.py.
NO_SENTENCE = 3.0  # for a real word in a title or among keywords
REAL_WORD_IN_CHAT = 2.0
# These are subtracted from the prior cost of an unknown word.
TITLE_WORD, FIRST_TITLE_WORD = 4.0, 6.0  # Titles are full of brands.
UNKNOWN_IN_CHAT = 4.0
NAME_WITH_NO_CAPITAL = 8.0  # in chat, and in a line that is all lowercase

# A basic model, such as a user's own, has no fitted weights and uses these priors instead.
BASIC_NON_WORD_PRIOR = 3.0
BASIC_REAL_WORD_PRIOR = 4.5
BASIC_UNKNOWN = 18.0
BASIC_PER_LETTER = 0.9
BASIC_SEEN_NON_WORD = 2.0  # This is added to its unigram cost.
BASIC_OTHER_ENDING = 3.0  # This is a channel cost, since a small corpus lacks many inflections.

# These are the typed word's bonuses in a program or a manual: see technical.py.
TECHNICAL_REAL_WORD, TECHNICAL_NAME = 2.5, 6.0

ASKED_ABOUT = 8.0  # This is added to the prior cost of a non-word that the user passes in alone.
OTHER_DIALECT = 20.0  # the prior cost of "colour" when the user asks for US spelling
UNCOMMON = 9.0  # the cost of a word that occurs once in 8,000
WELL_KNOWN = 15.0  # the cost of a name that occurs once in three million words
VERY_COMMON = 7.0  # After a word that costs less, a stray space is free.
CLITIC = 4.0  # the cost of a possessive or a contraction that the lexicon lacks

# These are weights in the mixture of language models.
DOMAIN_SHARE = 0.3  # for a user's model that extends the English one
OWN_WORD_SHARE, MAX_OWN_WORDS_SHARE = 2e-5, 0.1  # for each of the user's `words`, and for them all

# These apply to search queries: see query/.
QUERY_ENGLISH_SHARE = 0.05  # The catalogue has the rest of the mixture.
QUERY_MISTAKE = 5.0  # the prior cost of a mistake, except for a known misspelling
QUERY_SHORT = 1.0  # This is added to it for each letter by which a term is short.
QUERY_LONG = 1.0  # This is added to an unknown word's prior cost for each extra letter.
QUERY_CHANNEL = 0.8  # the weight of the channel's cost
QUERY_LOST_SPACE = 3.0  # the channel's cost of a lost space
QUERY_STRAY_SPACE = 4.0  # the prior cost of a stray space
QUERY_KNOWN_HALVES = 8.0  # This is added if the catalogue has both halves: "screw driver".
QUERY_PLURAL = 2.0  # the extra cost of a plural over its singular
# The bigrams have one weight where they favour a pair, and another where they do not. A query's
# words come in any order, so a pair's absence from the catalogue means little.
QUERY_SEEN_PAIR, QUERY_UNSEEN_PAIR = 0.8, 0.5

# These bound the search.
MARGIN = 7.0  # how far behind the best a candidate may be, before context is scored
LONE_MARGIN = 1.0  # the same when there is no context
LONE_GOOD_ENOUGH = 17.0  # A derived word hardly ever beats a candidate that costs less.
SUGGESTION_MARGIN = MARGIN + 3  # when the user asks for several
CONTEXT_GAIN = 6.0  # the most that context is expected to favour a candidate, minus the prior
NAME_CONTEXT_GAIN = 2.0  # the same for a capitalized word
BIGRAM_GAIN = 6.0  # the most that bigrams can favour the words of a run-on
MAX_CHANNEL_COST, MAX_CHANNEL_PER_LETTER = 8.0, 1.6
NAME_CHANNEL = 7.0  # A likely name may be corrected by about one edit at most.
BASIC_NAME_CHANNEL = 11.5  # the same in a basic model, which has seen few edits or none
# This rules out an arbitrary substitution, as of "Seil" for "Sail".
BASIC_SHORT_NAME_CHANNEL = 10.5
MAX_CANDIDATES = 12
MAX_SUGGESTIONS = 5  # This many are stored with a correction.
MIN_STRAY_SPACE_COST = 3.0  # for a stray space between real words
# A confusable word is still scored if it is at most this far behind the typed real word.
CORRECTION_MARGIN, EXPLANATION_MARGIN = 0.4, 3.0

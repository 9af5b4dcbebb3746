"""The general tagger, extended with English features and with constraints from the lexicon."""

cimport cython
from libc.stdint cimport uint64_t

from ...native._network cimport Network
from ...native._table cimport look_up
from ...native._text cimport ALNUM, Case, Text, combine, hash_word, kind
from ...tagger._sentences cimport PADDING, Sentence, SentenceCursor
from ...tagger._tagger cimport CONTEXT, Selection, offer
from ...tagger._word_forms cimport NEAR, NO_TAG, WordForm, WordForms
from ..words._analyses cimport likeliest_lemma, tags_giving
from ..words._words cimport (
    ANY_TAG, BITS, HARDLY_EVER, NOT_LOOKED_UP, SUFFIXES, TAG_IS_SURE, EnglishWord, Profile,
    add_to_logits, best_tag, is_shouted, mask, word_at,
)

from ..tags import TAGS, VERBS, tags_of_mark

include "_features.pxi"

cdef int TAG_COUNT = len(TAGS)
cdef uint64_t ANY_VERB = mask([*VERBS, "MD", "TO"]), FINITE = mask(["VBP", "VBZ", "VBD", "MD"])

# No finite verb or pronoun follows one of these words, even if the next word is seldom a noun, as
# in "the leaves". The penalty is subtracted from the logits of those tags.
cdef set ARTICLES = set("the The a an An my My your Your our Our their Their".split())
cdef uint64_t NEVER_AFTER_ARTICLE = mask(["VB", "VBP", "VBZ", "VBD", "PRP", "WP"])
cdef float AFTER_ARTICLE_PENALTY = 8


@cython.final
cdef class PennTagger(Tagger):
    """The array `settled` lists the words whose tag or lemma does not depend on the context.

    Each entry has a byte for each Case, which holds a tag's index plus one. With TAG_IS_SURE the
    word always has that tag, and without it the word only always has that tag's lemma.
    """

    def __init__(self, Network network, arrays, Analyses analyses not None):
        Tagger.__init__(self, network, TAGS, sizeof(EnglishWord))
        self.numbers, self.profiles = WordTable(arrays["numbers"]), arrays["profiles"]
        self.settled, self.analyses = WordTable(arrays["settled"]), analyses
        if not self.profiles.shape[0] or self.profiles.shape[1] != sizeof(Profile):
            raise ValueError("the profiles have the wrong form")

    cdef int describe(self, WordForms forms, WordForm* form, Text text) except -1:
        cdef EnglishWord* word = <EnglishWord*>form
        cdef Py_ssize_t i, n = text.length
        for i in range(SUFFIXES):
            word.suffixes[i] = hash_word(text.chars, max(0, n - 1 - i), n)
        i = look_up(self.numbers, form.key) or look_up(self.numbers, last_part(text))
        i = i if i < self.profiles.shape[0] else 0
        word.profile = (<const Profile*>&self.profiles[i, 0])[0]
        word.likely_tag = i = likely_tag(word)
        if 0 < i <= TAG_COUNT:
            word.is_verb, word.is_finite = ANY_VERB >> i - 1 & 1, FINITE >> i - 1 & 1
        word.is_article = text.string in ARTICLES
        cdef uint8_t settled = look_up(self.settled, form.key) >> 8 * form.case
        word.settled_tag = min(settled & ~TAG_IS_SURE, TAG_COUNT) - 1
        form.sure_tag = word.settled_tag if settled & TAG_IS_SURE else NO_TAG
        word.possible_tags, word.universal_row, word.origin = ANY_TAG, NOT_LOOKED_UP, NOT_LOOKED_UP
        if not kind(text.chars[0]) & ALNUM and (tags := tags_of_mark(text.string)):
            word.possible_tags = sum([BITS[tag] for tag in tags])
            form.sure_tag = TAGS.index(tags[0]) if len(tags) == 1 else NO_TAG
        if form.is_space:  # Other words get their lemmas on demand, but sentences skip white space.
            self.analyses.fill(forms, word)
        return 0

    cdef void extract(self, const Sentence* sentence, Py_ssize_t at, Selection selection) noexcept:
        if selection.source == CONTEXT:  # The constant lets the compiler drop the other features.
            extract_features(sentence, at, Selection(CONTEXT, 0, selection.features))
        else:
            extract_features(sentence, at, selection)

    cdef float* score(self, SentenceCursor cursor, Py_ssize_t at) except NULL:
        cdef float* logits = Tagger.score(self, cursor, at)
        if word_at(&cursor.sentence, at - 1).is_article:
            add_to_logits(logits, NEVER_AFTER_ARTICLE, -AFTER_ARTICLE_PENALTY)
        return logits

    cdef int choose_tag(self, SentenceCursor cursor, Py_ssize_t at, tuple allowed) except -1:
        """Returns the most probable allowed tag among those that give the most probable lemma."""
        cdef const Sentence* sentence = &cursor.sentence
        cdef EnglishWord* word = word_at(sentence, at)
        cdef uint64_t tags = sum([BITS[tag] for tag in allowed]) if allowed else ANY_TAG
        if word.form.sure_tag != NO_TAG and tags >> word.form.sure_tag & 1:
            return word.form.sure_tag
        if word.form.lemmas == NULL:
            self.analyses.fill(cursor.forms, word)
        cdef const float* logits = self.score(cursor, at)
        cdef int lemma = likeliest_lemma(sentence, at, logits) if word.form.is_ambiguous else 0
        tags = narrowed(tags, word.possible_tags)
        return best_tag(logits, narrowed(tags, tags_giving(sentence, at, lemma)))


cdef inline uint64_t narrowed(uint64_t tags, uint64_t wanted) noexcept:
    """Returns the intersection of two sets of tags, or the first set if that is empty."""
    return tags & wanted or tags


cdef inline uint8_t likely_tag(const EnglishWord* word) noexcept:
    if word.form.case >= Case.CAPITALIZED and word.profile.capitals > HARDLY_EVER:
        return word.profile.capital_tag
    return word.profile.usual_tag


cdef uint64_t last_part(Text text) noexcept:
    """Returns the hash of what follows the last hyphen, such as "known" in "well-known"."""
    cdef Py_ssize_t start = text.length
    while start and text.chars[start - 1] != "-":
        start -= 1
    return hash_word(text.chars, start, text.length)

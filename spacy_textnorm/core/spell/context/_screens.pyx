"""Picks out, by n-grams, the few real words that deserve a decision."""

cimport cython

from ...native._cache cimport WordCache
from ...native._text cimport hash_more, hash_step
from ..lexicon._ngrams cimport CONFUSED, NAME, SUGGESTED, VETTED, Gram, LanguageModel
from ._tokenized_text cimport SMALL, SPACED, Reading, Word, may_be_confused

from ...native._text import word_hash

cdef enum:
    NEAR_ENOUGH = 2  # nats by which mistakes nearby may yet tip the balance
    MOST_RIVALS = 12
    AHEAD = 4  # words by which a look-up is announced


@cython.final
cdef class Rivals:
    """The real words that a real word may stand for, each with the cost of that mistake."""

    cdef Gram grams[MOST_RIVALS]
    cdef double costs[MOST_RIVALS]
    cdef int count

    def __cinit__(self, LanguageModel model not None, list rivals not None):
        for word, cost in rivals[:MOST_RIVALS]:
            self.grams[self.count], self.costs[self.count] = model.gram(word_hash(word)), cost
            self.count += 1


def misfits(Reading reading not None, WordCache rivals not None):
    """The real words that a rival may beat. This serves models that have no network."""
    cdef list found = []
    cdef Py_ssize_t i
    cdef int k
    cdef double typed
    cdef const Word* word
    cdef Rivals others
    for i in range(reading.count):
        word = reading.words + i
        if word.gram.kind & CONFUSED and may_be_confused(word):
            others = <Rivals?>rivals.get(reading.text, word.start, word.end)
            typed = reading.in_place(i, i, &word.gram, 1) + NEAR_ENOUGH
            for k in range(others.count):
                if others.costs[k] + reading.in_place(i, i, &others.grams[k], 1) < typed:
                    found.append(i)
                    break
    return found


def joins(Reading reading not None, double cost):
    """The words that may be one with the next, each with what would join them.

    "some times" needs nothing, and "don t" an apostrophe. `cost` is that of such a mistake.
    """
    cdef const Py_UCS4* s = reading.text.chars
    cdef LanguageModel model = reading.model
    cdef list found = []
    cdef Py_ssize_t i
    cdef const Word* word
    cdef const Word* after
    cdef Gram whole
    cdef bint has_apostrophe
    for i in range(reading.count - 1):
        word, after = reading.words + i, reading.words + i + 1
        if i + AHEAD + 1 < reading.count:
            model.expect_word(
                hash_more(word[AHEAD].gram.key, s, after[AHEAD].start, after[AHEAD].end)
            )
        if after.gap.link != SPACED or after.start != word.end + 1:
            continue
        if after.case != SMALL or after.is_clipped or word.is_clipped:
            continue
        has_apostrophe = False
        if word.end - word.start == 1 or may_be_clitic(s, after):
            whole = model.gram(hash_more(hash_step(word.gram.key, "'"), s, after.start, after.end))
            has_apostrophe = whole.kind & SUGGESTED != 0
        if not has_apostrophe:
            whole = model.gram(hash_more(word.gram.key, s, after.start, after.end))
        if whole.kind & SUGGESTED and not whole.kind & NAME and may_win(reading, i, &whole, cost):
            found.append((i, "'" if has_apostrophe else ""))
    return found


cdef inline bint may_be_clitic(const Py_UCS4* s, const Word* word) noexcept:
    return word.end - word.start <= 2 and s[word.start] in "tslvrdm"


cdef bint may_win(Reading reading, Py_ssize_t i, const Gram* whole, double cost) noexcept:
    cdef Gram[2] halves = [reading.words[i].gram, reading.words[i + 1].gram]
    if not halves[0].kind & halves[1].kind & VETTED:
        return True
    cost += reading.in_place(i, i + 1, whole, 1)
    return cost < reading.in_place(i, i + 1, halves, 2) + NEAR_ENOUGH

"""Cheap n-gram filters that select the few real words that need a full decision."""

cimport cython
from libc.stdint cimport uint64_t

from ...native._cache cimport WordCache
from ...native._text cimport Case, hash_more, hash_step
from ..lexicon._ngrams cimport CONFUSABLE, NAME, COMMON, VALID, Gram, LanguageModel
from ._tokenized_text cimport (
    MAX_CONFUSABLES, SPACED, TokenizedText, Word, is_plainly_a_word, may_be_confused,
)

from ...native._text import word_hash

cdef enum:
    NEAR_ENOUGH = 2  # Nearby mistakes may still shift the balance by this many nats.


@cython.final
cdef class ConfusionSet:
    """The real words that a real word may stand for, each with the cost of that mistake."""

    cdef Gram grams[MAX_CONFUSABLES]
    cdef double costs[MAX_CONFUSABLES]
    cdef int count

    def __cinit__(self, LanguageModel model not None, list confusables not None):
        for word, cost in confusables[:MAX_CONFUSABLES]:
            self.grams[self.count], self.costs[self.count] = model.gram(word_hash(word)), cost
            self.count += 1


def real_word_suspects(TokenizedText tokens not None, WordCache confusables not None):
    """Returns the real words that a confusable word may beat, for a model with no network."""
    cdef list found = []
    cdef Py_ssize_t i
    cdef int k
    cdef double typed
    cdef const Word* word
    cdef ConfusionSet others
    for i in range(tokens.count):
        word = tokens.words + i
        if word.gram.flags & CONFUSABLE and may_be_confused(word):
            others = <ConfusionSet?>confusables.get(tokens.text, word.start, word.end)
            typed = tokens.cost_in_place(i, i, &word.gram, 1) + NEAR_ENOUGH
            for k in range(others.count):
                if others.costs[k] + tokens.cost_in_place(i, i, &others.grams[k], 1) < typed:
                    found.append(i)
                    break
    return found


def stray_space_suspects(TokenizedText tokens not None, double cost):
    """Returns the words that may join the next word, each with the joining character.

    "some times" needs none, and "don t" needs an apostrophe. `cost` is the cost of such a mistake.
    """
    cdef const Py_UCS4* s = tokens.text.chars
    cdef LanguageModel model = tokens.model
    cdef list found = []
    cdef Py_ssize_t i
    cdef const Word* word
    cdef const Word* after
    cdef uint64_t key
    cdef Gram whole
    cdef bint has_apostrophe
    for i in range(tokens.count - 1):
        word, after = tokens.words + i, tokens.words + i + 1
        if after.gap.link != SPACED or after.start != word.end + 1 or after.case != Case.LOWERCASE:
            continue
        if not (is_plainly_a_word(word) and is_plainly_a_word(after)):
            continue
        has_apostrophe = False
        if word.end - word.start == 1 or may_be_clitic(s, after):
            key = hash_more(hash_step(word.gram.key, "'"), s, after.start, after.end)
            if model.may_be_common(key):
                whole = model.gram(key)
                has_apostrophe = whole.flags & COMMON != 0
        if not has_apostrophe:
            key = after.joined_key
            if word.is_assumed:
                key = hash_more(word.gram.key, s, after.start, after.end)
            if not model.may_be_common(key):
                continue
            whole = model.gram(key)
        if whole.flags & COMMON and not whole.flags & NAME and may_win(tokens, i, &whole, cost):
            found.append((i, "'" if has_apostrophe else ""))
    return found


cdef inline bint may_be_clitic(const Py_UCS4* s, const Word* word) noexcept:
    return word.end - word.start <= 2 and s[word.start] in "tslvrdm"


cdef bint may_win(TokenizedText tokens, Py_ssize_t i, const Gram* whole, double cost) noexcept:
    cdef Gram[2] halves = [tokens.words[i].gram, tokens.words[i + 1].gram]
    if not halves[0].flags & halves[1].flags & VALID:
        return True
    cost += tokens.cost_in_place(i, i + 1, whole, 1)
    return cost < tokens.cost_in_place(i, i + 1, halves, 2) + NEAR_ENOUGH

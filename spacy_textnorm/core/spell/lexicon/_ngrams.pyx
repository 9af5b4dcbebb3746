"""A trigram model with back-off (Katz 1987), and a weighted mixture of such models.

    P(w | u, v) = its stored probability, if the model has the trigram
                = backoff(u, v) * P(w | v) otherwise, and likewise for a bigram

Costs are stored in tenths of a nat. An n-gram is stored as a 24-bit fingerprint and its cost, so
about one absent n-gram in two million is taken for a present one.
"""

cimport cython
from libc.math cimport exp, log

from ...native._table cimport look_up, prefetch, prefetch_slot
from ...native._text cimport Text, combine, hash_word, mix, read_text

import numpy as np

from ...native._text import word_hash

cdef enum:
    OVERFLOW = 512  # Probing never wraps, so this many slots follow the last home slot.


cdef inline Py_ssize_t probe(const uint32_t* slots, Py_ssize_t size, uint64_t key) noexcept:
    """Returns the slot that holds a key, or the empty slot where it would go."""
    key = mix(key)
    cdef Py_ssize_t at = home(key, size)
    while slots[at] and slots[at] >> 8 != fingerprint(key):
        at += 1
    return at


cdef inline Py_ssize_t home(uint64_t mixed, Py_ssize_t size) noexcept:
    return (mixed & 0xffffffffULL) * <uint64_t>(size - OVERFLOW) >> 32


cdef inline uint32_t fingerprint(uint64_t mixed) noexcept:
    return (mixed >> 40) or 1


cdef inline uint32_t filter_bit(uint64_t mixed) noexcept:
    """Returns a word's bit in the Bloom filter. It can be computed from a WordTable's slot too."""
    return (mixed >> 32) % FILTER_BITS


cdef inline void prefetch_home(const uint32_t* slots, Py_ssize_t size, uint64_t key) noexcept:
    prefetch(slots + home(mix(key), size))


def pack_ngrams(const uint64_t[:, ::1] grams, const int[::1] costs, const int[::1] back_offs):
    """Builds the table of slots and back-offs. Each n-gram is a row of its words' hashes."""
    cdef Py_ssize_t at, row, column, size = grams.shape[0] * 5 // 4 + OVERFLOW + 8
    cdef uint32_t[::1] slots = np.zeros(size, np.uint32)
    cdef int8_t[::1] backoffs = np.zeros(size, np.int8)
    cdef uint64_t key
    if not grams.shape[0] == costs.shape[0] == back_offs.shape[0]:
        raise ValueError("each n-gram needs one cost and one back-off")
    for row in range(grams.shape[0]):
        key = grams[row, 0]
        for column in range(1, grams.shape[1]):
            key = combine(key, grams[row, column])
        at = probe(&slots[0], size, key)
        if at == size - 1:
            raise ValueError("the n-grams do not fit their table")
        slots[at] = fingerprint(mix(key)) << 8 | <uint32_t>min(255, max(0, costs[row]))
        backoffs[at] = min(127, max(-127, back_offs[row]))
    return np.asarray(slots), np.asarray(backoffs)


@cython.final
cdef class NGrams:
    def __cinit__(self, arrays):
        self.words = WordTable(arrays["unigrams"])
        self.bigrams, self.trigrams = arrays["bigrams"], arrays["trigrams"]
        self.backoffs = arrays["backoffs"]
        for slots in (arrays["bigrams"], arrays["trigrams"]):
            if len(slots) <= OVERFLOW or slots[len(slots) - 1]:
                raise ValueError("an n-gram table must end in an empty slot")
        if self.backoffs.shape[0] != self.bigrams.shape[0]:
            raise ValueError("the back-offs do not fit the bigrams")
        cdef const uint64_t[::1] entries = self.words.array
        cdef Py_ssize_t i
        cdef uint32_t bit
        for i in range(entries.shape[0]):
            bit = filter_bit(entries[i])
            self.common[bit // 8] |= (entries[i] & COMMON != 0) << bit % 8


cdef int tenths(
    NGrams model, int index, const Gram* first, const Gram* second, const Gram* word
) noexcept:
    """Returns the cost of a word after two others, in the model at `index` in the mixture."""
    cdef Py_ssize_t at, bigrams = model.bigrams.shape[0]
    cdef int backoff = 0
    cdef uint64_t history
    if second == NULL or not second.entries[index]:
        return word.entries[index] & 255
    if first != NULL and first.entries[index]:
        history = combine(first.key, second.key)
        prefetch_home(&model.trigrams[0], model.trigrams.shape[0], combine(history, word.key))
        prefetch_home(&model.bigrams[0], bigrams, combine(second.key, word.key))
        at = probe(&model.bigrams[0], bigrams, history)
        if model.bigrams[at]:
            backoff = model.backoffs[at]
            at = probe(&model.trigrams[0], model.trigrams.shape[0], combine(history, word.key))
            if model.trigrams[at]:
                return model.trigrams[at] & 255
    at = probe(&model.bigrams[0], bigrams, combine(second.key, word.key))
    if model.bigrams[at]:
        return backoff + <int>(model.bigrams[at] & 255)
    return backoff + <int8_t>(second.entries[index] >> 8) + <int>(word.entries[index] & 255)


@cython.final
cdef class LanguageModel:
    """A weighted sum of up to three models: the English one, a domain's, and the user's words."""

    def __cinit__(self, list models not None, weights):
        if not 0 < len(models) == len(weights) <= MAX_MODELS:
            raise ValueError("a mixture has one to three models")
        self.models, self.count = [<NGrams?>index for index in models], len(models)
        for i in range(self.count):
            self.weights[i] = weights[i]
        self.surcharge = -log(self.weights[0])

    cdef void prefetch_word(self, uint64_t key) noexcept:
        prefetch_slot((<NGrams>self.models[0]).words, key)

    cdef void prefetch_filter(self, uint64_t key) noexcept:
        prefetch(&(<NGrams>self.models[0]).common[filter_bit(mix(key)) // 8])

    cdef bint may_be_common(self, uint64_t key) noexcept:
        """A fast filter, which is false for most words that lack the flag COMMON."""
        cdef uint32_t bit = filter_bit(mix(key))
        cdef int i
        for i in range(self.count):
            if (<NGrams>self.models[i]).common[bit // 8] >> bit % 8 & 1:
                return True
        return False

    cdef Gram gram(self, uint64_t key) noexcept:
        cdef Gram gram = Gram(key, 0, [0, 0, 0])
        cdef int i
        for i in range(self.count):
            gram.entries[i] = look_up((<NGrams>self.models[i]).words, key)
            if gram.entries[i] & VALID or not gram.flags & VALID and gram.entries[i]:
                # A later model's flags win, but it cannot clear CONFUSABLE.
                gram.flags = gram.flags & CONFUSABLE | gram.entries[i] & 0xffff0000U
        return gram

    cdef double cost(self, const Gram* first, const Gram* second, const Gram* word) noexcept:
        """Returns -log P(word | first, second).

        Either may be NULL. An unknown word costs 0 here.
        """
        cdef double total = 0
        cdef int i
        if not word.flags:
            return 0
        if self.count == 1:
            return self.surcharge + 0.1 * tenths(<NGrams>self.models[0], 0, first, second, word)
        for i in range(self.count):
            if word.entries[i]:
                total += self.weights[i] * exp(
                    -0.1 * tenths(<NGrams>self.models[i], i, first, second, word)
                )
        return -log(total)

    def entry(self, word):
        """Returns a word's flags, which are 0 if it is unknown, and its unigram cost."""
        cdef Text text = read_text(word)
        cdef Gram gram = self.gram(hash_word(text.chars, 0, text.length))
        return gram.flags, self.cost(NULL, NULL, &gram)

    def phrase_cost(self, words):
        """Returns the cost of a sequence of words, with no context around it."""
        cdef Gram[3] grams
        cdef double total = 0
        grams[1] = grams[2] = self.gram(0)
        for word in words:
            grams[0], grams[1], grams[2] = grams[1], grams[2], self.gram(word_hash(word))
            total += self.cost(&grams[0], &grams[1], &grams[2])
        return total

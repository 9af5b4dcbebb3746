from libc.stdint cimport int8_t, uint32_t, uint64_t

from ...native._table cimport WordTable

cdef enum:
    MOST_LAYERS = 3


cpdef enum Kind:  # the top half of a word's entry; below it are its back-off and its cost
    VETTED = 1 << 16  # a correct spelling; other known words are suspects with a prior
    SUGGESTED = 1 << 17
    NAME = 1 << 18  # correct only with a capital
    US = 1 << 19
    UK = 1 << 20
    FOREIGN = 1 << 21
    SEEN = 1 << 22
    CONFUSED = 1 << 23  # it is listed as a mistake for some word
    TERM = 1 << 24  # a list of terms or of rare words has it: "rales", "mutex"
    TITLE = 1 << 26  # edited text has it as a name


cdef struct Gram:  # a word, looked up in each layer
    uint64_t key
    uint32_t kind
    uint32_t entries[MOST_LAYERS]


cdef class NGrams:
    cdef WordTable words
    cdef const uint32_t[::1] bigrams, trigrams
    cdef const int8_t[::1] backoffs


cdef class LanguageModel:
    cdef list layers
    cdef int count
    cdef double weights[MOST_LAYERS]
    cdef double surcharge

    cdef void expect_word(self, uint64_t key) noexcept
    cdef void expect_pair(self, uint64_t first, uint64_t second) noexcept
    cdef Gram gram(self, uint64_t key) noexcept
    cdef double cost(self, const Gram* first, const Gram* second, const Gram* word) noexcept

from libc.stdint cimport int8_t, uint8_t, uint32_t, uint64_t

from ...native._table cimport WordTable

cdef enum:
    MAX_MODELS = 3
    FILTER_BYTES = 1 << 17
    FILTER_BITS = 8 * FILTER_BYTES


cpdef enum WordFlag:  # Flags fill the high half of a word's entry, above its back-off and its cost.
    VALID = 1 << 16  # It is spelled correctly. Any other known word is a non-word with a prior.
    COMMON = 1 << 17  # It is common enough for a confusion set, or for a piece of a run-on.
    NAME = 1 << 18  # It is correct only with a capital.
    US = 1 << 19
    UK = 1 << 20
    FOREIGN = 1 << 21  # It is a common word of another language.
    SEEN = 1 << 22  # Every entry has this, so that a known word's flags are never 0.
    CONFUSABLE = 1 << 23  # It is listed as a mistake for some word.
    TERM = 1 << 24  # A list of terms or rare words has it: "rales", "mutex".
    SEEN_AS_NAME = 1 << 26  # Edited text has it as a name.


cdef struct Gram:  # a unigram: one word, looked up in each model of the mixture
    uint64_t key
    uint32_t flags
    uint32_t entries[MAX_MODELS]


cdef class NGrams:
    cdef WordTable words
    cdef const uint32_t[::1] bigrams, trigrams
    cdef const int8_t[::1] backoffs
    cdef uint8_t common[FILTER_BYTES]  # a single-hash Bloom filter of the COMMON words


cdef class LanguageModel:
    cdef list models
    cdef int count
    cdef double weights[MAX_MODELS]
    cdef double surcharge  # -log of the first model's weight

    cdef void prefetch_word(self, uint64_t key) noexcept
    cdef void prefetch_filter(self, uint64_t key) noexcept
    cdef bint may_be_common(self, uint64_t key) noexcept
    cdef Gram gram(self, uint64_t key) noexcept
    cdef double cost(self, const Gram* first, const Gram* second, const Gram* word) noexcept

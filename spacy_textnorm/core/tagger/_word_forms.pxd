from cpython.object cimport PyObject
from libc.stdint cimport int8_t, int16_t, uint8_t, uint64_t

from ..native._text cimport Text

cdef enum:
    NEAR = 2  # This many words on each side have features of their own.
    ORTH_SLOTS = 1 << 17
    NO_TAG = -1
    NO_LEMMA = -1
    AS_TYPED = 255  # This stands in for a lemma's index when the word is left unchanged.


# What is known of one spelling without its context. A tagger that needs more makes this the first
# member of its own struct.
cdef struct WordForm:
    # The sum of the embeddings of the word's own features, for each offset that it may have from
    # the word being tagged. Each is NULL until it is first needed.
    const int16_t* embeddings[2 * NEAR + 1]
    PyObject* string
    uint64_t shape, prefix

    # The fields from here on are read for every token, and start a new cache line.
    uint64_t orth  # spaCy's hash, once it is known
    uint64_t key  # our own hash, which ignores case
    const int16_t* encoded  # what the second stage reads of it, or NULL until that is needed
    PyObject* lemmas  # a tuple of its distinct lemmas, or NULL until they are needed
    uint64_t lemma_hash  # spaCy's hash of the lemma at the index `hashed_lemma`
    int8_t hashed_lemma
    int8_t itself  # the index of the lemma that equals the word, or NO_LEMMA
    int16_t sure_tag  # the tag that it has in every context, or NO_TAG
    uint8_t case, is_space, ends_paragraph
    uint8_t is_ambiguous  # It has more than one lemma.


cdef class WordForms:
    cdef dict addresses  # by string
    cdef WordForm** by_orth  # the latest word form for each value of spaCy's hash % ORTH_SLOTS
    cdef WordForm* edge  # the padding beyond the ends of a sentence
    cdef list owned
    cdef char* unused  # the free part of the newest block of memory
    cdef size_t word_size, free_bytes, used_bytes

    cdef WordForm* new_word(self, Text text) except NULL
    cdef void* allocate(self, size_t size) except NULL
    cdef PyObject* keep(self, value) except NULL


cdef inline str lemma_at(const WordForm* word, int index):
    return <str>word.string if index == AS_TYPED else (<tuple>word.lemmas)[index]

# A word as the tagger sees it, before any context.

cdef enum:
    LONGEST_CACHED = 64
    SUFFIXES = 4
    NO_LEMMA = -1
    NO_TAG = -1

cdef enum Case:
    UNCASED
    SMALL
    CAPITALIZED
    CAPITALS

cdef enum:  # of Profile.capitals
    HARDLY_EVER = 1


cdef struct Profile:  # profiles.py says what each field means
    uint16_t cluster
    uint8_t left_cluster, right_cluster
    uint8_t usual_tag, second_tag, certainty, capital_tag, capitals, acronym
    uint16_t parts
    uint8_t as_noun, as_verb, as_adjective, as_adverb


@cython.final
@cython.no_gc
cdef class Word:
    """One spelling, worked out once. Its lemmas are found only when they are first asked for."""

    cdef str string
    cdef uint64_t key, shape, prefix
    cdef uint64_t suffixes[SUFFIXES]
    cdef Profile profile
    cdef Case case
    cdef bint is_space, is_short, ends_paragraph, is_article, is_verb, is_finite
    cdef int8_t sure_tag  # a tag that it has in every context, or NO_TAG
    cdef int8_t settled_tag  # one that gives its lemma in every context

    cdef tuple lemmas
    # These hold places in `lemmas`, or NO_LEMMA.
    cdef int8_t lemma_of[MOST_CLASSES]  # by tag
    cdef int8_t itself  # the word as typed
    cdef int8_t acronym  # as a noun among small letters: "our IT team"
    cdef int8_t other_singular  # of a plural that has two: "axe" beside "axis"

    cdef uint64_t orth  # spaCy's hash, once it is known


cdef Case case_of(Text text) except *:
    if kind(text.chars[0]) & UPPER:
        return CAPITALS if text.length > 1 and text.string.isupper() else CAPITALIZED
    return SMALL if kind(text.chars[0]) & LOWER else UNCASED


cdef uint64_t last_part(Text text) noexcept:
    """The hash of "known" in "well-known"."""
    cdef Py_ssize_t start = text.length
    while start and text.chars[start - 1] != "-":
        start -= 1
    return hash_word(text.chars, start, text.length)

# A word form as the tagger sees it, before any context.

cdef enum:
    LONGEST_CACHED = 64
    SUFFIXES = 4
    NO_LEMMA = -1
    NO_TAG = -1
    NO_ROW = -1

cpdef enum Case:
    UNCASED
    SMALL
    CAPITALIZED
    CAPITALS

cdef enum:  # of Profile.capitals
    HARDLY_EVER = 1
    ALWAYS = 5

# What training found of a word, whatever its case: one row of the model's `profiles`. A tag is its
# number plus one, or 0 for none.
cdef struct Profile:
    uint16_t cluster  # of the words that have like neighbours
    uint8_t left_cluster, right_cluster  # the same, by the neighbours on one side
    uint8_t usual_tag, second_tag
    uint8_t certainty  # the usual tag's share of its uses, on a short scale
    uint8_t capital_tag  # its usual tag when it has a capital inside a sentence
    uint8_t capitals  # how often it has one: from HARDLY_EVER to ALWAYS
    uint8_t acronym  # 1 if in capitals it is an acronym
    uint16_t parts  # a bit for each tag that the lexicon allows
    uint8_t as_noun, as_verb, as_adjective, as_adverb  # its lemma's strength: see lexicon.py

cdef Profile NO_PROFILE
PROFILE = np.asarray(<Profile[:1]>&NO_PROFILE).dtype  # the same fields, for NumPy
ALWAYS_CAPITALIZED = ALWAYS


@cython.final
@cython.no_gc
cdef class WordForm:
    """One spelling, worked out once. Its lemmas are found only when they are first asked for."""

    cdef uint64_t orth  # spaCy's hash, once it is known
    cdef str string
    cdef uint64_t key, shape, prefix
    cdef uint64_t suffixes[SUFFIXES]
    cdef Profile profile
    cdef Case case
    cdef bint is_space, is_short, ends_paragraph, is_article, is_verb, is_finite
    cdef uint64_t possible_tags  # a bit for each. Only a mark's are fewer than all
    cdef int8_t sure_tag  # a tag that it has in every context, or NO_TAG
    cdef int8_t settled_tag  # one that gives its lemma in every context

    cdef tuple lemmas
    cdef bint is_ambiguous  # it has more than one
    cdef uint64_t analysed  # a bit for each tag that the lexicon gives it a lemma under
    # These hold places in `lemmas`, or NO_LEMMA.
    cdef int8_t lemma_of[MOST_CLASSES]  # by tag
    cdef int8_t itself  # the word as typed
    cdef int8_t bare  # the word in any case, for a tag that the lexicon does not foresee
    cdef int8_t acronym  # as a noun among small letters: "our IT team"
    cdef int8_t other_singular  # of a plural that has two: "axe" beside "axis"

    cdef int universal_row  # of the UniversalTable, or NO_ROW until it is known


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

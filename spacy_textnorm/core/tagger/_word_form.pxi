# A word form as the tagger sees it, before any context.

cdef enum:
    MAX_SHAPE_LENGTH = 64
    SUFFIXES = 4
    NO_LEMMA = -1
    NO_TAG = -1
    NO_ROW = -1
    NEAR = 2  # words on each side that have features of their own
    ORTH_SLOTS = 1 << 17
    CACHE_LINE = 64  # bytes
    BLOCK = 1 << 16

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


# One spelling, worked out once. What every token needs comes first, to share a line of the cache.
cdef struct WordForm:
    uint64_t orth  # spaCy's hash, once it is known
    uint64_t key
    uint64_t lemma_hash  # spaCy's hash of the lemma at `hashed_lemma`
    PyObject* lemmas  # a tuple of its distinct lemmas, or NULL until they are first asked for
    Profile profile
    uint8_t case
    uint8_t likely_tag  # from its profile and its case: a tag's number plus one, or 0
    uint8_t is_space, ends_paragraph, is_article, is_verb, is_finite
    uint8_t is_ambiguous  # it has more than one lemma
    uint8_t origin  # an Origin
    uint8_t may_expand  # one of its lemmas needs a context
    int8_t sure_tag  # a tag that it has in every context, or NO_TAG
    int8_t settled_tag  # one that gives its lemma in every context

    # These hold places in `lemmas`, or NO_LEMMA.
    int8_t hashed_lemma  # the one that it had last in a Doc
    int8_t itself  # the word as typed
    int8_t bare  # the word in any case, for a tag that the lexicon does not foresee
    int8_t acronym  # as a noun among small letters: "our IT team"
    int8_t other_singular  # of a plural that has two: "axe" beside "axis"

    # The sum of the embeddings of its own features, for each place around the word to be tagged.
    const int16_t* embeddings[2 * NEAR + 1]
    uint64_t suffixes[SUFFIXES]
    uint64_t shape, prefix
    uint64_t possible_tags  # a bit for each. Only a mark's are fewer than all
    uint64_t analysed  # a bit for each tag that the lexicon gives it a lemma under
    PyObject* string
    int universal_row  # of the UniversalTable, or NO_ROW until it is known
    int8_t lemma_of[MAX_CLASSES]  # by tag: a place in `lemmas`, or NO_LEMMA


@cython.final
@cython.no_gc
cdef class WordForms:
    """The word forms that have been seen. It owns their memory, and the objects that they name.

    Nothing is ever removed. A tagger replaces the whole once it is full, and a call that is under
    way keeps the one that it began with.
    """

    cdef dict addresses  # by string
    cdef WordForm** by_orth  # the latest for each ending of spaCy's hash
    cdef WordForm* edge  # stands beyond the ends of a sentence
    cdef list owned
    cdef char* unused  # in the last block of memory
    cdef size_t room, size  # bytes: left in that block, and taken in all

    def __cinit__(self):
        self.addresses, self.owned = {}, []
        self.edge = <WordForm*>self.allocate(sizeof(WordForm))
        self.by_orth = <WordForm**>PyMem_Calloc(ORTH_SLOTS, sizeof(WordForm*))
        if self.by_orth == NULL:
            raise MemoryError

    def __dealloc__(self):
        PyMem_Free(self.by_orth)

    cdef void* allocate(self, size_t size) except NULL:
        """Zeroed memory, which begins a line of the cache and never moves."""
        cdef bytearray block
        size = (size + CACHE_LINE - 1) // CACHE_LINE * CACHE_LINE
        if size > self.room:
            block = bytearray(BLOCK + CACHE_LINE)
            self.owned.append(block)
            self.unused, self.room = PyByteArray_AS_STRING(block), BLOCK
            self.unused += -<size_t>self.unused % CACHE_LINE
        self.unused, self.room, self.size = self.unused + size, self.room - size, self.size + size
        return self.unused - size

    cdef PyObject* keep(self, thing) except NULL:
        self.owned.append(thing)
        return <PyObject*>thing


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

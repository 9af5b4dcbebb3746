from libc.stdint cimport uint16_t, uint64_t

from ..native._network cimport NO_FEATURE, Features, Network, add_in_place
from ..native._text cimport Text
from ..recurrent._network cimport RecurrentNetwork
from ._sentences cimport Sentence, SentenceCursor
from ._word_forms cimport NEAR, WordForm, WordForms

# A feature's source is the offset of the one word that it describes, from -NEAR to NEAR, or CONTEXT
# if it depends on several words. ANY_SOURCE selects all the features.
cdef enum:
    CONTEXT = NEAR + 1
    ANY_SOURCE = NEAR + 2


cdef struct Selection:  # Collects the features that have one source.
    int source
    int offered  # The features so far, from any source. A feature's key includes this number.
    Features* features


cdef inline void offer(Selection* out, int source, uint64_t value) noexcept:
    """Adds a feature to the selection if it has the wanted source."""
    out.offered += 1
    if out.source == source or out.source == ANY_SOURCE:
        add_in_place(out.features, out.offered, value)


cdef inline void offer_bag(Selection* out, int source, const uint16_t* values, int size) noexcept:
    """Offers a set of up to `size` numbers, which 0 ends. Their order does not affect the keys."""
    cdef int i, count = 0
    out.offered += 1
    if out.source == source or out.source == ANY_SOURCE:
        while count < size and values[count]:
            add_in_place(out.features, out.offered, values[count])
            count += 1
    if out.source == ANY_SOURCE:  # In training, every word has a row of the same length.
        for i in range(count, size):
            out.features.keys[out.features.count] = NO_FEATURE
            out.features.count += 1


cdef class SecondStage:
    cdef RecurrentNetwork network
    cdef int deciding
    cdef float margin, window_weight


cdef class Tagger:
    cdef readonly list labels
    cdef Network network
    cdef SecondStage second_stage  # or None
    cdef WordForms forms

    # A subclass may override these four.
    cdef int describe(self, WordForms forms, WordForm* word, Text text) except -1
    cdef void extract(self, const Sentence* sentence, Py_ssize_t at, Selection selection) noexcept
    cdef float* score(self, SentenceCursor cursor, Py_ssize_t at) except NULL
    cdef int choose_tag(self, SentenceCursor cursor, Py_ssize_t at, tuple allowed) except -1

    cdef float* score_window(self, SentenceCursor cursor, Py_ssize_t at) except NULL
    cdef int reconsider(self, SentenceCursor cursor, Py_ssize_t at) except -1
    cdef WordForm* word(self, WordForms forms, string) except NULL
    cdef SentenceCursor empty_cursor(self, Py_ssize_t count)

from libc.stdint cimport int32_t, uint8_t, uint16_t, uint32_t

from ...learn._counts cimport Count, CountTable
from ...lemma.lexicon._lexicon cimport Lexicon, Paradigm
from ...lemma.rules._casing cimport Casing
from ...lemma.rules._endings cimport Endings
from ...native._table cimport WordTable
from ...native._text cimport Text

cdef enum:
    MAX_WORD_LENGTH = 64  # A longer token is not analysed, which keeps the time linear.
    MIN_HEAD = 4  # letters in the last part of a compound
    MIN_MODIFIER = 2  # letters before it
    CASE_BITS = 3
    NO_LEMMA_ID = 0  # The treebank gave no lemma.
    NO_POS = -1
    MAX_WORD_CLASSES = 8


cdef class Vocabulary:
    cdef readonly Casing casing
    cdef const int32_t[:, ::1] classes
    cdef const int32_t[::1] inflections
    cdef Py_ssize_t parts

    # From a lowercase word to its annotation and Case as the label, and its lemma's number.
    cdef CountTable forms
    cdef CountTable lemmas  # from a lowercase lemma to its part, and its number
    cdef list lemma_strings, lowercase_lemmas
    cdef Endings endings  # The context is 0, or an inflection. The label is the part.
    cdef const uint8_t[:, :, ::1] recasings  # by part, the word's Case, and the lexicon's Case

    cdef Lexicon lexicon  # or None
    cdef const uint8_t[::1] trusts_lexicon  # by part: whether it shares the treebank's conventions
    cdef int32_t[::1] pos_of_part  # each part's namesake in the lexicon, or NO_POS
    cdef int32_t[::1] part_of_pos  # the reverse, with 0 for none

    cdef WordTable class_rows  # each word's row of `word_classes`, or None
    cdef const uint16_t[:, ::1] word_classes

    cdef uint32_t uses_of_form(self, Text word, Py_ssize_t start, Py_ssize_t end) noexcept
    cdef Paradigm listed(self, Text word, Py_ssize_t start, Py_ssize_t end) noexcept
    cdef bint is_known(self, Text word, Py_ssize_t start, Py_ssize_t end) noexcept


cdef inline int annotation_in(const Count* row) noexcept:
    """Returns the annotation in a row of `forms`."""
    return row.label >> CASE_BITS


cdef inline int case_in(const Count* row) noexcept:
    return row.label & (1 << CASE_BITS) - 1


cdef inline int part_of(Vocabulary vocabulary, int annotation) noexcept:
    return vocabulary.classes[annotation, 0]


cdef inline int magnitude(uint32_t count) noexcept:
    """Puts a count into one of a few buckets: 0, 1, 2 or 3, 4 to 15, and more."""
    return (count > 0) + (count > 1) + (count > 3) + (count > 15)

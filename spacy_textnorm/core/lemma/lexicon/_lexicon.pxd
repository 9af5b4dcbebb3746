from libc.stdint cimport uint8_t, uint16_t, uint32_t

from ..rules._endings cimport Endings
from ._automaton cimport Automaton

cdef enum:
    MAX_TAG_FIELDS = 14


cdef packed struct Entry:  # One line of the table, without its form.
    uint32_t rule  # the index of the edit rule that gives its lemma
    uint32_t tags  # the index of its row of `fields`
    uint16_t pos
    uint8_t form_case, lemma_case


cdef struct Paradigm:  # all the entries of one form
    const Entry* entries
    Py_ssize_t size


cdef class Lexicon:
    cdef readonly list parts_of_speech
    cdef list rules
    cdef Automaton forms
    cdef const uint32_t[::1] starts  # the index of each paradigm's first entry, and then the end
    cdef const uint32_t[:, ::1] entries
    cdef const uint16_t[:, ::1] fields  # for each value of the fourth column, its fields' numbers
    cdef Endings endings

    cdef Paradigm find(self, const Py_UCS4* s, Py_ssize_t start, Py_ssize_t end) noexcept

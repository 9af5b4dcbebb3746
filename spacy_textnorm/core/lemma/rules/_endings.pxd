from libc.stdint cimport uint32_t, uint64_t

from ...learn._counts cimport CountTable
from ...native._text cimport Text

cdef enum:
    ANY_LABEL = -1
    MAX_GUESSES = 16


cdef struct Guess:
    uint32_t rule, label
    float probability
    int matched  # the length of the longest ending with which the rule was seen


cdef struct Guesses:  # the likeliest first
    int count
    Guess items[MAX_GUESSES]


cdef class Endings:
    cdef CountTable table
    cdef list rules
    cdef bytes has_prefix  # for each rule

    cdef int guess(self, Text word, uint64_t context, int label, Guesses* out) except -1

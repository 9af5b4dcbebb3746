from libc.stdint cimport int8_t, int16_t, uint8_t, uint32_t

from ...native._table cimport WordTable
from ...native._text cimport Text

cdef enum Place:  # what begins at a character
    OUTSIDE_RUN
    INSIDE_CLUSTER
    CLUSTER_START
    WORD_START

cdef enum:
    UNITS = 16  # hidden units


cdef class Cuts:
    cdef Text masked  # the text, with a punctuation mark in place of each character of a run
    cdef uint8_t* places  # a Place for each character, and OUTSIDE_RUN at the end


cdef class Classifier:
    cdef const uint32_t[:, ::1] buckets
    cdef const int8_t[:, ::1] embeddings
    cdef int places
    cdef int16_t[UNITS] hidden_bias, weights
    cdef float scale, bias


cdef class Segmenter:
    cdef WordTable lexicon
    cdef bint has_dictionary
    cdef Classifier gap_network, word_network
    cdef unsigned int scripts  # a bit for each Script that training had

    cdef Cuts cut(self, Text text)

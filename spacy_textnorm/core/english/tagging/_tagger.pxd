from libc.stdint cimport uint8_t

from ...native._table cimport WordTable
from ...tagger._tagger cimport Tagger
from ..words._analyses cimport Analyses


cdef class PennTagger(Tagger):
    cdef WordTable numbers  # each word's row of `profiles`
    cdef const uint8_t[:, ::1] profiles
    cdef WordTable settled
    cdef Analyses analyses

from ..native._table cimport WordTable
from ..tagger._word_forms cimport WordForm


cdef class Paradigms:
    cdef WordTable numbers
    cdef list paradigms

    cdef dict analyses(self, const WordForm* word)

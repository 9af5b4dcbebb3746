from libc.stdint cimport uint64_t

from ...lemma._paradigms cimport Paradigms
from ...tagger._sentences cimport Sentence
from ...tagger._word_forms cimport WordForms
from ._words cimport EnglishWord


cdef class Analyses:
    cdef object analyse
    cdef Paradigms paradigms
    cdef bint keep_names

    cdef int fill(self, WordForms forms, EnglishWord* word) except -1


cdef int lemma_under(const Sentence* sentence, Py_ssize_t at, int tag) noexcept
cdef uint64_t tags_giving(const Sentence* sentence, Py_ssize_t at, int lemma) noexcept
cdef int likeliest_lemma(const Sentence* sentence, Py_ssize_t at, const float* logits) noexcept

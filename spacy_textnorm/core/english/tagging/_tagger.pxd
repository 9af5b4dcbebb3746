from libc.stdint cimport uint8_t, uint64_t

from ...morphology.tagging._tagger cimport TreebankTagger
from ...native._table cimport WordTable
from ...tagger._sentences cimport SentenceCursor
from ..words._analyses cimport Analyses
from ..words._words cimport MASK_BITS


cdef class PennTagger(TreebankTagger):
    cdef WordTable numbers  # each word's row of `profiles`
    cdef const uint8_t[:, ::1] profiles
    cdef WordTable settled
    cdef Analyses analyses
    cdef list tag_of_annotation  # the index in TAGS of each of the model's annotations
    cdef uint8_t class_of_tag[MASK_BITS]  # the networks' class for each of TAGS

    cdef bint score_for_lemma(self, SentenceCursor cursor, Py_ssize_t at, float* logits) except -1
    cdef bint is_unsure(
        self, const float* logits, int best, uint64_t rivals, uint64_t listed
    ) noexcept
    cdef void adjust_logits(self, SentenceCursor cursor, Py_ssize_t at, float* logits) noexcept

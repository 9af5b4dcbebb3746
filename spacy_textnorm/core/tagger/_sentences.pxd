from libc.stdint cimport uint8_t, uint16_t

from ..recurrent._network cimport Reading
from ._word_forms cimport WordForm, WordForms

cdef enum:
    PADDING = 8  # A feature may look this many words beyond each end of a sentence.
    NO_BLOCK = -1


cdef struct Sentence:  # White space tokens are left out.
    WordForm** words  # padded with the cache's `edge`
    Py_ssize_t* indexes  # each word's index in the whole text
    Py_ssize_t length
    const uint16_t* guesses  # another tagger's label for each index in the text, or NULL


cdef class SentenceCursor:
    cdef WordForms forms
    cdef WordForm** words
    cdef uint8_t* opens  # 1 for a word that starts a sentence
    cdef uint8_t* spaces  # 1 for a word that a space follows
    cdef float* logits  # the tagger's scores for the word that it scored last
    cdef Reading* reading  # the second stage's state, or NULL until that is first asked
    cdef Py_ssize_t read_block  # the block of this sentence that `reading` is in, or NO_BLOCK
    cdef object guesses  # the array that `sentence.guesses` points into
    cdef Py_ssize_t count, reached
    cdef Sentence sentence

    cdef bint advance(self) noexcept
    cdef void take_whole(self) noexcept


cdef SentenceCursor new_cursor(WordForms forms, Py_ssize_t count, Py_ssize_t labels)

from ..native._text cimport Text


cpdef enum TokenRule:  # The rule that made a token, as `explain` names it.
    WORD
    PUNCTUATION
    NUMBER
    FILE_NAME
    PRICE
    PERCENTAGE
    MODEL  # a word that the trained segmenter found
    # The remaining rules are exceptions to splitting at spaces and punctuation.
    ABBREVIATION
    CLITIC
    CONTRACTION
    DATE
    TIME
    PHONE
    URL
    EMAIL
    HASHTAG
    MENTION
    EMOTICON
    EMOJI
    EXCEPTION
    PHRASE


cdef struct Token:
    Py_ssize_t start
    Py_ssize_t end
    TokenRule rule


cdef class Tokens:
    cdef Text text
    cdef Token* items
    cdef Py_ssize_t length, room
    cdef readonly dict norms

    cdef int add(self, Py_ssize_t start, Py_ssize_t end, TokenRule rule) except -1

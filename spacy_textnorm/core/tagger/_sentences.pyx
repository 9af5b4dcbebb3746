"""Walks through a text's words, one sentence at a time."""

cimport cython
from cpython.mem cimport PyMem_Free
from libc.string cimport memset

from ..native._text cimport grow


@cython.final
@cython.no_gc
cdef class SentenceCursor:
    """Holds one text, and all the state of one call, so that threads can share a tagger.

    `Tagger.read` and `Tagger.read_doc` create it.
    """

    cdef bint advance(self) noexcept:
        """Moves to the next sentence. A blank line also ends one.

        After the last sentence it returns False and rewinds, so that the text can be walked again.
        """
        cdef Sentence* sentence = &self.sentence
        cdef Py_ssize_t i = self.reached, length = 0
        while i < self.count:
            if length and (self.words[i].ends_paragraph or self.opens[i]):
                break
            if not self.words[i].is_space:
                sentence.words[length], sentence.indexes[length] = self.words[i], i
                length += 1
            i += 1
        self.reached, sentence.length = i if length else 0, length
        self.read_block = NO_BLOCK
        for i in range(PADDING):
            sentence.words[-1 - i] = sentence.words[length + i] = self.forms.edge
        return length > 0

    cdef void take_whole(self) noexcept:
        """Treats all the words as one sentence, including any white space tokens."""
        cdef Py_ssize_t i
        for i in range(-PADDING, self.count + PADDING):
            self.sentence.words[i] = self.words[i] if 0 <= i < self.count else self.forms.edge
        for i in range(self.count):
            self.sentence.indexes[i] = i
        self.sentence.length, self.read_block = self.count, NO_BLOCK

    def set_guesses(self, const uint16_t[::1] guesses not None):
        """Supplies another tagger's label for each word, which features may then use."""
        if guesses.shape[0] != self.count:
            raise ValueError("each word needs a guess")
        self.guesses, self.sentence.guesses = guesses, &guesses[0]

    def __dealloc__(self):
        PyMem_Free(self.words)
        PyMem_Free(self.reading)


cdef SentenceCursor new_cursor(WordForms forms, Py_ssize_t count, Py_ssize_t labels):
    """Allocates a cursor for `count` words, which the caller must fill in."""
    cdef SentenceCursor cursor = SentenceCursor.__new__(SentenceCursor)
    cdef size_t pointers = 2 * (count + PADDING)
    cdef size_t size = pointers * sizeof(WordForm*) + count * (sizeof(Py_ssize_t) + 2)
    cursor.forms, cursor.count = forms, count
    # All the arrays share one block of memory.
    cursor.words = <WordForm**>grow(NULL, size + labels * sizeof(float))
    cursor.sentence.words = cursor.words + count + PADDING
    cursor.sentence.indexes = <Py_ssize_t*>(cursor.words + pointers)
    cursor.logits = <float*>(cursor.sentence.indexes + count)
    cursor.opens = <uint8_t*>(cursor.logits + labels)
    cursor.spaces = cursor.opens + count
    memset(cursor.opens, 0, 2 * count)
    return cursor

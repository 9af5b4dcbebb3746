# A text's words, a sentence at a time.

cdef enum:
    PADDING = 8  # places beyond each end of a sentence that a feature may look at


cdef struct Sentence:  # without its white space
    WordForm** words  # the edge stands in the padding
    Py_ssize_t* places  # of those words among the text's
    Py_ssize_t length


@cython.final
@cython.no_gc
cdef class SentenceCursor:
    """Each `advance` gives the next sentence. A blank line ends one.

    Its maker fills in `words`, and `opens` for each word that opens a sentence.
    """

    cdef WordForms forms
    cdef WordForm** words
    cdef uint8_t* opens
    cdef Py_ssize_t count, reached
    cdef Sentence sentence

    cdef bint advance(self) noexcept:
        """False once there are no more sentences."""
        cdef Sentence* sentence = &self.sentence
        cdef Py_ssize_t i = self.reached, length = 0
        while i < self.count:
            if length and (self.words[i].ends_paragraph or self.opens[i]):
                break
            if not self.words[i].is_space:
                sentence.words[length], sentence.places[length] = self.words[i], i
                length += 1
            i += 1
        self.reached, sentence.length = i, length
        for i in range(PADDING):
            sentence.words[-1 - i] = sentence.words[length + i] = self.forms.edge
        return length > 0

    cdef void take_whole(self) noexcept:
        """Takes all the words as one sentence, white space and all."""
        cdef Py_ssize_t i
        for i in range(-PADDING, self.count + PADDING):
            self.sentence.words[i] = self.words[i] if 0 <= i < self.count else self.forms.edge
        self.sentence.length = self.reached = self.count

    def __dealloc__(self):
        PyMem_Free(self.words)


cdef SentenceCursor new_cursor(WordForms forms, Py_ssize_t count):
    cdef SentenceCursor cursor = SentenceCursor.__new__(SentenceCursor)
    cdef size_t pointers = 2 * (count + PADDING)
    cursor.forms, cursor.count = forms, count
    # The four arrays share one block.
    cursor.words = <WordForm**>grow(
        NULL, pointers * sizeof(WordForm*) + count * (sizeof(Py_ssize_t) + sizeof(uint8_t))
    )
    cursor.sentence.words = cursor.words + count + PADDING
    cursor.sentence.places = <Py_ssize_t*>(cursor.words + pointers)
    cursor.opens = <uint8_t*>(cursor.sentence.places + count)
    memset(cursor.opens, 0, count)
    return cursor

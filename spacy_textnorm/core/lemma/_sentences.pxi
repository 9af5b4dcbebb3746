# A text's words, a sentence at a time.

@cython.final
cdef class SentenceCursor:
    """Each `advance` gives the next sentence, without its white space. A blank line ends one."""

    cdef list words
    cdef const uint64_t[:] opens  # 1 for each of `words` that opens a sentence
    cdef Py_ssize_t reached

    cdef list sentence
    cdef Py_ssize_t* places  # of the sentence's words among `words`

    def __cinit__(self, list words not None, const uint64_t[:] opens not None):
        if opens.shape[0] < len(words):
            raise ValueError("each word needs a flag")
        self.words, self.opens = words, opens
        self.places = <Py_ssize_t*>grow(NULL, len(words) * sizeof(Py_ssize_t))

    def __dealloc__(self):
        PyMem_Free(self.places)

    cdef bint advance(self) except -1:
        """False once there are no more sentences."""
        cdef WordForm word
        self.sentence = []
        while self.reached < len(self.words):
            word = <WordForm>self.words[self.reached]
            if self.sentence and (word.ends_paragraph or self.opens[self.reached] == 1):
                break
            if not word.is_space:
                self.places[len(self.sentence)] = self.reached
                self.sentence.append(word)
            self.reached += 1
        return len(self.sentence) > 0

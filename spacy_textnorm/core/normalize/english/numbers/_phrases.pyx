"""Splits a text into runs of words that one number may span."""

cimport cython
from cpython.mem cimport PyMem_Free

from ....native._text cimport ALNUM, UPPER, PyUnicode_Substring, Text, grow, kind
from ....tokens._scanner cimport NUMBER, Token, Tokens

from ....native._text import folded

BREAK = ""  # This separates two runs, and pads both ends of the text.

cdef enum:
    MARGIN = 12  # This many breaks pad the end, so that a reader may look ahead freely.


@cython.final
cdef class Phrases:
    """Holds a text's `words` in lowercase. A mark or a line break is a BREAK, but a hyphen is not.

    "Twenty-five, six" has BREAK, "twenty", "five", BREAK and "six". `numerals` has the indexes of
    the words that are written in digits.
    """

    cdef readonly list words, numerals
    cdef Text text
    cdef Token* places
    cdef Py_ssize_t count

    def __cinit__(self, Tokens tokens not None):
        cdef const Py_UCS4* s = tokens.text.chars
        cdef Py_ssize_t last_end = 0
        self.text, self.words, self.numerals = tokens.text, [], []
        self.places = <Token*>grow(NULL, (2 * tokens.length + 1) * sizeof(Token))
        self.add(BREAK, 0, 0)
        for token in tokens.items[:tokens.length]:
            if not (kind(s[token.start]) | kind(s[token.end - 1])) & ALNUM:
                continue
            if last_end and not joins(s, last_end, token.start):
                self.add(BREAK, last_end, token.start)
            if token.rule == NUMBER:
                self.numerals.append(self.count)
            self.add(in_lower_case(self.text, token.start, token.end), token.start, token.end)
            last_end = token.end
        self.words += [BREAK] * MARGIN

    def __dealloc__(self):
        PyMem_Free(self.places)

    cdef int add(self, str word, Py_ssize_t start, Py_ssize_t end) except -1:
        self.words.append(word)
        self.places[self.count].start, self.places[self.count].end = start, end
        self.count += 1
        return 0

    cpdef (Py_ssize_t, Py_ssize_t) span(self, Py_ssize_t i) noexcept:
        """Returns the offsets of a word, or of a BREAK's marks. Out of range, it returns (0, 0)."""
        i = i if 0 <= i < self.count else 0
        return self.places[i].start, self.places[i].end

    def typed(self, Py_ssize_t i):
        start, end = self.span(i)
        return PyUnicode_Substring(self.text.string, start, end)

    def character_before(self, Py_ssize_t i):
        return self.text.chars[self.span(i)[0] - 1]

    def follows_hyphen(self, Py_ssize_t i):
        cdef Py_ssize_t before = self.span(i)[0] - 1
        return self.span(i - 1)[1] == before and is_hyphen(self.text.chars[before])

    def is_whole_text(self, Py_ssize_t first, Py_ssize_t end):
        return first == 1 and end == self.count


cdef inline bint is_hyphen(Py_UCS4 c) noexcept:
    return c in "-‐‑"


cdef bint joins(const Py_UCS4* s, Py_ssize_t start, Py_ssize_t end) noexcept:
    """Whether two words are separated only by one hyphen, or only by spaces."""
    if end - start == 1 and is_hyphen(s[start]):
        return True
    while start < end and s[start] in " \t\xa0":
        start += 1
    return start == end


cdef inline str in_lower_case(Text text, Py_ssize_t start, Py_ssize_t end):
    cdef str word = PyUnicode_Substring(text.string, start, end)
    cdef Py_ssize_t i
    for i in range(start, end):
        if text.chars[i] >= 128 or kind(text.chars[i]) & UPPER:
            return word.lower() if word.isascii() else folded(word)
    return word

"""Strings as padded arrays of code points, which every compiled scanner reads."""

from cpython.mem cimport PyMem_Calloc, PyMem_Free, PyMem_Realloc
from libc.stdint cimport uint16_t
from libc.string cimport memcpy

cimport cython

from unicodedata import category

cdef extern from "Python.h":
    int PyUnicode_KIND(object)
    void* PyUnicode_DATA(object)

# The table is filled as characters are first seen. Classifying all of Unicode would slow start-up.
CLASSES = <uint8_t*>PyMem_Calloc(0x110000, 1)
if CLASSES == NULL:
    raise MemoryError


cdef uint8_t classify(Py_UCS4 c) except 0:
    cdef str group = category(c)
    if c.isspace() or c == "\u200b":  # a zero-width space
        return SPACE
    if group[0] == "M" or c in "\xad\u200c\u200d\u2060":
        return MARK
    if 0x1F3FB <= c <= 0x1F3FF or 0xE0020 <= c <= 0xE007F:  # skin tones, flag tags
        return MARK
    if group[0] == "L":
        return LETTER | (UPPER if group in ("Lu", "Lt") else LOWER if group == "Ll" else 0)
    if group == "Nd":
        return DIGIT
    return PUNCT if group[0] == "P" else SYMBOL


for _code in range(256):
    CLASSES[<int>_code] = classify(<int>_code)


cdef void* grow(void* memory, size_t size) except NULL:
    memory = PyMem_Realloc(memory, size or 1)
    if memory == NULL:
        raise MemoryError
    return memory


@cython.final
@cython.freelist(8)
@cython.no_gc
cdef class Text:
    """Only `read_text` creates one."""

    def __dealloc__(self):
        if self.chars != NULL:
            PyMem_Free(self.chars - MARGIN)


cdef Text read_text(object string):
    if not isinstance(string, str):
        hint = ": decode it first" if isinstance(string, (bytes, bytearray)) else ""
        raise TypeError(f"expected a str, got {type(string).__name__}{hint}")
    cdef Text text = Text.__new__(Text)
    text.string = string if type(string) is str else str.__str__(string)
    cdef Py_ssize_t i, n = len(text.string)
    cdef Py_UCS4* s = <Py_UCS4*>grow(NULL, (n + 2 * MARGIN) * sizeof(Py_UCS4)) + MARGIN
    cdef void* data = PyUnicode_DATA(text.string)
    cdef int width = PyUnicode_KIND(text.string)
    text.chars, text.length = s, n
    for i in range(MARGIN):
        s[-1 - i] = s[n + i] = " "
    if width == 1:
        text.narrow = <uint8_t*>data
        for i in range(n):
            s[i] = (<uint8_t*>data)[i]
        return text
    if width == 2:
        for i in range(n):
            s[i] = (<uint16_t*>data)[i]
    else:
        memcpy(s, data, n * sizeof(Py_UCS4))
    for i in range(n):
        if not kind(s[i]):
            if 0xD800 <= s[i] <= 0xDFFF:
                raise ValueError(
                    f"lone surrogate U+{<int>s[i]:04X} at offset {i}: "
                    "the text was decoded with the wrong encoding, or cut inside a character"
                )
            CLASSES[<unsigned int>s[i]] = classify(s[i])
    return text


cdef bint replace_letter_apostrophes(Text text, Py_UCS4 mark) except -1:
    """Replaces U+02BC by a mark in `chars`, and returns whether there was any.

    Unicode classes it as a letter, which it is in Navajo. In English it is an apostrophe.
    """
    cdef Py_ssize_t i = -1 if text.narrow != NULL else text.string.find("ʼ")
    cdef bint has_any = i >= 0
    if has_any:
        CLASSES[<unsigned int>mark] = classify(mark)
    while i >= 0:
        text.chars[i] = mark
        i = text.string.find("ʼ", i + 1)
    return has_any


def check_text(string):
    """Returns the string as a plain str. Raises an error for another type, or a lone surrogate."""
    return string if type(string) is str and string.isascii() else read_text(string).string


cpdef uint64_t word_hash(object word) except? 0:
    """Returns the case-insensitive hash that tables and models use for a word."""
    cdef Text text = read_text(word)
    return hash_word(text.chars, 0, text.length)


def folded(word):
    """Returns a word as tables and models list it: in lowercase, with a straight apostrophe."""
    return straightened(word.lower())


def straightened(text):
    """Replaces curly and letter apostrophes by the straight one."""
    return text.replace("’", "'").replace("ʼ", "'")

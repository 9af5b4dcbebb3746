"""The cache of word forms, so that each distinct spelling is analysed only once."""

cimport cython
from cpython.bytearray cimport PyByteArray_AS_STRING
from cpython.mem cimport PyMem_Calloc, PyMem_Free

from ..native._shapes cimport shape_of
from ..native._table cimport CACHE_LINE
from ..native._text cimport LOWER, UPPER, Case, hash_word, kind, skip_spaces

cdef enum:
    MAX_SHAPE_LENGTH = 64
    PREFIX_LENGTH = 2
    BLOCK = 1 << 16  # bytes that are allocated at a time
    OBJECT_BYTES = 250  # the approximate size of a word's string, lemmas and dict entry


@cython.final
@cython.no_gc
cdef class WordForms:
    """Owns the word forms that a tagger has seen, and the Python objects that they point to.

    Nothing is ever removed. The tagger replaces the whole cache when it is full, and a call that is
    in progress keeps the cache that it started with.
    """

    def __cinit__(self, size_t word_size):
        self.addresses, self.owned, self.word_size = {}, [], word_size
        self.edge = <WordForm*>self.allocate(word_size)
        self.by_orth = <WordForm**>PyMem_Calloc(ORTH_SLOTS, sizeof(WordForm*))
        if self.by_orth == NULL:
            raise MemoryError

    def __dealloc__(self):
        PyMem_Free(self.by_orth)

    cdef WordForm* new_word(self, Text text) except NULL:
        """Allocates a word form, and fills in the fields that need no model."""
        cdef const Py_UCS4* s = text.chars
        cdef Py_ssize_t n = text.length
        cdef WordForm* word = <WordForm*>self.allocate(self.word_size)
        self.used_bytes += OBJECT_BYTES + n * sizeof(Py_UCS4)
        word.string, word.case = self.keep(text.string), initial_case(text)
        word.key, word.shape = hash_word(s, 0, n), shape_of(s, 0, min(n, MAX_SHAPE_LENGTH))
        word.prefix = hash_word(s, 0, min(n, PREFIX_LENGTH))
        word.is_space = skip_spaces(text, 0) == n
        word.ends_paragraph = word.is_space and text.string.count("\n") > 1
        word.sure_tag, word.hashed_lemma = NO_TAG, NO_LEMMA
        return word

    cdef void* allocate(self, size_t size) except NULL:
        """Returns zeroed memory that is aligned to a cache line and never moves."""
        cdef bytearray block
        size = (size + CACHE_LINE - 1) // CACHE_LINE * CACHE_LINE
        if size > self.free_bytes:
            block = bytearray(BLOCK + CACHE_LINE)
            self.owned.append(block)
            self.unused, self.free_bytes = PyByteArray_AS_STRING(block), BLOCK
            self.unused += -<size_t>self.unused % CACHE_LINE
        self.unused, self.free_bytes = self.unused + size, self.free_bytes - size
        self.used_bytes += size
        return self.unused - size

    cdef PyObject* keep(self, value) except NULL:
        """Keeps an object alive for as long as the cache, and returns a borrowed pointer to it."""
        self.owned.append(value)
        return <PyObject*>value


cdef Case initial_case(Text text) except *:
    """Goes by the first character, so "iPhone" is LOWERCASE and "3D" is UNCASED."""
    if kind(text.chars[0]) & UPPER:
        return Case.CAPITALS if text.length > 1 and text.string.isupper() else Case.CAPITALIZED
    return Case.LOWERCASE if kind(text.chars[0]) & LOWER else Case.UNCASED

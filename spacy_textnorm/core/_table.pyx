"""Hash tables keyed by words, which compiled code reads without making a string."""

from cpython.mem cimport PyMem_Free
from libc.string cimport memset

from ._text cimport SEED, PyUnicode_Substring, grow, hash_step, hash_word, packed, read_text

import numpy as np

from ._text import word_hash

cdef extern from "Python.h":
    int PyUnicode_KIND(object)
    void* PyUnicode_DATA(object)
    Py_ssize_t PyUnicode_GET_LENGTH(object)
    Py_UCS4 PyUnicode_READ(int, void*, Py_ssize_t)

cdef enum:
    LONGEST_CACHED = 64


cdef class WordTable:
    """A fixed, case-blind map from words to positive 32-bit values, in one array.

    It keeps no strings, so about one absent word in a billion is taken for a present one.
    """

    def __cinit__(self, array):
        cdef const uint64_t[::1] slots = array
        if slots.shape[0] < 2 or slots[slots.shape[0] - 1] != 0:
            raise ValueError("a word table must end in an empty slot")
        self.array, self.slots, self.size = array, &slots[0], usable(slots.shape[0])

    @staticmethod
    def build(values, double load=0.3):
        """A table of a mapping from words or hashes. Words equal but for case share their bits."""
        cdef Py_ssize_t length = <Py_ssize_t>(len(values) / load) + 64
        while (array := fill(values, length)) is None:
            length += length // 8
        return WordTable(array)

    def get(self, word):
        cdef Text text = read_text(word)
        return look_up(self, hash_word(text.chars, 0, text.length))

    def __reduce__(self):
        return WordTable, (np.array(self.array),)


cdef uint64_t usable(Py_ssize_t length) noexcept:
    """Probing never wraps round, so the last slots take overflow only."""
    return max(1, length - 32)


cdef object fill(values, Py_ssize_t length):
    array = np.zeros(length, np.uint64)
    cdef uint64_t[::1] slots = array
    cdef uint64_t key, at
    cdef uint32_t value
    for word, value in values.items():
        if not value:
            continue
        key = mix(word if isinstance(word, int) else word_hash(word))
        at = (key & 0xffffffffULL) * usable(length) >> 32
        while slots[at] and slots[at] >> 32 != key >> 32:
            at += 1
        if at == <uint64_t>length - 1:
            return None
        slots[at] |= key >> 32 << 32 | value
    return array


cdef class WordCache:
    """Remembers make(word) for slices of text, exactly. It starts again when it is full."""

    def __cinit__(self, make, Py_ssize_t limit=1 << 16):
        self.make, self.limit, self.kept, self.size = make, limit, [], 4
        while self.size < 2 * limit:
            self.size *= 2

    def __dealloc__(self):
        PyMem_Free(self.slots)

    cdef object get(self, Text text, Py_ssize_t start, Py_ssize_t end):
        cdef uint64_t key
        cdef bint is_exact
        cdef Py_ssize_t i, at
        if end - start > LONGEST_CACHED:
            return self.make(PyUnicode_Substring(text.string, start, end))
        if self.slots == NULL:
            self.slots = <Cached*>grow(NULL, self.size * sizeof(Cached))
            memset(self.slots, 0, self.size * sizeof(Cached))
        key = packed(text.chars + start, end - start)
        is_exact = key != 0
        if not is_exact:
            key = SEED
            for i in range(start, end):
                key = hash_step(key, text.chars[i])
            key |= 1ULL << 63
        at = mix(key) & (self.size - 1)
        while self.slots[at].word != NULL:
            if self.slots[at].key == key and (is_exact or same(self.slots[at].word, text, start, end)):
                return <object>self.slots[at].value
            at = (at + 1) & (self.size - 1)
        word = PyUnicode_Substring(text.string, start, end)
        value = self.make(word)
        # Another thread may have run during make, so the slot is found afresh.
        if len(self.kept) >= 2 * self.limit:
            memset(self.slots, 0, self.size * sizeof(Cached))
            del self.kept[:]
        self.kept.append(word)
        self.kept.append(value)
        at = mix(key) & (self.size - 1)
        while self.slots[at].word != NULL:
            at = (at + 1) & (self.size - 1)
        self.slots[at] = Cached(key, <void*>word, <void*>value)
        return value


cdef inline bint same(void* word, Text text, Py_ssize_t start, Py_ssize_t end) noexcept:
    cdef int width = PyUnicode_KIND(<object>word)
    cdef void* data = PyUnicode_DATA(<object>word)
    cdef Py_ssize_t i
    if PyUnicode_GET_LENGTH(<object>word) != end - start:
        return False
    for i in range(end - start):
        if PyUnicode_READ(width, data, i) != text.chars[start + i]:
            return False
    return True

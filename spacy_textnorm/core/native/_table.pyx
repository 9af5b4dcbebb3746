"""A hash table keyed by words, which compiled code reads without making a string.

It uses linear probing, and keeps a 32-bit fingerprint in place of each key.
"""

from ._text cimport Text, hash_word, read_text

import numpy as np

from ._text import word_hash


cdef class WordTable:
    """An immutable, case-insensitive map from words to positive 32-bit values, in one array.

    It stores no strings, so about one absent word in a billion is mistaken for a present one.
    """

    def __cinit__(self, array):
        cdef const uint64_t[::1] slots = array
        if slots.shape[0] < 2 or slots[slots.shape[0] - 1] != 0:
            raise ValueError("a word table must end in an empty slot")
        self.array, self.slots, self.size = array, &slots[0], usable(slots.shape[0])

    @staticmethod
    def build(values, double load=0.3):
        """Builds a table from words or hashes.

        If two words differ only in case, their values are ORed.
        """
        cdef Py_ssize_t length = <Py_ssize_t>(len(values) / load) + 64
        while (array := fill(values, length)) is None:
            length += length // 8
        return WordTable(array)

    def get(self, word):
        cdef Text text = read_text(word)
        return look_up(self, hash_word(text.chars, 0, text.length))

    def look_up_all(self, const uint64_t[::1] keys not None):
        """Returns the value for each of many hashes."""
        found = np.empty(keys.shape[0], np.uint32)
        cdef uint32_t[::1] values = found
        cdef Py_ssize_t i
        for i in range(keys.shape[0]):
            values[i] = look_up(self, keys[i])
        return found

    def __reduce__(self):
        return WordTable, (np.array(self.array),)


cdef uint64_t usable(Py_ssize_t length) noexcept:
    """Returns the number of home slots. Probing never wraps, so the last slots are for overflow."""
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

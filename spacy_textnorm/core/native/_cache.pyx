"""A bounded cache keyed by slices of text. A hit does not allocate a string."""

cimport cython
from cpython.mem cimport PyMem_Calloc, PyMem_Free
from libc.string cimport memset

from ._text cimport PyUnicode_Substring, hash_word

cdef extern from "Python.h":
    int PyUnicode_KIND(object)
    void* PyUnicode_DATA(object)
    Py_ssize_t PyUnicode_GET_LENGTH(object)
    Py_UCS4 PyUnicode_READ(int, void*, Py_ssize_t)

cdef enum:
    MAX_CACHED_LENGTH = 64
    FIRST_SIZE = 16  # slots


@cython.final
cdef class WordCache:
    """Caches `make(word)` for up to `limit` words, and is cleared when it is full.

    It is a hash table with linear probing. Unlike a WordTable, it never confuses two words. It
    grows as it fills, since a small table stays in the processor's cache.
    """

    def __cinit__(self, make, Py_ssize_t limit=1 << 16):
        cdef int length
        self.make, self.limit, self.kept = make, max(1, limit), []
        self.resize(FIRST_SIZE)
        for length in range(MAX_PACKED_LENGTH + 1):
            memset(self.masks[length], 255, length)
            (<uint8_t*>self.masks[length])[31] = length + 1  # No key may equal an empty slot's.

    def __dealloc__(self):
        PyMem_Free(self.slots)

    cdef int resize(self, Py_ssize_t size) except -1:
        cdef Cached* old = self.slots
        cdef Cached* slots = <Cached*>PyMem_Calloc(size, sizeof(Cached))
        cdef Py_ssize_t i, old_size = self.size
        if slots == NULL:
            raise MemoryError
        self.slots, self.size = slots, size
        for i in range(old_size):
            if old[i].word != NULL:
                empty_slot(self, old[i].key)[0] = old[i]
        PyMem_Free(old)
        return 0

    cdef object get(self, Text text, Py_ssize_t start, Py_ssize_t end):
        cdef Query query
        prepare(self, &query, text, start, end)
        return find(self, &query, text)

    cdef void spell_key(self, Query* query, Text text) noexcept:
        """Builds the key of a word that `prepare` cannot copy directly from a Latin-1 text."""
        cdef uint8_t[16] letters
        cdef Py_ssize_t i, length = query.end - query.start
        cdef unsigned int bits = 0
        if length <= MAX_PACKED_LENGTH:
            memset(letters, 0, 16)
            for i in range(length):
                letters[i] = <uint8_t>text.chars[query.start + i]
                bits |= <unsigned int>text.chars[query.start + i]
            if bits < 256:
                pack(self, query, letters)
                return
        length = min(length, MAX_CACHED_LENGTH)
        query.key[0] = hash_word(text.chars, query.start, query.start + length)
        query.key[1], query.is_exact = ~0ULL, False

    cdef object search(self, const Query* query, Text text):
        cdef Py_ssize_t at = home_of(self, query.key)  # The table may have grown since `prepare`.
        cdef Cached* slot
        while (slot := self.slots + at).word != NULL:
            if slot.key[0] == query.key[0] and slot.key[1] == query.key[1]:
                if query.is_exact or same(slot.word, text, query.start, query.end):
                    return <object>slot.value
            at = (at + 1) & (self.size - 1)
        word = PyUnicode_Substring(text.string, query.start, query.end)
        value = self.make(word)  # Other threads may run during this call, but not after it.
        if len(word) > MAX_CACHED_LENGTH:
            return value
        if len(self.kept) >= 2 * self.limit:
            memset(self.slots, 0, self.size * sizeof(Cached))
            del self.kept[:]
        self.kept.append(word)
        self.kept.append(value)
        if len(self.kept) > self.size:  # More than half of the slots would be in use.
            self.resize(2 * self.size)
        empty_slot(self, query.key)[0] = Cached(
            [query.key[0], query.key[1]], <void*>word, <void*>value
        )
        return value


cdef inline Cached* empty_slot(WordCache cache, const uint64_t* key) noexcept:
    cdef Py_ssize_t at = home_of(cache, key)
    while cache.slots[at].word != NULL:
        at = (at + 1) & (cache.size - 1)
    return cache.slots + at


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

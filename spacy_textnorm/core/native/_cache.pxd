# A lookup has two halves, `prepare` and `find`, so that a caller can prefetch a batch of words.

from libc.stdint cimport uint8_t, uint64_t
from libc.string cimport memcpy

from ._table cimport prefetch
from ._text cimport Text

cdef enum:
    MAX_PACKED_LENGTH = 15


cdef struct Cached:
    uint64_t key[2]
    void* word
    void* value


cdef struct Query:
    uint64_t key[2]  # A short Latin-1 word is its own key: its bytes, then its length.
    Py_ssize_t start, end, at
    bint is_exact


cdef class WordCache:
    cdef Cached* slots
    cdef Py_ssize_t size, limit
    cdef list kept
    cdef object make
    cdef uint64_t masks[MAX_PACKED_LENGTH + 1][4]  # By length: the bytes to keep, and those to set.

    cdef int resize(self, Py_ssize_t size) except -1
    cdef object get(self, Text text, Py_ssize_t start, Py_ssize_t end)
    cdef void spell_key(self, Query* query, Text text) noexcept
    cdef object search(self, const Query* query, Text text)


cdef inline Py_ssize_t home_of(WordCache cache, const uint64_t* key) noexcept:
    cdef uint64_t mixed = (key[0] + key[1] * 0xd6e8feb86659fd93ULL) * 0x9e3779b97f4a7c15ULL
    return mixed >> 40 & (cache.size - 1)


cdef inline void prepare(
    WordCache cache, Query* query, Text text, Py_ssize_t start, Py_ssize_t end
) noexcept:
    """Prefetches a word's slot. Preparing several words before finding them hides the latency."""
    query.start, query.end = start, end
    if text.narrow != NULL and end - start <= MAX_PACKED_LENGTH and start + 16 <= text.length:
        pack(cache, query, text.narrow + start)
    else:
        cache.spell_key(query, text)
    query.at = home_of(cache, query.key)
    prefetch(cache.slots + query.at)


cdef inline void pack(WordCache cache, Query* query, const uint8_t* letters) noexcept:
    cdef const uint64_t* masks = cache.masks[query.end - query.start]
    cdef uint64_t[2] raw
    memcpy(raw, letters, 16)
    query.key[0], query.key[1] = raw[0] & masks[0], raw[1] & masks[1] | masks[3]
    query.is_exact = True


cdef inline object find(WordCache cache, const Query* query, Text text):
    cdef const Cached* slot = cache.slots + query.at
    if slot.key[0] == query.key[0] and slot.key[1] == query.key[1] and query.is_exact:
        return <object>slot.value
    return cache.search(query, text)

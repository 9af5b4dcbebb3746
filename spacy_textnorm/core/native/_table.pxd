from libc.stdint cimport uint32_t, uint64_t

from ._text cimport mix


cdef extern from *:
    """
    #if defined(__GNUC__)
    #define textnorm_prefetch(address) __builtin_prefetch(address)
    #else
    #define textnorm_prefetch(address) ((void)0)
    #endif
    """
    void prefetch "textnorm_prefetch"(const void*) noexcept


cdef class WordTable:
    cdef readonly object array
    cdef const uint64_t* slots
    cdef uint64_t size


cdef inline uint32_t look_up(WordTable table, uint64_t key) noexcept:
    """The value under a word's hash, or 0. A slot is a 32-bit fingerprint and a value."""
    key = mix(key)
    cdef uint64_t at = (key & 0xffffffffULL) * table.size >> 32
    while table.slots[at]:
        if table.slots[at] >> 32 == key >> 32:
            return <uint32_t>table.slots[at]
        at += 1
    return 0


cdef inline void prefetch_slot(WordTable table, uint64_t key) noexcept:
    """Starts to fetch a key's slot. A large table is slow unless many fetches overlap."""
    prefetch(table.slots + ((mix(key) & 0xffffffffULL) * table.size >> 32))

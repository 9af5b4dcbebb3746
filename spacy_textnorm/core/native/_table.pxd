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

cdef enum:
    CACHE_LINE = 64  # bytes


cdef class WordTable:
    cdef readonly object array
    cdef const uint64_t* slots
    cdef uint64_t size


cdef inline uint32_t look_up(WordTable table, uint64_t key) noexcept:
    """Returns the value for a word's hash, or 0. A slot holds a 32-bit fingerprint and a value."""
    return look_up_mixed(table, mix(key))


cdef inline uint64_t home_slot(WordTable table, uint64_t mixed) noexcept:
    return (mixed & 0xffffffffULL) * table.size >> 32


cdef inline uint32_t look_up_mixed(WordTable table, uint64_t mixed) noexcept:
    cdef uint64_t at = home_slot(table, mixed)
    while table.slots[at]:
        if table.slots[at] >> 32 == mixed >> 32:
            return <uint32_t>table.slots[at]
        at += 1
    return 0


cdef inline uint64_t prefetch_slot(WordTable table, uint64_t key) noexcept:
    """Prefetches a key's slot, and returns the key for `look_up_mixed`.

    A large table is slow unless many memory accesses overlap.
    """
    key = mix(key)
    prefetch(table.slots + home_slot(table, key))
    return key

# Sets that are held as the bits of one number.

from libc.stdint cimport uint32_t, uint64_t

cdef extern from *:
    """
    #if defined(__GNUC__)
    #define textnorm_lowest_bit __builtin_ctzll
    #else
    static inline int textnorm_lowest_bit(unsigned long long bits) {
        int place = 0;
        while (!(bits >> place & 1)) place++;
        return place;
    }
    #endif
    """
    int lowest_bit "textnorm_lowest_bit"(uint64_t bits) noexcept  # of a set that is not empty


cdef inline int count_bits(uint32_t bits) noexcept:
    bits -= bits >> 1 & 0x55555555U
    bits = (bits & 0x33333333U) + (bits >> 2 & 0x33333333U)
    return <uint32_t>(((bits + (bits >> 4)) & 0x0f0f0f0fU) * 0x01010101U) >> 24

# The declarations of _processor.h, which explains them.

from libc.stdint cimport uint32_t, uint64_t

cdef extern from "spacy_textnorm/core/native/_processor.h":
    const bint uses_avx2

    int count_bits(uint32_t bits) noexcept
    int lowest_bit(uint64_t bits) noexcept

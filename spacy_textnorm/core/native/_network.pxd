from libc.stdint cimport int8_t, uint64_t

from ._table cimport WordTable
from ._text cimport combine

cdef enum:
    MOST_FEATURES = 64
    MOST_UNITS = 128
    MOST_CLASSES = 64


cdef struct Features:
    int count
    uint64_t keys[MOST_FEATURES]


cdef class Network:
    cdef WordTable rows
    cdef const int8_t[:, ::1] embeddings
    cdef const float[::1] hidden_bias
    cdef const float[:, ::1] output  # a row for each unit, then the biases
    cdef float scale
    cdef readonly int classes

    cdef void score(self, const Features* features, float* logits) noexcept


cdef inline void add(Features* features, uint64_t value) noexcept:
    """Features are known by their place, so every example adds them in the same order."""
    features.keys[features.count] = combine(features.count + 1, value)
    features.count += 1

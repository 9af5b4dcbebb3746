from libc.stdint cimport int8_t, int16_t, uint64_t

from ._table cimport WordTable
from ._text cimport combine
from ._vectors cimport OutputLayer

cdef enum:
    MAX_FEATURES = 160

cdef extern from *:
    const uint64_t NO_FEATURE "UINT64_MAX"  # It pads a row of features, and has no embedding.


cdef struct Features:
    int count
    uint64_t keys[MAX_FEATURES]


cdef class Embeddings:
    cdef WordTable rows
    cdef const int8_t[:, ::1] embeddings
    cdef int units

    cdef void add_embeddings(self, const Features* features, int16_t* sums) noexcept


cdef class Network(Embeddings):
    cdef const float[::1] hidden_bias
    cdef const float[:, ::1] output  # a row for each unit, then the biases
    cdef OutputLayer layer
    cdef readonly int classes

    cdef void score(self, const Features* features, float* logits) noexcept


cdef inline void add(Features* features, uint64_t value) noexcept:
    """Adds a feature.

    Its key includes its position, so examples must add them in the same order.
    """
    add_in_place(features, features.count + 1, value)


cdef inline void add_in_place(Features* features, int place, uint64_t value) noexcept:
    """Adds a feature to a list that omits some. `place` counts the omitted ones too, from 1."""
    features.keys[features.count] = combine(place, value)
    features.count += 1

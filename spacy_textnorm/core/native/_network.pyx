"""The small network behind the sentence splitter and the tagger: one hidden layer over embeddings.

Each feature is a hash, such as that of "the next word is 'the'", and picks a row of weights:

    logits = relu(sum of the features' rows + bias) @ output

A feature that training did not keep adds nothing. The rows are stored as bytes, with one scale for
all. The design follows the small feed-forward networks of Botha et al. (2017), "Natural Language
Processing with Small Feed-Forward Networks".
"""

cimport cython
from libc.stdint cimport uint32_t
from libc.string cimport memset

from ._processor cimport uses_avx2
from ._table cimport look_up_mixed, prefetch, prefetch_slot
from ._vectors cimport CLASS_STRIP, MAX_UNITS, add_rows, apply_layer

import numpy as np

USES_AVX2, PADDING_FEATURE = bool(uses_avx2), NO_FEATURE


cdef class Embeddings:
    """A row of bytes for each feature that training kept."""

    def __init__(self, arrays):
        self.rows, self.embeddings = WordTable(arrays["rows"]), arrays["embeddings"]
        self.units = self.embeddings.shape[1]
        if not 0 < self.units <= MAX_UNITS:
            raise ValueError("the network's layers do not fit together")

    cdef void add_embeddings(self, const Features* features, int16_t* sums) noexcept:
        """Adds the features' rows to the hidden layer's sums."""
        cdef const int8_t* rows[MAX_FEATURES]
        cdef uint64_t[MAX_FEATURES] mixed
        cdef uint32_t row
        cdef int i, count = 0
        for i in range(features.count):
            mixed[i] = prefetch_slot(self.rows, features.keys[i])
        for i in range(features.count):
            row = look_up_mixed(self.rows, mixed[i])
            if 0 < row < self.embeddings.shape[0]:
                rows[count] = &self.embeddings[row, 0]
                prefetch(rows[count])
                count += 1
        add_rows(sums, rows, count, self.units)


@cython.final
cdef class Network(Embeddings):
    def __init__(self, arrays, float scale):
        Embeddings.__init__(self, arrays)
        cdef const float[:, ::1] output = arrays["output"]
        self.hidden_bias, self.classes, units = arrays["hidden_bias"], output.shape[1], self.units
        if not (self.classes > 0 and self.hidden_bias.shape[0] == units == output.shape[0] - 1):
            raise ValueError("the network's layers do not fit together")
        stride = (self.classes + CLASS_STRIP - 1) // CLASS_STRIP * CLASS_STRIP
        padded = np.zeros((units + 1, stride), np.float32)
        padded[:, : self.classes] = arrays["output"]
        self.output = padded
        self.layer = OutputLayer(
            units, self.classes, stride, scale, &self.hidden_bias[0], &self.output[0, 0]
        )

    cdef void score(self, const Features* features, float* logits) noexcept:
        """Writes a logit for each class. The caller must provide room for all of them."""
        cdef int16_t[MAX_UNITS] sums
        memset(sums, 0, sizeof(sums))
        self.add_embeddings(features, sums)
        apply_layer(&self.layer, sums, logits)

"""The small network behind the sentence splitter and the tagger: one hidden layer over embeddings.

Each feature is a hash, such as that of "the next word is 'the'", and picks a row of weights:

    logits = relu(sum of the features' rows + bias) @ output

A feature that training did not keep adds nothing. The rows are stored as bytes, with one scale for
all. The design follows the small feed-forward networks of Botha et al. (2017), "Natural Language
Processing with Small Feed-Forward Networks".
"""

cimport cython
from libc.stdint cimport int16_t, uint32_t

from ._table cimport prefetch_slot, look_up, prefetch


@cython.final
cdef class Network:
    def __cinit__(self, arrays, float scale):
        self.rows, self.scale = WordTable(arrays["rows"]), scale
        self.embeddings, self.hidden_bias = arrays["embeddings"], arrays["hidden_bias"]
        self.output = arrays["output"]
        self.classes = self.output.shape[1]
        units = self.embeddings.shape[1]
        if not (
            0 < units <= MOST_UNITS and 0 < self.classes <= MOST_CLASSES
            and self.hidden_bias.shape[0] == units == self.output.shape[0] - 1
        ):
            raise ValueError("the network's layers do not fit together")

    cdef void score(self, const Features* features, float* logits) noexcept:
        cdef int16_t sums[MOST_UNITS]
        cdef float totals[MOST_CLASSES]
        cdef uint32_t rows[MOST_FEATURES]
        cdef int i, j, units = self.embeddings.shape[1], classes = self.classes
        cdef const int8_t* row
        cdef const float* weights
        cdef float unit
        cdef float values[MOST_UNITS]
        cdef int active[MOST_UNITS]
        cdef int count = 0
        for i in range(features.count):
            prefetch_slot(self.rows, features.keys[i])
        for i in range(features.count):
            rows[i] = look_up(self.rows, features.keys[i])
            rows[i] *= rows[i] < self.embeddings.shape[0]
            prefetch(&self.embeddings[rows[i], 0])
        for j in range(units):
            sums[j] = 0
        for i in range(features.count):
            if rows[i]:
                row = &self.embeddings[rows[i], 0]
                for j in range(units):
                    sums[j] += row[j]
        for j in range(classes):
            totals[j] = self.output[units, j]
        for i in range(units):  # with no branch, which would be guessed wrong half the time
            values[count], active[count] = sums[i] * self.scale + self.hidden_bias[i], i
            count += values[count] > 0
        for i in range(count):
            weights, unit = &self.output[active[i], 0], values[i]
            for j in range(classes):
                totals[j] += unit * weights[j]
        for j in range(classes):
            logits[j] = totals[j]

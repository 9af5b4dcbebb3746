"""The inner loop of network.py: the forward pass, and one epoch of Adagrad."""

cimport cython
from libc.stdint cimport int64_t, uint32_t, uint64_t

from ._adagrad cimport add_times, descend, dot, portable_exp, uniform

import numpy as np

cdef float MIN_LOG_ODDS = -30  # A class's odds against the likeliest one are never lower than this.
cdef double MIN_ERROR = 1e-9  # An example with a smaller mean squared error is skipped.


@cython.final
cdef class Descent:
    """Works in place on a network's weights.

    Row 0 of `embeddings` has the hidden units' biases, and the last row of `output` the classes'.
    Each example is a row of `rows`, with the embedding row of each feature, or 0 for none.
    """

    cdef float[:, ::1] embeddings, output
    cdef const uint32_t[:, ::1] rows
    cdef int units, classes
    # The state of the current example:
    cdef uint32_t[::1] kept  # the rows of the features that survived dropout
    cdef float[::1] hidden, probabilities

    def __cinit__(self, embeddings, output, rows):
        self.embeddings, self.output, self.rows = embeddings, output, rows
        self.units, self.classes = embeddings.shape[1], output.shape[1]
        self.kept = np.zeros(rows.shape[1], np.uint32)
        self.hidden = np.ones(self.units + 1, np.float32)  # The last 1 multiplies the biases.
        self.probabilities = np.zeros(self.classes, np.float32)

    def predict(self):
        """Returns each example's probability for each class."""
        cdef float[:, ::1] result = np.empty((self.rows.shape[0], self.classes), np.float32)
        cdef uint64_t seed = 0
        cdef Py_ssize_t at
        for at in range(self.rows.shape[0]):
            self.forward(at, 0, &seed)
            result[at] = self.probabilities
        return result.base

    def epoch(
        self, float[::1] embedding_squares, float[::1] output_squares, const int64_t[::1] labels,
        const int64_t[::1] order, float rate, float dropout, uint64_t seed,
    ):
        """Takes one step for each example. The squares are Adagrad's sums for each row."""
        cdef int units = self.units, classes = self.classes, count, i
        cdef float[::1] gradient = np.zeros(units + 1, np.float32)
        cdef float* back = &gradient[0]
        cdef float* hidden = &self.hidden[0]
        cdef float* error = &self.probabilities[0]
        cdef float* weights
        cdef float gain = 1 / (1 - dropout), size
        cdef Py_ssize_t step, row
        for step in range(order.shape[0]):
            count = self.forward(order[step], dropout, &seed)
            error[labels[order[step]]] -= 1
            size = dot(error, error, classes) / classes
            if size < MIN_ERROR:
                continue
            for i in range(units + 1):
                weights = &self.output[i, 0]
                back[i] = gain * dot(error, weights, classes) if hidden[i] else 0
                if hidden[i]:
                    descend(weights, &output_squares[i], error, hidden[i], size, rate, classes)
            size = dot(back, back, units) / units
            descend(&self.embeddings[0, 0], &embedding_squares[0], back, 1, size, rate, units)
            for i in range(count):
                row = self.kept[i]
                weights = &self.embeddings[row, 0]
                descend(weights, &embedding_squares[row], back, gain, size, rate, units)

    cdef inline int forward(self, Py_ssize_t at, float dropout, uint64_t* seed) noexcept:
        """Fills in the state for one example, and returns how many of its features were kept."""
        cdef int units = self.units, classes = self.classes, count = 0, i
        cdef float* hidden = &self.hidden[0]
        cdef float* scores = &self.probabilities[0]
        cdef float gain = 1 / (1 - dropout), top, total = 0
        for i in range(self.rows.shape[1]):
            self.kept[count] = self.rows[at, i]
            count += self.rows[at, i] != 0 and uniform(seed) >= dropout
        for i in range(units):
            hidden[i] = self.embeddings[0, i]
        for i in range(count):
            add_times(hidden, &self.embeddings[self.kept[i], 0], gain, units)
        for i in range(classes):
            scores[i] = self.output[units, i]
        for i in range(units):
            hidden[i] = hidden[i] * gain if hidden[i] > 0 and uniform(seed) >= dropout else 0
            if hidden[i]:
                add_times(scores, &self.output[i, 0], hidden[i], classes)
        top = scores[0]
        for i in range(classes):
            top = max(top, scores[i])
        for i in range(classes):
            scores[i] = portable_exp(max(scores[i] - top, MIN_LOG_ODDS))
            total += scores[i]
        for i in range(classes):
            scores[i] /= total
        return count

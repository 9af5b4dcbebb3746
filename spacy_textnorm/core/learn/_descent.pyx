"""The inner loop of network.py: the forward pass, and one epoch of Adagrad."""

cimport cython
from libc.stdint cimport int32_t, int64_t, uint32_t, uint64_t
from libc.string cimport memcpy, memset

from ..native._table cimport CACHE_LINE, prefetch
from ._adagrad cimport dot, portable_exp, step_size, uniform

import numpy as np

cdef extern from "spacy_textnorm/core/learn/_rows.h":
    void sum_rows(float*, const float*, const uint32_t*, const float*, int, int) noexcept
    void move_rows(float*, const uint32_t*, const float*, int, const float*, int) noexcept
    void multiply_rows(float*, const float*, const uint32_t*, int, const float*, int) noexcept

cdef float MIN_LOG_ODDS = -30  # A class's odds against the likeliest one are never lower than this.
cdef double MIN_ERROR = 1e-9  # An example with a smaller mean squared error is skipped.
# The loss of each head after the first is multiplied by this. Otherwise a word's dozen features
# would outweigh its part of speech.
MINOR_HEAD_WEIGHT = 0.3
cdef float MINOR_WEIGHT = MINOR_HEAD_WEIGHT


@cython.final
cdef class Descent:
    """Works in place on a network's weights.

    Row 0 of `embeddings` has the hidden units' biases, and the last row of `output` the classes'.
    `heads` has the first class of each softmax, and then the number of classes. Each example is a
    row of `rows`, with the embedding row of each feature, or 0 for none.
    """

    cdef float[:, ::1] embeddings, output
    cdef const int32_t[::1] heads
    cdef const uint32_t[:, ::1] rows
    cdef int units, classes
    # The state of the current example:
    cdef uint32_t[::1] kept  # the biases' row, and those of the features that survived dropout
    cdef uint32_t[::1] active  # the hidden units that are above 0, and then the biases' row
    cdef int kept_count, active_count
    cdef float[::1] hidden, probabilities
    cdef float[::1] activations  # the value of each active unit, and 1 for the biases
    cdef float[::1] factors  # room for a number for each row that is kept or active

    def __cinit__(self, embeddings, output, heads, rows):
        self.embeddings, self.output, self.heads, self.rows = embeddings, output, heads, rows
        self.units, self.classes = embeddings.shape[1], output.shape[1]
        size = max(rows.shape[1], self.units) + 2
        self.kept, self.active = np.zeros((2, size), np.uint32)
        self.hidden, self.activations, self.factors = np.zeros((3, size), np.float32)
        self.probabilities = np.zeros(self.classes, np.float32)

    def predict(self):
        """Returns each example's probability for each class."""
        cdef float[:, ::1] result = np.empty((self.rows.shape[0], self.classes), np.float32)
        cdef uint64_t seed = 0
        cdef Py_ssize_t at
        for at in range(self.rows.shape[0]):
            self.forward(at, 0, 0, &seed)
            result[at] = self.probabilities
        return result.base

    def epoch(
        self, float[::1] embedding_squares, float[::1] output_squares, const int32_t[:, ::1] labels,
        const int64_t[::1] order, float rate, float dropout, float unit_dropout, uint64_t seed,
    ):
        """Takes one step for each example. The squares are Adagrad's sums for each row.

        `labels` has an example's class within each head, or a negative number if it is unknown.
        """
        cdef int units = self.units, classes = self.classes, i
        cdef float[::1] gradient = np.zeros(units, np.float32)
        cdef float* back = &gradient[0]
        cdef float* error = &self.probabilities[0]
        cdef float* steps = &self.factors[0]
        cdef const uint32_t* kept = &self.kept[0]
        cdef const uint32_t* active = &self.active[0]
        cdef float gain = 1 / (1 - dropout), unit_gain = 1 / (1 - unit_dropout), size
        cdef Py_ssize_t step
        for step in range(order.shape[0]):
            if step + 1 < order.shape[0]:
                prefetch_row(&self.rows[order[step + 1], 0], self.rows.shape[1])
            self.forward(order[step], dropout, unit_dropout, &seed)
            self.subtract_labels(&labels[order[step], 0])
            size = dot(error, error, classes) / classes
            if size < MIN_ERROR:
                continue

            memset(back, 0, units * sizeof(float))
            multiply_rows(back, &self.output[0, 0], active, self.active_count - 1, error, classes)
            for i in range(units):
                back[i] *= unit_gain
            for i in range(self.active_count):
                steps[i] = step_size(&output_squares[active[i]], self.activations[i], size, rate)
            move_rows(&self.output[0, 0], active, steps, self.active_count, error, classes)

            size = dot(back, back, units) / units
            for i in range(self.kept_count):
                steps[i] = step_size(&embedding_squares[kept[i]], gain if i else 1, size, rate)
            move_rows(&self.embeddings[0, 0], kept, steps, self.kept_count, back, units)

    cdef inline void forward(
        self, Py_ssize_t at, float dropout, float unit_dropout, uint64_t* seed
    ) noexcept:
        """Fills in the state for one example."""
        cdef int units = self.units, classes = self.classes, count = 1, i, unit
        cdef const uint32_t* features = &self.rows[at, 0]
        cdef uint32_t* kept = &self.kept[0]
        cdef uint32_t* active = &self.active[0]
        cdef float* hidden = &self.hidden[0]
        cdef float* activations = &self.activations[0]
        cdef float* scores = &self.probabilities[0]
        cdef float* gains = &self.factors[0]
        cdef float gain = 1 / (1 - dropout), unit_gain = 1 / (1 - unit_dropout)
        for i in range(self.rows.shape[1]):  # Each list is made without a branch.
            kept[count] = features[i]
            count += features[i] != 0
        self.kept_count = count = 1 + drop_out(kept + 1, count - 1, dropout, seed)
        for i in range(count):
            gains[i] = gain
            prefetch_row(&self.embeddings[kept[i], 0], units)
        memcpy(hidden, &self.embeddings[0, 0], units * sizeof(float))
        sum_rows(hidden, &self.embeddings[0, 0], kept + 1, gains, count - 1, units)

        count = 0
        for unit in range(units):
            active[count] = unit
            count += hidden[unit] > 0
        count = drop_out(active, count, unit_dropout, seed)
        for i in range(count):
            activations[i] = hidden[active[i]] * unit_gain
        active[count], activations[count], self.active_count = units, 1, count + 1
        memcpy(scores, &self.output[units, 0], classes * sizeof(float))
        sum_rows(scores, &self.output[0, 0], active, activations, count, classes)
        for i in range(self.heads.shape[0] - 1):
            softmax(scores + self.heads[i], self.heads[i + 1] - self.heads[i])

    cdef inline void subtract_labels(self, const int32_t* labels) noexcept:
        """Turns the probabilities into the gradient of the loss with respect to the logits."""
        cdef float* error = &self.probabilities[0]
        cdef float weight
        cdef int head, i
        for head in range(self.heads.shape[0] - 1):
            weight = 0 if labels[head] < 0 else MINOR_WEIGHT if head else 1
            if labels[head] >= 0:
                error[self.heads[head] + labels[head]] -= 1
            for i in range(self.heads[head], self.heads[head + 1]):
                error[i] *= weight


cdef inline void prefetch_row(const void* row, int size) noexcept:
    """Prefetches a row of numbers of four bytes each."""
    cdef int line
    for line in range((4 * size + CACHE_LINE - 1) // CACHE_LINE):
        prefetch(<const char*>row + line * CACHE_LINE)


cdef inline int drop_out(uint32_t* items, int count, float share, uint64_t* seed) noexcept:
    """Removes a share of the items at random, and returns how many are left."""
    cdef int i, left = 0
    for i in range(count):
        items[left] = items[i]
        left += uniform(seed) >= share
    return left


cdef inline void softmax(float* scores, int classes) noexcept:
    """Turns logits into probabilities."""
    cdef float top = scores[0], total = 0
    cdef int i
    for i in range(classes):
        top = max(top, scores[i])
    for i in range(classes):
        scores[i] = portable_exp(max(scores[i] - top, MIN_LOG_ODDS))
        total += scores[i]
    for i in range(classes):
        scores[i] /= total

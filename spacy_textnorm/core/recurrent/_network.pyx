"""Runs a stack of bidirectional gated recurrent units (Cho et al. 2014), in integers.

A word's input is the squashed sum of its own features' embeddings. For an input x, each direction
of a layer moves from the state h to the next:

    update, reset = gate(W x + U h), gate(W' x + U' h)
    h += update * (squash(W" x + reset * U" h) - h)

The next layer's input is the states of both directions. The logits are an affine function of the
last layer's states and the word's own input. layers.py has the same network in floating point.
"""

cimport cython
from libc.string cimport memcpy, memset

from ..native._processor cimport uses_avx2
from ..native._table cimport CACHE_LINE, prefetch

import numpy as np

cdef enum:
    FORWARDS, BACKWARDS

cdef enum:
    MAX_CLASSES = 4096
    MAX_BIAS = 1 << 20

# These tell the trainer how to round. A weight stands for its value times its row's scale times
# WEIGHT_UNIT, a bias for its value times SUM_UNIT, and an embedding for its value times LEVEL_UNIT.
SUM_UNIT, LEVEL_UNIT = 1.0 / (1 << SUM_BITS), 1.0 / (1 << LEVEL_BITS)
WEIGHT_UNIT = SUM_UNIT / LEVEL_UNIT / (1 << SCALE_BITS)
LARGEST_WEIGHT, LARGEST_SCALE, LONGEST_READING = MAX_WEIGHT, MAX_SCALE, MAX_WORDS

cdef uint8_t[MAX_STATES] INITIAL_LEVELS
memset(INITIAL_LEVELS, ZERO_LEVEL, MAX_STATES)


@cython.final
cdef class RecurrentNetwork:
    """Reads the arrays that `RecurrentTrainer.export` made."""

    def __cinit__(self, arrays):
        self.embeddings, self.owned = Embeddings(arrays), []
        self.layers = sum([f"input_{layer}_0" in arrays for layer in range(MAX_LAYERS)])
        self.units, self.classes = arrays["recurrent_0_0"].shape[1], len(arrays["output"])
        cdef int width = self.embeddings.units, sums = GATES * self.units, layer, direction
        if not (self.layers and sums % OUTPUT_STRIP == 0 and self.classes <= MAX_CLASSES):
            raise ValueError("the recurrent network's layers do not fit together")
        # This comes first, since its limit on inputs keeps the units below MAX_STATES.
        self.output = self.matrix(arrays, "output", DIRECTIONS * self.units + width, self.classes)
        for layer in range(self.layers):
            inputs = DIRECTIONS * self.units if layer else width
            for direction in range(DIRECTIONS):
                self.directions[layer][direction] = Direction(
                    self.matrix(arrays, f"input_{layer}_{direction}", inputs, sums),
                    self.matrix(arrays, f"recurrent_{layer}_{direction}", self.units, sums),
                )
        self.word_size = DIRECTIONS * sums * sizeof(int16_t) + width

    cdef Matrix matrix(self, arrays, str name, int inputs, int outputs) except *:
        """Checks a matrix, pads its outputs to whole strips, and lays it out for this processor."""
        weights, scales, biases = arrays[name], arrays[f"{name}_scales"], arrays[f"{name}_biases"]
        if not (
            0 < inputs <= MAX_INPUTS and inputs % INPUT_STRIP == 0 and outputs > 0
            and weights.shape == (outputs, inputs) and scales.shape == biases.shape == (outputs,)
            and is_within(weights, MAX_WEIGHT) and is_within(scales, MAX_SCALE)
            and is_within(biases, MAX_BIAS)
        ):
            raise ValueError(f"the recurrent network's matrix {name} is inconsistent")
        padded = (outputs + OUTPUT_STRIP - 1) // OUTPUT_STRIP * OUTPUT_STRIP
        rows, columns = np.zeros((padded, inputs), np.int8), np.zeros((3, padded), np.int32)
        rows[:outputs] = weights
        columns[:, :outputs] = -ZERO_LEVEL * rows[:outputs].sum(axis=1), scales, biases
        if uses_avx2:
            rows = rows.reshape(padded, -1, INPUT_GROUP).swapaxes(0, 1)
        cdef const int8_t[::1] flat = aligned(rows.ravel())
        cdef const int32_t[:, ::1] vectors = columns
        self.owned += flat, vectors
        return Matrix(inputs, padded, &flat[0], &vectors[0, 0], &vectors[1, 0], &vectors[2, 0])

    cdef void encode(self, const Features* features, int16_t* word) noexcept:
        """Writes what needs no context: the first layer's sums from a word's input, and the input.

        `word` must point to `word_size` bytes.
        """
        cdef int16_t[MAX_INPUTS] totals
        cdef int sums = GATES * self.units, i
        cdef uint8_t* levels = <uint8_t*>(word + DIRECTIONS * sums)
        memset(totals, 0, sizeof(totals))
        self.embeddings.add_embeddings(features, totals)
        for i in range(self.embeddings.units):
            levels[i] = level_of(squash(totals[i] * (1 << SUM_BITS - LEVEL_BITS)))
        for i in range(DIRECTIONS):
            multiply(&self.directions[0][i].input, levels, word + i * sums)

    cdef void begin(self, Reading* reading, int length) noexcept:
        """Starts on the first `length` of `reading.words`, and runs all but the last layer."""
        cdef int layer, direction, at
        cdef size_t line
        for at in range(length):
            for line in range((self.word_size + CACHE_LINE - 1) // CACHE_LINE):
                prefetch(<const char*>reading.words[at] + line * CACHE_LINE)
        reading.length = length
        for layer in range(self.layers):
            for direction in range(DIRECTIONS):
                reading.done[layer][direction] = 0
                memset(reading.states[layer][direction], 0, self.units * sizeof(int16_t))
                if layer < self.layers - 1:
                    self.read(reading, layer, direction, length)

    cdef void add_logits(self, Reading* reading, int at, float* logits) noexcept:
        """Adds one word's logits to those given. The last layer reads no further than it must."""
        cdef int16_t[MAX_CLASSES + OUTPUT_STRIP] sums
        cdef int last = self.layers - 1, i
        cdef uint8_t* levels = reading.levels[last][at]
        self.read(reading, last, FORWARDS, at + 1)
        self.read(reading, last, BACKWARDS, reading.length - at)
        cdef const int16_t* own = reading.words[at] + DIRECTIONS * GATES * self.units
        memcpy(levels + DIRECTIONS * self.units, own, self.embeddings.units)
        multiply(&self.output, levels, sums)
        for i in range(self.classes):
            logits[i] += sums[i] / <float>(1 << SUM_BITS)

    cdef void read(self, Reading* reading, int layer, int direction, int count) noexcept:
        """Goes on in one direction of a layer, until it has read `count` words."""
        cdef const Direction* weights = &self.directions[layer][direction]
        cdef int16_t[GATES * MAX_STATES] from_input, from_state
        cdef const int16_t* sums = from_input
        cdef const uint8_t* before
        cdef int step = 1 if direction == FORWARDS else -1, first = direction * self.units, done, at
        for done in range(reading.done[layer][direction], count):
            at = done if direction == FORWARDS else reading.length - 1 - done
            if layer:
                multiply(&weights.input, reading.levels[layer - 1][at], from_input)
            else:
                sums = reading.words[at] + GATES * first
            before = &reading.levels[layer][at - step][first] if done else &INITIAL_LEVELS[0]
            multiply(&weights.recurrent, before, from_state)
            update_states(
                sums, from_state, reading.states[layer][direction],
                reading.levels[layer][at] + first, self.units,
            )
            reading.done[layer][direction] = done + 1


cdef bint is_within(array, int limit) except -1:
    return -limit <= array.min() and array.max() <= limit


cdef object aligned(array):
    """Returns a copy of an array of bytes that starts at a cache line, where loads are fastest."""
    room = np.empty(len(array) + CACHE_LINE, array.dtype)
    copy = room[-room.ctypes.data % CACHE_LINE :][: len(array)]
    copy[:] = array
    return copy

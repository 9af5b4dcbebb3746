from libc.stdint cimport int16_t, int32_t, int8_t, uint8_t

from ..native._network cimport Embeddings, Features

cdef extern from "spacy_textnorm/core/recurrent/_cells.h":
    enum:
        SUM_BITS
        LEVEL_BITS
        SCALE_BITS
        ZERO_LEVEL
        MAX_WEIGHT
        MAX_SCALE
        MAX_INPUTS
        INPUT_GROUP
        INPUT_STRIP
        OUTPUT_STRIP

    ctypedef struct Matrix:
        int inputs, outputs
        const int8_t* weights
        const int32_t* offsets
        const int32_t* scales
        const int32_t* biases

    int16_t squash(int32_t total) noexcept
    uint8_t level_of(int16_t state) noexcept
    void multiply(const Matrix* matrix, const uint8_t* levels, int16_t* sums) noexcept
    void update_states(
        const int16_t* from_input, const int16_t* from_state, int16_t* states, uint8_t* levels,
        int units,
    ) noexcept

cdef enum:
    MAX_WORDS = 64  # in one reading
    MAX_LAYERS = 3
    MAX_STATES = 128  # in one direction of a layer
    DIRECTIONS = 2
    GATES = 3  # Each unit has three weighted sums.


cdef struct Direction:  # A layer's units that read forwards, or those that read backwards.
    Matrix input, recurrent


cdef struct Reading:  # The state of the network as it reads one stretch of words.
    int length
    const int16_t* words[MAX_WORDS]  # as `encode` wrote them
    int done[MAX_LAYERS][DIRECTIONS]  # the number of words that each direction has read
    int16_t states[MAX_LAYERS][DIRECTIONS][MAX_STATES]  # after the last of those words
    uint8_t levels[MAX_LAYERS][MAX_WORDS][MAX_INPUTS]  # the states of both directions at each word


cdef class RecurrentNetwork:
    cdef Embeddings embeddings
    cdef Direction directions[MAX_LAYERS][DIRECTIONS]
    cdef Matrix output
    cdef list owned  # the arrays that the matrices point into
    cdef int layers, units
    cdef readonly int classes
    cdef size_t word_size  # the bytes that `encode` writes

    cdef void encode(self, const Features* features, int16_t* word) noexcept
    cdef void begin(self, Reading* reading, int length) noexcept
    cdef void add_logits(self, Reading* reading, int at, float* logits) noexcept
    cdef void read(self, Reading* reading, int layer, int direction, int count) noexcept
    cdef Matrix matrix(self, arrays, str name, int inputs, int outputs) except *

# The arithmetic that the networks' trainers share. Adagrad (Duchi, Hazan and Singer 2011) scales
# each step by the gradients so far: weights -= rate * gradient / sqrt(sum of squared gradients).
#
# Training magnifies any difference in rounding, so every processor must round alike. The order of
# each sum is fixed, setup.py forbids fused multiply-adds, and the exponential function is our own.

from libc.math cimport sqrtf
from libc.stdint cimport uint64_t

cdef extern from "spacy_textnorm/core/learn/_exp.h":
    float portable_exp(float x) noexcept

cdef enum:
    LANES = 8  # A dot product has this many partial sums, so that it can be vectorized.


cdef inline float uniform(uint64_t* state) noexcept:
    """Returns a random number from 0 to 1, from a linear congruential generator."""
    state[0] = state[0] * 6364136223846793005ULL + 1442695040888963407ULL
    return (state[0] >> 40) / <float>(1 << 24)


cdef inline void add_times(float* to, const float* row, float times, int size) noexcept:
    cdef int i
    for i in range(size):
        to[i] += times * row[i]


cdef inline float dot(const float* a, const float* b, int size) noexcept:
    cdef float[LANES] sums
    cdef float total = 0
    cdef int i, lane, blocks = size // LANES
    for lane in range(LANES):
        sums[lane] = 0
    for i in range(blocks):
        for lane in range(LANES):
            sums[lane] += a[lane] * b[lane]
        a, b = a + LANES, b + LANES
    for i in range(size - blocks * LANES):
        total += a[i] * b[i]
    for lane in range(LANES):
        total += sums[lane]
    return total


cdef inline void descend(
    float* weights, float* squares, const float* gradient, float times, float size, float rate,
    int n,
) noexcept:
    """Updates a row of weights by `times * gradient`. `size` is the mean square of `gradient`.

    The whole row shares one running sum of squares.
    """
    add_times(weights, gradient, step_size(squares, times, size, rate), n)


cdef inline float step_size(float* squares, float times, float size, float rate) noexcept:
    """Adds a gradient to a row's sum of squares, and returns the multiple to add to the row."""
    squares[0] += times * times * size
    return -rate * times / sqrtf(squares[0])

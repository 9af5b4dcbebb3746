# The arithmetic that both networks' training shares. Adagrad (Duchi, Hazan and Singer 2011) scales
# each step by the gradients so far: weights -= rate * gradient / sqrt(sum of squared gradients).
#
# Training magnifies any difference in rounding, so every processor must round alike. The compiler is
# not allowed to reorder a sum, or to fuse it with a product.

cdef enum:
    LANES = 8  # partial sums of a dot product, which vector instructions can work on side by side


cdef inline float uniform(uint64_t* state) noexcept:
    """A random number from 0 to 1, by a linear congruential generator."""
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
    """A row of weights has one running sum of squares. `size` is the gradient's mean square."""
    squares[0] += times * times * size
    add_times(weights, gradient, -rate * times / sqrtf(squares[0]), n)

# The arithmetic that both networks' training shares. Adagrad (Duchi, Hazan and Singer 2011) scales
# each step by the gradients so far: weights -= rate * gradient / sqrt(sum of squared gradients).

cdef inline float uniform(uint64_t* state) noexcept:
    """A random number from 0 to 1, by a linear congruential generator."""
    state[0] = state[0] * 6364136223846793005ULL + 1442695040888963407ULL
    return (state[0] >> 40) / <float>(1 << 24)


cdef inline void add_times(float* to, const float* row, float times, int size) noexcept:
    cdef int i
    for i in range(size):
        to[i] += times * row[i]


cdef inline float dot(const float* a, const float* b, int size) noexcept:
    cdef float total = 0
    cdef int i
    for i in range(size):
        total += a[i] * b[i]
    return total


cdef inline void descend(
    float* weights, float* squares, const float* gradient, float times, float size, float rate,
    int n,
) noexcept:
    """A row of weights has one running sum of squares. `size` is the gradient's mean square."""
    squares[0] += times * times * size
    add_times(weights, gradient, -rate * times / sqrtf(squares[0]), n)

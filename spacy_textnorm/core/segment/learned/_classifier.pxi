# The network of native/_network.pyx, in a form that is several times faster for a yes or a no.
#
# Most of the time of either stage goes on finding features' rows, and a hash table's branches cannot
# be predicted there. So this table has buckets of two slots, which are both compared. A slot has a
# fingerprint and a row's number. Of three features that fall in one bucket, the weakest is lost.

cdef enum:
    ROW_MASK = (1 << 20) - 1
    WEIGHT_RANGE = 1000  # The output weights are rounded to integers up to this size.
    MAX_HIDDEN_BIAS = 20000  # With the largest sum of rows, this still fits 16 bits.

BUCKETS_PER_ROW = 2


cdef inline uint64_t spread(uint64_t key) noexcept:
    """The result's high half chooses a bucket, and the bits below it are the fingerprint."""
    return (key ^ key >> 32) * 0xD6E8FEB86659FD93ULL


cdef inline uint64_t bucket_of(uint64_t mixed, uint64_t buckets) noexcept:
    return (mixed >> 32) * buckets >> 32


def bucket_table(const uint64_t[::1] keys not None):
    """Returns the buckets for some features, strongest first, whose rows are numbered from 1."""
    cdef Py_ssize_t row, count = min(keys.shape[0], ROW_MASK)
    table = np.zeros((BUCKETS_PER_ROW * count + 1, 2), np.uint32)
    cdef uint32_t[:, ::1] buckets = table
    cdef uint32_t* slots
    cdef uint64_t mixed
    for row in range(1, count + 1):
        mixed = spread(keys[row - 1])
        slots = &buckets[bucket_of(mixed, buckets.shape[0]), 0]
        if not slots[1] and not (slots[0] and (slots[0] ^ <uint32_t>mixed) <= ROW_MASK):
            slots[slots[0] != 0] = <uint32_t>mixed & ~(<uint32_t>ROW_MASK) | row
    return table


cdef object aligned(array):
    """Returns a copy that starts on a cache line, so that no row needs two."""
    memory = np.empty(array.nbytes + CACHE_LINE, np.uint8)
    start = -memory.ctypes.data % CACHE_LINE
    copy = memory[start : start + array.nbytes].view(array.dtype).reshape(array.shape)
    copy[...] = array
    return copy


@cython.final
cdef class Classifier:
    """`arrays` are a network's, with `buckets` for `rows`. Row 0 of the embeddings is zeros.

    A row has the UNITS weights of each of `places` hidden layers.
    """

    def __cinit__(self, arrays, float scale, int places):
        self.buckets, self.embeddings = arrays["buckets"], aligned(arrays["embeddings"])
        hidden_bias, output = arrays["hidden_bias"], arrays["output"]
        shapes = self.buckets.shape[1], self.embeddings.shape[1], hidden_bias.shape, output.shape
        if shapes != (2, places * UNITS, (UNITS,), (UNITS + 1, 2)):
            raise ValueError("the network's layers do not fit together")
        if (arrays["buckets"] & ROW_MASK).max() >= self.embeddings.shape[0]:
            raise ValueError("a feature has no row")
        is_finite = np.isfinite(hidden_bias).all() and np.isfinite(output).all()
        if not (is_finite and 0 < scale < np.inf):
            raise ValueError("the network has a weight that is not a number")
        hidden_bias, output = hidden_bias.astype(float), output.astype(float)
        weights = output[:, 1] - output[:, 0]
        step = (abs(weights[:UNITS]).max() or 1) / WEIGHT_RANGE
        limit = MAX_HIDDEN_BIAS
        self.weights = [round(weight) for weight in weights[:UNITS] / step]
        self.hidden_bias = [round(bias) for bias in (hidden_bias / scale).clip(-limit, limit)]
        self.scale, self.bias, self.places = scale * step, weights[UNITS], places


cdef inline void prefetch_buckets(Classifier network, const Features* features) noexcept:
    cdef int i
    for i in range(features.count):
        prefetch(&network.buckets[bucket_of(spread(features.keys[i]), network.buckets.shape[0]), 0])


cdef inline void find_rows(
    Classifier network, const Features* features, const int8_t** rows
) noexcept:
    """Points to each feature's row, and prefetches it."""
    cdef const uint32_t* buckets = &network.buckets[0, 0]
    cdef const int8_t* embeddings = &network.embeddings[0, 0]
    cdef uint64_t mixed, size = network.buckets.shape[0], width = network.embeddings.shape[1]
    cdef const uint32_t* slots
    cdef uint32_t first, second, fingerprint
    cdef int i
    for i in range(features.count):
        mixed = spread(features.keys[i])
        slots = buckets + 2 * bucket_of(mixed, size)
        # A slot with the right fingerprint is left with only its row's number.
        fingerprint = <uint32_t>mixed & ~(<uint32_t>ROW_MASK)
        first, second = slots[0] ^ fingerprint, slots[1] ^ fingerprint
        first = min(first, second)
        rows[i] = embeddings + width * (first & -<uint32_t>(first <= ROW_MASK))
        prefetch(rows[i])


cdef inline float logit_of(Classifier network, const int16_t* sums) noexcept:
    cdef int32_t total = 0
    cdef int16_t value
    cdef int i
    for i in range(UNITS):
        value = sums[i] + network.hidden_bias[i]
        value = value if value > 0 else 0
        total += value * network.weights[i]
    return total * network.scale + network.bias


cdef inline float logistic(float logit) noexcept:
    return 1 / (1 + expf(-logit))

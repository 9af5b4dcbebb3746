# The first stage: the probability of a cut at each gap.
#
# The network sees the features of the two clusters on each side of the gap. A feature has other
# weights at each of those four places, and one row holds them all. So a cluster's features are
# looked up once, and added to the hidden layers of four gaps together, as in a convolution.

cdef enum:
    WINDOW = 4
    BATCH = 32  # The rows of this many clusters are fetched together.

HIDDEN_UNITS, GAP_PLACES = UNITS, WINDOW
# A gap whose probability is this close to 0 or to 1 is settled.
cdef float MIN_DOUBT = 0.02
cdef float SURE_LOGIT = logf((1 - MIN_DOUBT) / MIN_DOUBT)


cdef void score_gaps(Segmenter segmenter, Run run) noexcept:
    """Sets the `chance` of each gap, which is exactly 0 or 1 if the gap is settled."""
    cdef Classifier network = segmenter.gap_network
    cdef Features features
    cdef const int8_t* rows[BATCH][MAX_CLUSTER_FEATURES]
    cdef int16_t[(BATCH + WINDOW) * UNITS] sums  # from the gap before cluster `first` - 1
    cdef Py_ssize_t first = -1, count, i
    cdef float logit
    for i in range(-1, min(<Py_ssize_t>BATCH, run.length + 1)):
        describe_ngrams(run.clusters + i, &features)
        prefetch_buckets(network, &features)
    match_words(segmenter.lexicon, run)
    memset(sums, 0, WINDOW * UNITS * sizeof(int16_t))
    while first <= run.length:
        count = min(<Py_ssize_t>BATCH, run.length + 1 - first)
        for i in range(count):
            describe_cluster(segmenter, run.clusters + first + i, &features)
            find_rows(network, &features, rows[i])
        memset(sums + WINDOW * UNITS, 0, count * UNITS * sizeof(int16_t))
        for i in range(count):
            add_rows(sums + i * UNITS, rows[i], features.count, WINDOW * UNITS)
        for i in range(max(0, 2 - first), count):
            logit = logit_of(network, sums + i * UNITS)
            run.clusters[first + i - 1].chance = (
                logistic(logit) if fabsf(logit) < SURE_LOGIT else logit > 0
            )
        memmove(sums, sums + count * UNITS, WINDOW * UNITS * sizeof(int16_t))
        first += count
    run.clusters[0].chance = run.clusters[run.length].chance = 1


cdef inline void describe_ngrams(const Cluster* c, Features* out) noexcept:
    cdef uint64_t pair = combine(c.key, c[1].key)
    out.count = 0
    add(out, c.key)
    add(out, pair)
    add(out, combine((c - 1).key, pair))


cdef inline void describe_cluster(Segmenter segmenter, const Cluster* c, Features* out) noexcept:
    describe_ngrams(c, out)
    add(out, pack((c - 1).kind, c.kind, c[1].kind))
    add(out, pack(level(c.with_next, WITHIN), level(c.with_next, ACROSS), c.kind, c[1].kind))
    describe_matches(c, &c.known, out)
    if segmenter.has_dictionary:
        describe_matches(c, &c.listed, out)


cdef inline void describe_matches(const Cluster* c, const Matches* m, Features* out) noexcept:
    add(out, pack(
        m.ending >> LEVEL_BITS, m.beginning >> LEVEL_BITS, m.crossing >> LEVEL_BITS, c.kind
    ))
    add(out, pack(m.beginning, c.kind))
    add(out, pack(m.ending, (c - 1).kind))


cdef inline uint64_t pack(uint8_t a, uint8_t b, uint8_t c=0, uint8_t d=0, uint8_t e=0) noexcept:
    """Makes one feature of several small numbers."""
    return <uint64_t>e << 32 | <uint64_t>d << 24 | c << 16 | b << 8 | a

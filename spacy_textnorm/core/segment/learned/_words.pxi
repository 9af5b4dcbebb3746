# The second stage: the best sequence of words through the gaps that are in doubt.

cdef enum:
    MAX_ENDS = 8  # This many ends are tried for each start, which keeps the time linear.
    MAX_LENGTH = 8  # Longer words and neighbours are not told apart.
    LONG = 3  # Most features tell only one cluster, two, and more apart.
    LOGIT_OFFSET = 101  # It keeps a logit positive, so that casts round it down.

# The best words are those with the greatest sum of their probabilities, each less this much. That
# nearly maximizes the expected F1 of words.
cdef float WORD_COST = 0.35
# The network is not asked about a word to which the first stage gives less than this probability.
cdef float MIN_CHANCE = 0.005


cdef int choose_words(Segmenter segmenter, Run run, list examples) except -1:
    """Sets `word_start` along the best path. Training passes a list, to collect the features."""
    cdef Cluster* c = run.clusters
    cdef Py_ssize_t first, stop
    cdef int ends
    cdef float unbroken, chance, score
    for first in range(run.length):
        if c[first].chance == 0:
            continue
        stop, ends, unbroken = first, 0, c[first].chance
        while ends < MAX_ENDS and unbroken > 0:
            stop += 1
            if c[stop].chance == 0:
                continue
            chance = unbroken * c[stop].chance
            if MIN_CHANCE <= chance < 1:
                chance = word_chance(segmenter, run, first, stop, chance, examples)
            score = c[first].score + chance - WORD_COST
            if not c[stop].is_reached or score > c[stop].score:
                c[stop].score, c[stop].word_start, c[stop].is_reached = score, first, True
            ends, unbroken = ends + 1, unbroken * (1 - c[stop].chance)
    return 0


cdef float word_chance(
    Segmenter segmenter, Run run, Py_ssize_t first, Py_ssize_t stop, float chance, list examples
) except -1:
    """Returns the probability that some clusters are a word, given the first stage's."""
    cdef Features features
    cdef const int8_t* rows[MAX_FEATURES]
    cdef int16_t[UNITS] sums
    if examples is None and segmenter.word_network is None:
        return chance
    describe_word(segmenter, run, first, stop, chance, &features)
    if examples is not None:
        span = run.clusters[first].start, run.clusters[stop].start
        examples.append((span, (<char*>features.keys)[:features.count * sizeof(uint64_t)]))
        return chance
    find_rows(segmenter.word_network, &features, rows)
    memset(sums, 0, sizeof(sums))
    add_rows(sums, rows, features.count, UNITS)
    return logistic(logit_of(segmenter.word_network, sums))


cdef struct Word:  # what most of a possible word's features depend on
    Py_ssize_t first, stop
    uint8_t length, size  # The size is the length up to LONG.
    bint is_known
    Kind opening, closing  # the kinds of its first and last clusters


cdef void describe_word(
    Segmenter segmenter, Run run, Py_ssize_t first, Py_ssize_t stop, float chance, Features* out
) noexcept:
    cdef const Cluster* c = run.clusters
    cdef uint32_t entry = find(segmenter.lexicon, run.key(first, stop))
    cdef uint32_t stem = find(segmenter.lexicon, run.key(first, stop - 1))
    cdef uint32_t rest = find(segmenter.lexicon, run.key(first + 1, stop))
    cdef bint is_known = level(entry, USES) > 0
    cdef Word w = Word(
        first, stop, min(stop - first, MAX_LENGTH), min(stop - first, LONG), is_known,
        c[first].kind, c[stop - 1].kind,
    )
    cdef float logit = logf(chance / (1 - chance)) + LOGIT_OFFSET
    out.count = 0
    add(out, <int>(1.5 * logit))  # The first stage's opinion is given finely, and coarsely.
    add(out, pack(<int>(logit / 2), is_known))
    add(out, pack(level(entry, USES), w.length, w.opening))
    add(out, pack(level(entry, LACKS_LAST), level(entry, LACKS_FIRST), w.size, w.opening, is_known))
    describe_ends(c, &w, out)
    describe_parts(segmenter.lexicon, run, &w, stem, rest, out)
    describe_neighbours(segmenter.lexicon, run, &w, out)
    if segmenter.has_dictionary:
        add(out, pack(level(entry, LISTED), w.length, is_known))
        add(out, pack(
            level(entry, LISTED) > 0, level(stem, LISTED) > 0, level(rest, LISTED) > 0, w.size
        ))


cdef inline uint32_t uses(WordTable table, Run run, Py_ssize_t first, Py_ssize_t stop) noexcept:
    return level(find(table, run.key(first, stop)), USES)


cdef inline void describe_ends(const Cluster* c, const Word* w, Features* out) noexcept:
    """Adds the kinds of the word's clusters, and the clusters on each side of its ends."""
    cdef Py_ssize_t first = w.first, last = w.stop - 1, i
    cdef uint64_t kinds = pack(w.length, w.is_known, w.closing)
    cdef uint64_t pair = combine(c[first].key, c[first + 1].key) if w.size > 1 else 0
    for i in range(first, first + w.length - 1):
        kinds = combine(kinds, c[i].kind)
    add(out, kinds)
    add(out, combine(c[last].key, pack(w.size, w.is_known)))
    add(out, combine(c[first - 1].key, kinds))
    add(out, combine(pair, pack(w.size, w.is_known)))
    add(out, combine(combine(c[first - 1].key, c[first].key), w.size > 1))
    add(out, combine(combine(c[last].key, c[last + 1].key), w.size > 1))
    add(out, pack(
        level(c[first - 1].with_next, ACROSS), level(c[last].with_next, ACROSS), w.is_known, w.size
    ))


cdef inline void describe_parts(
    WordTable lexicon, Run run, const Word* w, uint32_t stem, uint32_t rest, Features* out
) noexcept:
    """Adds how the word's parts are used elsewhere, which tells whether a new word is likely.

    For example, the unseen 枢軸国 is unlikely if 枢軸 and 国 are both words. `stem` and `rest` are
    the entries of the word without its last cluster, and without its first.
    """
    cdef Py_ssize_t first = w.first, stop = w.stop, i, balance = 0
    cdef uint32_t head = run.clusters[first].alone, tail = run.clusters[stop - 1].alone
    cdef Count as_ending = LACKS_BEGINNING if w.size == LONG else LACKS_FIRST
    # The balance is the shorter half's length, in the most even split into two known words.
    for i in range(first + 1, first + w.length):
        if min(i - first, stop - i) > balance and uses(lexicon, run, first, i):
            balance = min(i - first, stop - i) if uses(lexicon, run, i, stop) else balance
    add(out, pack(balance, w.size, w.is_known, w.opening))
    add(out, pack(level(rest, LACKS_FIRST), w.size, w.is_known, w.opening))
    add(out, pack(level(tail, as_ending), w.size, w.is_known, w.closing))
    add(out, pack(level(head, USES), level(head, LACKS_LAST), level(head, LACKS_FIRST), w.size))
    add(out, pack(level(stem, USES), level(tail, USES), w.size, w.is_known, w.closing))


cdef inline void describe_neighbours(
    WordTable lexicon, Run run, const Word* w, Features* out
) noexcept:
    """Adds the words that the first stage would put on each side, within the run."""
    cdef const Cluster* c = run.clusters
    cdef Py_ssize_t first = w.first, stop = w.stop
    cdef Py_ssize_t before = max(first - 1, 0), after = min(stop + 1, run.length)
    while c[before].chance < 0.5 and first - before < MAX_LENGTH:
        before -= 1
    while c[after].chance < 0.5 and after - stop < MAX_LENGTH:
        after += 1
    add(out, run.key(stop, after))
    add(out, pack(
        uses(lexicon, run, before, first), first - before, c[first - 1].kind, w.opening, w.is_known
    ))
    add(out, pack(
        uses(lexicon, run, stop, after), after - stop, c[stop].kind, w.closing, w.is_known
    ))

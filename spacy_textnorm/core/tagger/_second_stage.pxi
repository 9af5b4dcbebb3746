# Asks a recurrent network about the words that the window's network is unsure of.
#
# A sentence is read once at most, and only if it has such a word. A long one is read in blocks with
# fixed edges, so time is linear, and a word's answer does not depend on what was asked before it.

cdef enum:
    OVERLAP = 8  # A block is read with this many more words on each side.
    BLOCK = MAX_WORDS - 2 * OVERLAP


@cython.final
cdef class SecondStage:
    """The first `deciding` classes are those of the head that decides a word's part of speech.

    `network` is asked where the best of those leads the next by less than `margin`. Its logits are
    then added to the window's, times `window_weight`.
    """

    def __cinit__(
        self, RecurrentNetwork network not None, int deciding, float margin, float window_weight
    ):
        if not 0 < deciding <= network.classes:
            raise ValueError("the second stage does not fit the tags")
        self.network, self.deciding = network, deciding
        self.margin, self.window_weight = margin, window_weight


cdef inline bint is_unsure(SecondStage stage, const float* logits) noexcept:
    cdef float best = -INFINITY
    cdef int i, close = 0
    for i in range(stage.deciding):
        best = max(best, logits[i])
    for i in range(stage.deciding):
        close += logits[i] > best - stage.margin
    return close > 1


cdef Py_ssize_t read_block(Tagger tagger, SentenceCursor cursor, Py_ssize_t at) except -1:
    """Starts to read a word's block, unless that has begun. Returns the index of its first word."""
    cdef Py_ssize_t length = cursor.sentence.length, i
    cdef Py_ssize_t block = at // BLOCK if length > MAX_WORDS else 0
    cdef Py_ssize_t start = max(0, block * BLOCK - OVERLAP), end = min(length, start + MAX_WORDS)
    if cursor.reading == NULL:
        cursor.reading = <Reading*>grow(NULL, sizeof(Reading))
    if cursor.read_block != block:
        for i in range(start, end):
            cursor.reading.words[i - start] = encoded(tagger, cursor, i)
        tagger.second_stage.network.begin(cursor.reading, end - start)
        cursor.read_block = block
    return start


cdef inline const int16_t* encoded(Tagger tagger, SentenceCursor cursor, Py_ssize_t at) except NULL:
    """Returns what the second stage reads of a word, which is cached with its form."""
    cdef WordForm* word = cursor.sentence.words[at]
    cdef Features features
    cdef int16_t* own
    if word.encoded == NULL:
        own = <int16_t*>cursor.forms.allocate(tagger.second_stage.network.word_size)
        select(tagger, cursor, at, 0, &features)
        tagger.second_stage.network.encode(&features, own)
        word.encoded = own
    return word.encoded

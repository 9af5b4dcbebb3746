# Reads a text's runs one at a time, as arrays of clusters.

cdef enum:
    CONTEXT = 2  # This many characters on each side of a run are read as clusters too.
    MAX_RUN_LENGTH = 2048  # A longer run is read in parts.
    OVERLAP = 32  # Each part starts at a word of the last, at least this far from its end.
    MAX_CLUSTER_FEATURES = 11
    MAX_HASHED_LENGTH = 32  # A longer stretch has a key that no lexicon has.
    COMMON_END = 0xA000  # The commonest Chinese and Japanese characters come before this.
    FULL_WIDTH_OFFSET = 0xFEE0  # from "!" to "！"

# A stretch's key is the polynomial in its clusters' keys, so it takes one subtraction to find.
cdef uint64_t BASE = 0x9E3779B97F4A7C15
cdef uint64_t[MAX_HASHED_LENGTH + 1] POWERS
POWERS = [pow(<object>BASE, n, 1 << 64) for n in range(MAX_HASHED_LENGTH + 1)]

cdef enum Kind:
    WHITE_SPACE
    NUMBER
    SPACED_LETTER
    PUNCTUATION
    IDEOGRAPH
    NUMERAL  # 三
    HIRAGANA
    KATAKANA
    LONG_VOWEL  # ー
    CONSONANT  # ก
    VOWEL_FIRST  # เก
    VOWEL_AFTER  # กา, or a consonant with marks


# These are the longest words at the gap before a cluster. Each has its length in the high bits and
# the level of its count in the low ones, or is 0 if there is none.
cdef struct Matches:
    uint8_t ending, beginning, crossing


cdef struct Cluster:
    Py_ssize_t start
    uint64_t key
    uint64_t keys_before  # a polynomial in the keys of the run's earlier clusters
    uint32_t alone, with_next  # the lexicon's entries for it, and for it and the next cluster
    Kind kind
    Matches known, listed  # the words of the training text, and of the dictionary
    # The rest is about the gap before the cluster.
    float chance  # the first stage's probability of a cut
    bint is_reached  # by some sequence of words
    float score  # that of the best such sequence
    Py_ssize_t word_start  # the cluster with which the last of its words starts


@cython.final
@cython.freelist(4)
@cython.no_gc
cdef class Run:
    """`clusters` may be indexed from -CONTEXT to `length` + CONTEXT."""

    cdef Text text
    cdef const Py_UCS4* s
    cdef Script script
    cdef Cluster* clusters
    cdef Py_ssize_t length, room, end

    def __dealloc__(self):
        if self.clusters != NULL:
            PyMem_Free(self.clusters - CONTEXT)

    cdef bint read_next(self) except -1:
        """Moves to the next run, and returns whether there is one."""
        cdef const Py_UCS4* s = self.s
        cdef Py_ssize_t i = self.end, k
        cdef Kind found
        if not self.length or not continues_run(s, i, self.script):
            while i < self.text.length and run_script(s, i) == SPACED:
                i += 1
            if i >= self.text.length:
                return False
            self.script = script_of(s[i])
        self.length = 0
        while self.length < MAX_RUN_LENGTH:
            if self.length == self.room:
                self.make_room()
            if self.script == CJK and common_kind(s[i]) and common_kind(s[i + 1]):
                self.end, found = i + 1, common_kind(s[i])  # This is the fast path.
            elif continues_run(s, i, self.script):
                self.end = cluster_end(s, i)
                found = kind_of(s[i], self.end - i)
            else:
                break
            read_cluster(s, i, self.end, found, self.clusters + self.length)
            i, self.length = self.end, self.length + 1
        for k in range(CONTEXT):
            read_neighbour(s, self.clusters[0].start - 1 - k, self.clusters - 1 - k)
        for k in range(CONTEXT + 1):
            read_neighbour(s, self.end + k, self.clusters + self.length + k)
        for k in range(self.length + 1):
            self.clusters[k + 1].keys_before = (
                self.clusters[k].keys_before * BASE + self.clusters[k].key
            )
        return True

    cdef void step_back(self) noexcept:
        """If the run was read only in part, arranges for its last words to be read again."""
        cdef Py_ssize_t i = self.length
        if self.length < MAX_RUN_LENGTH or not continues_run(self.s, self.end, self.script):
            return
        while i > self.length - OVERLAP:
            i = self.clusters[i].word_start
        if i > self.length // 2:  # Otherwise the time might not be linear.
            self.end = self.clusters[i].start

    cdef int make_room(self) except -1:
        cdef Py_ssize_t room = 2 * self.room + 64
        cdef void* memory = NULL if self.clusters == NULL else self.clusters - CONTEXT
        memory = grow(memory, (room + 2 * CONTEXT + 1) * sizeof(Cluster))
        self.clusters, self.room = <Cluster*>memory + CONTEXT, room
        return 0

    cdef inline uint64_t key(self, Py_ssize_t first, Py_ssize_t stop) noexcept:
        """Hashes the text of the clusters from `first` up to `stop`."""
        cdef uint64_t power = POWERS[min(stop - first, MAX_HASHED_LENGTH)]
        return self.clusters[stop].keys_before - self.clusters[first].keys_before * power


cdef Run run_before(Text text):
    """Returns a Run whose `read_next` gives the text's first."""
    cdef Run run = Run.__new__(Run)
    run.text, run.s = text, text.chars
    return run


cdef inline void read_cluster(
    const Py_UCS4* s, Py_ssize_t start, Py_ssize_t end, Kind kind, Cluster* cluster
) noexcept:
    cdef uint64_t key = hash_step(SEED, s[start])
    cdef Py_ssize_t i
    for i in range(start + 1, end):
        key = hash_step(key, s[i])
    memset(cluster, 0, sizeof(Cluster))
    cluster.start, cluster.key, cluster.kind = start, key, kind


cdef inline void read_neighbour(const Py_UCS4* s, Py_ssize_t i, Cluster* cluster) noexcept:
    """All digits look alike, as do all spaced letters, and marks of either width."""
    cdef Py_UCS4 c = s[i]
    read_cluster(s, i, i + 1, kind_of(c, 1), cluster)
    if cluster.kind < PUNCTUATION:
        cluster.key = cluster.kind
    elif "！" <= c <= "～":
        cluster.key = hash_step(SEED, <Py_UCS4>(<unsigned int>c - FULL_WIDTH_OFFSET))


cdef inline Kind kind_of(Py_UCS4 c, Py_ssize_t length) noexcept:
    """Returns the kind of a cluster, given its first character and how many it has."""
    cdef Script script = script_of(c)
    if script == SPACED:
        if kind(c) & SPACE:
            return WHITE_SPACE
        return NUMBER if kind(c) & DIGIT else SPACED_LETTER if kind(c) & LETTER else PUNCTUATION
    if script != CJK:
        return CONSONANT if length == 1 else VOWEL_FIRST if is_leading_vowel(c) else VOWEL_AFTER
    return common_kind(c) or (
        LONG_VOWEL if c == "ｰ" else KATAKANA if c < 0x3400 or 0xFF66 <= c <= 0xFF9F else IDEOGRAPH
    )


cdef uint8_t[COMMON_END + 1] COMMON_KINDS  # It is filled from ranges of characters.
for _first, _last, _kind in [
    ("ぁ", "ゖ", HIRAGANA), ("ゝ", "ゞ", HIRAGANA), ("ァ", "ヺ", KATAKANA),
    ("ー", "ー", LONG_VOWEL), ("々", "〆", IDEOGRAPH), ("\u4e00", "\u9fff", IDEOGRAPH),
    *[(c, c, NUMERAL) for c in "〇零一二两兩三四五六七八九十百千万萬億亿兆"],
]:
    memset(COMMON_KINDS + <int>ord(_first), _kind, ord(_last) - ord(_first) + 1)


cdef inline Kind common_kind(Py_UCS4 c) noexcept:
    """Returns the kind of an ordinary Chinese character or kana, or 0 for anything else."""
    return <Kind>COMMON_KINDS[min(<unsigned int>c, <unsigned int>COMMON_END)]

# A lexicon maps a string to counts: its own, and those of the distinct words that it is a part of.
# Each is stored in three bits, as a level on a logarithmic scale. Lengths are in clusters.

cpdef enum Count:  # The examples are for the string "ab".
    USES  # its occurrences as a word in the training text
    LISTED  # its count in the user's dictionary
    BEGINS  # 1 if a longer word of either source begins with it
    LACKS_LAST  # the training text's words such as "abc"
    LACKS_FIRST  # those such as "cab"
    LACKS_BEGINNING  # those such as "cdab", or longer
    WITHIN  # all those that contain it, if it has two clusters
    ACROSS  # the occurrences of its two clusters with a cut between them

cdef enum:
    LEVEL_BITS = 3
    MAX_LEVEL = 7
    MAX_MATCH_LENGTH = 6  # The first stage does not tell longer words apart.
    MAX_WORD_LENGTH = 20  # A lexicon's longer words are never found.

MAX_CLUSTERS = MAX_WORD_LENGTH
_LEAST_COUNTS = (1, 2, 4, 8, 16, 64, 512)  # for each level from 1


def pack_count(Count which, count):
    """Returns the bits of a lexicon's entry that hold one count."""
    return bisect(_LEAST_COUNTS, count) << LEVEL_BITS * <int>which


cdef inline uint32_t level(uint32_t entry, Count which) noexcept:
    return entry >> LEVEL_BITS * <int>which & MAX_LEVEL


def key_of(string):
    """Returns the key of some clusters, which must be one run, for building a lexicon."""
    cdef Run run = run_before(read_text(string))
    return run.key(0, run.length) if run.read_next() else 0


cdef inline uint32_t find(WordTable lexicon, uint64_t key) noexcept:
    """Like `look_up`, but compares two slots without a branch, and seldom needs any more."""
    cdef uint64_t mixed = mix(key)
    cdef const uint64_t* slots = lexicon.slots + home_slot(lexicon, mixed)
    cdef uint64_t fingerprint = mixed >> 32 << 32
    cdef uint64_t nearest = min(slots[0] ^ fingerprint, slots[1] ^ fingerprint)
    if min(nearest >> 32, min(slots[0], slots[1])):  # Both slots hold other keys.
        return look_up_mixed(lexicon, mixed)
    return <uint32_t>nearest & -<uint32_t>(nearest >> 32 == 0)


cdef void match_words(WordTable lexicon, Run run) noexcept:
    """Finds every known or listed word in the run, and keeps the longest at each gap.

    All the strings of one length are looked up together, so that their memory accesses overlap.
    """
    cdef Cluster* c = run.clusters
    cdef int[MAX_RUN_LENGTH] starts  # where a longer word may yet be found
    cdef int first, i, length, count = 0, left
    cdef uint32_t entry
    for first in range(run.length):
        prefetch_slot(lexicon, c[first].key)
        prefetch_slot(lexicon, run.key(first, first + 2))
    for first in range(run.length):
        c[first].alone = find(lexicon, c[first].key)
        note_word(c + first, 1, c[first].alone)
    for first in range(run.length - 1):
        c[first].with_next = entry = find(lexicon, run.key(first, first + 2))
        note_word(c + first, 2, entry)
        starts[count] = first
        count += (level(entry, BEGINS) != 0) & (first + 2 < run.length)
    for length in range(3, MAX_WORD_LENGTH + 1):
        if not count:
            break
        for i in range(count):
            prefetch_slot(lexicon, run.key(starts[i], starts[i] + length))
        left = 0
        for i in range(count):
            starts[left] = first = starts[i]
            entry = find(lexicon, run.key(first, first + length))
            note_word(c + first, length, entry)
            left += (level(entry, BEGINS) != 0) & (first + length < run.length)
        count = left


cdef inline void note_word(Cluster* c, Py_ssize_t length, uint32_t entry) noexcept:
    cdef uint8_t capped = min(length, MAX_MATCH_LENGTH) << LEVEL_BITS
    cdef uint8_t known = (capped | level(entry, USES)) * (level(entry, USES) != 0)
    cdef uint8_t listed = (capped | level(entry, LISTED)) * (level(entry, LISTED) != 0)
    cdef Cluster* end = c + length
    cdef Py_ssize_t i
    c.known.beginning = max(c.known.beginning, known)
    end.known.ending = max(end.known.ending, known)
    c.listed.beginning = max(c.listed.beginning, listed)
    end.listed.ending = max(end.listed.ending, listed)
    for i in range(1, length):
        c[i].known.crossing = max(c[i].known.crossing, known)
        c[i].listed.crossing = max(c[i].listed.crossing, listed)

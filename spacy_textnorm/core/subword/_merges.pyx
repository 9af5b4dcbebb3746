"""Learns and applies the merges of byte-pair encoding.

Words start as sequences of single symbols. The most frequent adjacent pair is repeatedly merged
into a new symbol. A new word is segmented by making the same merges in the same order. See
Sennrich, Haddow and Birch (2016), "Neural Machine Translation of Rare Words with Subword Units".
"""

cimport cython
from cpython.mem cimport PyMem_Free
from libc.stdint cimport int32_t, int64_t

from ..native._text cimport combine, grow, mix

from heapq import heapify, heappop, heappush

import numpy as np

cdef enum:
    NONE = -1


cdef struct Pair:
    int32_t left, right
    int64_t count
    Py_ssize_t head, tail  # The ends of its list of positions, some of which may be stale.


cdef struct Place:
    int32_t at
    Py_ssize_t next


@cython.final
cdef class PairCounts:
    """Stores the distinct words as linked lists of symbols, with each pair's count and positions.

    A merge visits only the positions of its pair, and updates only the counts of their neighbours.
    """

    cdef int32_t[::1] symbols, following, preceding
    cdef const int64_t[::1] weights
    cdef int32_t[::1] index  # An open-addressing hash table of the pairs.
    cdef list heap
    cdef int64_t min_count  # Rarer pairs are queued only after the more frequent ones run out.
    cdef Pair* pairs
    cdef Place* places
    cdef Py_ssize_t pair_count, pair_room, place_room, place_count, queued

    def __cinit__(self, list words not None, dict ids not None, counts):
        lengths = np.array([len(word) for word in words], np.int64)
        cdef Py_ssize_t i, size = lengths.sum()
        if size >= 2**31 or len(counts) != len(words) or not lengths.all():
            raise ValueError("the corpus has too many distinct words")
        self.symbols, i = np.empty(size, np.int32), 0
        for word in words:
            for symbol in tuple(word)[:size - i]:
                self.symbols[i] = ids[symbol]
                i += 1
        self.weights = np.repeat(np.array(counts, np.int64), lengths)
        following, preceding = np.arange(1, size + 1, dtype=np.int32), np.arange(
            -1, size - 1, dtype=np.int32
        )
        following[lengths.cumsum() - 1] = preceding[lengths.cumsum() - lengths] = NONE
        self.following, self.preceding, self.heap = following, preceding, []
        self.index, self.min_count = np.full(1 << 12, NONE, np.int32), 1024
        for i in range(size):
            self.count(i, 1)

    def __dealloc__(self):
        PyMem_Free(self.pairs)
        PyMem_Free(self.places)

    cdef inline Py_ssize_t slot_of(self, int32_t left, int32_t right) noexcept:
        cdef Py_ssize_t mask = self.index.shape[0] - 1, at = mix(combine(left, right)) & mask
        while self.index[at] != NONE and not (
            self.pairs[self.index[at]].left == left and self.pairs[self.index[at]].right == right
        ):
            at = (at + 1) & mask
        return at

    cdef Pair* pair_of(self, int32_t left, int32_t right) except NULL:
        cdef Py_ssize_t number, at = self.slot_of(left, right)
        if self.index[at] != NONE:
            return self.pairs + self.index[at]
        if self.pair_count == self.pair_room:
            self.pairs = <Pair*>grow(self.pairs, max(1024, 2 * self.pair_room) * sizeof(Pair))
            self.pair_room = max(1024, 2 * self.pair_room)
            self.index = np.full(2 * self.pair_room, NONE, np.int32)
            for number in range(self.pair_count):
                self.index[self.slot_of(self.pairs[number].left, self.pairs[number].right)] = number
        self.pairs[self.pair_count] = Pair(left, right, 0, NONE, NONE)
        self.index[self.slot_of(left, right)] = self.pair_count
        self.pair_count += 1
        return self.pairs + self.pair_count - 1

    cdef int count(self, int32_t at, int change) except -1:
        """Adds or subtracts an occurrence of the pair that starts at position `at`."""
        if at == NONE or self.following[at] == NONE:
            return 0
        cdef int32_t left = self.symbols[at], right = self.symbols[self.following[at]]
        cdef Pair* pair = self.pair_of(left, right)
        pair.count += change * self.weights[at]
        if change > 0:
            if self.place_count == self.place_room:
                self.places = <Place*>grow(
                    self.places, (2 * self.place_room + 1024) * sizeof(Place)
                )
                self.place_room = 2 * self.place_room + 1024
            self.places[self.place_count] = Place(at, NONE)
            if pair.head == NONE:
                pair.head = self.place_count
            else:
                self.places[pair.tail].next = self.place_count
            pair.tail = self.place_count
            self.place_count += 1
        return 0

    cdef inline bint holds(self, int32_t at, const Pair* pair) noexcept:
        return (
            self.symbols[at] == pair.left and self.following[at] != NONE
            and self.symbols[self.following[at]] == pair.right
        )

    cdef object rank(self, Py_ssize_t number):
        """Returns a pair's heap key, which sorts by descending count and then by first position.

        Its low 32 bits are the pair's number.
        """
        cdef Pair* pair = self.pairs + number
        while not self.holds(self.places[pair.head].at, pair):
            pair.head = self.places[pair.head].next
        return <object>(-pair.count) << 64 | (<int64_t>self.places[pair.head].at << 32 | number)

    def best(self):
        """Returns the most frequent pair's number and symbols, or None.

        Ties go to the pair that occurs first. A queued pair's rank can only get worse, so it is
        rechecked when it reaches the top of the heap.
        """
        cdef Py_ssize_t number
        while True:
            for number in range(self.queued, self.pair_count):
                if self.pairs[number].count >= self.min_count:
                    heappush(self.heap, self.rank(number))
            self.queued = self.pair_count
            if not self.heap:
                if self.min_count == 1:
                    return None
                self.min_count, self.queued = max(1, self.min_count // 4), 0
                continue
            entry = heappop(self.heap)
            number = entry & 0xffffffff
            if self.pairs[number].count >= self.min_count:
                if (current := self.rank(number)) == entry:
                    return number, self.pairs[number].left, self.pairs[number].right
                heappush(self.heap, current)

    def merge(self, Py_ssize_t number, int32_t symbol):
        """Replaces a pair by a symbol, which must be new."""
        if not 0 <= number < self.pair_count:
            raise IndexError("there is no such pair")
        cdef Pair pair = self.pairs[number]
        cdef Py_ssize_t place = pair.head
        cdef int32_t at, second
        while place != NONE:
            at, place = self.places[place].at, self.places[place].next
            if not self.holds(at, &pair):
                continue
            second = self.following[at]
            self.count(self.preceding[at], -1)
            self.count(at, -1)
            self.count(second, -1)
            self.symbols[at], self.symbols[second] = symbol, NONE
            self.following[at] = self.following[second]
            if self.following[at] != NONE:
                self.preceding[self.following[at]] = at
            self.count(self.preceding[at], 1)
            self.count(at, 1)


def apply_merges(list symbols not None, dict merges not None, list trace=None):
    """Repeatedly merges the lowest-ranked pair, leftmost first, until no merge applies.

    `merges` maps a pair to its rank and its symbol. The result has each symbol with the index of
    the first input symbol in it. (rank, symbols) is appended to `trace` after each merge.
    """
    cdef Py_ssize_t n = len(symbols), i, j
    cdef list following = list(range(1, n + 1)), preceding = list(range(-1, n - 1)), heap = []
    symbols = list(symbols)
    for i in range(n - 1):
        if (merge := merges.get((symbols[i], symbols[i + 1]))) is not None:
            heap.append((merge, i))
    heapify(heap)
    while heap:
        merge, i = heappop(heap)
        j = following[i]
        if j == n or merges.get((symbols[i], symbols[j])) is not merge:
            continue
        symbols[i], symbols[j] = merge[1], None
        following[i] = j = following[j]
        if trace is not None:
            trace.append((merge[0], [symbol for symbol in symbols if symbol is not None]))
        if j < n:
            preceding[j] = i
            if (merge := merges.get((symbols[i], symbols[j]))) is not None:
                heappush(heap, (merge, i))
        if (j := preceding[i]) >= 0 and (merge := merges.get((symbols[j], symbols[i]))) is not None:
            heappush(heap, (merge, j))
    return [(symbols[i], i) for i in range(n) if symbols[i] is not None]

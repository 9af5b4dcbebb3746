"""Finds the words of a lexicon that the channel could have turned into a typed word.

It is a depth-first search of a trie, by branch and bound. At each place it tries the edits that fit
the typed letters there, and it turns back once their cost and the cheapest word below exceed a
bound.

At least one half of a word holds no more than half of its edits' cost. So two walks, one from each
end, may each allow only half the cost in the half that they begin with, where the trie is bushiest.
That is the forward-backward method of Mihov and Schulz (2004), "Fast Approximate Search in Large
Dictionaries". Costs are in tenths of a nat.
"""

cimport cython
from cpython.mem cimport PyMem_Free
from libc.stdint cimport int32_t, uint8_t, uint16_t, uint32_t, uint64_t

from ...native._table cimport WordTable, look_up
from ...native._text cimport SEED, PyUnicode_Substring, Text, fold, grow, hash_step, read_text

import numpy as np

include "_trie.pxi"

cdef enum:
    WINDOW = 6  # typed characters that a rule sees: those it replaces, and their neighbours
    WIDEST = 4  # characters that a rule restores
    MOST_EDITS = 4096
    NOTHING = 32  # the list of the edits that restore no letter
    MOST_FOUND = 256
    # These three trade a little reach for much speed: they turn a walk back on a guess.
    MISSING_LETTER = 30  # assumed for each typed letter that no word below has
    LENGTH_STEP = 25  # assumed for each band between the typed length and a word's
    EFFORT = 150  # nodes that a walk may enter, for each tenth of its margin and of 2 nats more
    FIRST_REACH = 150  # the first bound, beyond the margin
    MORE_REACH = 40  # by how much it is raised each time
    PLACES = LONGEST + 5

LONGEST_WORD, RULE_WINDOW, RULE_WIDTH = LONGEST, WINDOW, WIDEST


cdef struct PackedEditRule:  # one row of a channel's array
    int32_t cost
    int32_t offset, typed  # which characters of the window it replaces
    int32_t edit  # the same number for rules that differ in context alone
    int32_t is_last  # of its window's rules
    int32_t length
    int32_t meant[WIDEST]


cdef struct Edit:
    const PackedEditRule* rule
    uint16_t next[2]  # in its list, for each direction
    bint in_first_half


cdef inline int tenths(double nats) noexcept:
    return <int>(10 * min(nats, 60) + 0.5) if nats > 0 else 0


cdef inline int count_bits(uint32_t bits) noexcept:
    bits -= bits >> 1 & 0x55555555U
    bits = (bits & 0x33333333U) + (bits >> 2 & 0x33333333U)
    return <uint32_t>(((bits + (bits >> 4)) & 0x0f0f0f0fU) * 0x01010101U) >> 24


@cython.final
cdef class Channel:
    """The edit rules. `windows` leads from some typed characters to the first rule for them.

    `unseen` has the costs of a substitution, an insertion, a deletion and a swap that no rule
    covers.
    """

    cdef WordTable windows
    cdef const int32_t[:, ::1] rules
    cdef int substitution, insertion, deletion, transposition, cheapest_unseen

    def __cinit__(self, windows, rules, unseen):
        self.windows, self.rules = WordTable(windows), rules
        self.substitution, self.insertion, self.deletion, self.transposition = unseen
        self.cheapest_unseen = min(unseen)
        if (
            rules.shape[1] * sizeof(int32_t) != sizeof(PackedEditRule)
            or not 10 <= min(unseen) <= max(unseen) < 999
        ):
            raise ValueError("the channel has the wrong form")
        if len(rules) and not (
            rules.min() >= 0 and rules[:, 0].min() >= 10 and rules[:, 0].max() < 999
            and rules[:, 1:3].max() <= WINDOW and rules[:, 5].max() <= WIDEST
        ):
            raise ValueError("the channel holds an impossible rule")


@cython.final
cdef class Search:
    """The edits that fit one typed word, ready to be tried against lexicons."""

    cdef Channel channel
    cdef Py_UCS4 typed[2][PLACES]
    cdef uint32_t letters[2][PLACES]  # a bit for each typed letter from a place on
    cdef int length, middle
    cdef int length_costs[BANDS]
    cdef Edit* edits
    cdef int used
    # The first edit of each list: by direction, place, and the first letter restored, modulo 32.
    cdef uint16_t lists[2][PLACES][NOTHING + 1]
    # The state of a walk:
    cdef LexiconTrie lexicon
    cdef const Node* nodes
    cdef int reverse, bound, margin, most_channel, effort, found
    cdef int words[MOST_FOUND]
    cdef int channel_costs[MOST_FOUND]

    def __cinit__(self, Channel channel not None, word):
        cdef Text text = read_text(word)
        cdef int i, side, n = text.length + 2
        if text.length > LONGEST:
            raise ValueError(f"cannot search for a word of more than {LONGEST} letters")
        self.channel, self.length, self.middle = channel, n, n // 2
        for i in range(n):
            self.typed[0][i] = fold(text.chars[i - 1]) if 0 < i < n - 1 else EDGE
            self.typed[1][n - 1 - i] = self.typed[0][i]
        for i in range(n - 2, 0, -1):
            for side in range(2):
                self.letters[side][i] = (
                    self.letters[side][i + 1] | 1U << (<unsigned int>self.typed[side][i] & 31)
                )
        for i in range(BANDS):
            self.length_costs[i] = LENGTH_STEP * abs(band(text.length) - i)
        self.edits = <Edit*>grow(NULL, MOST_EDITS * sizeof(Edit))
        self.collect()

    def __dealloc__(self):
        PyMem_Free(self.edits)

    cdef void collect(self) noexcept:
        """Lists, for each place in the typed word, the edits whose rules match there."""
        cdef const PackedEditRule* rule
        cdef Py_ssize_t number, rules = self.channel.rules.shape[0]
        cdef int start, end, place
        cdef uint64_t key
        for start in range(self.length):
            key = SEED
            for end in range(start, min(self.length, start + WINDOW) + 1):
                number = <Py_ssize_t>look_up(self.channel.windows, key) - 1
                while 0 <= number < rules:
                    rule = <const PackedEditRule*>&self.channel.rules[number, 0]
                    number = -1 if rule.is_last else number + 1
                    place = start + rule.offset
                    if 0 < place < self.length - rule.typed:
                        self.list_edit(rule, place)
                if end < self.length:
                    key = hash_step(key, self.typed[0][end])

    cdef inline void list_edit(self, const PackedEditRule* rule, int place) noexcept:
        """Lists an edit, at the cost of the cheapest rule whose window matches."""
        cdef uint16_t* forward = &self.lists[0][place][
            rule.meant[0] & 31 if rule.length else NOTHING
        ]
        cdef uint16_t* backward
        cdef int i = forward[0]
        while i and self.edits[i].rule.edit != rule.edit:
            i = self.edits[i].next[0]
        if i:
            if rule.cost < self.edits[i].rule.cost and rule.typed == self.edits[i].rule.typed:
                self.edits[i].rule = rule
        elif self.used + 1 < MOST_EDITS:
            backward = &self.lists[1][self.length - place - rule.typed][
                rule.meant[rule.length - 1] & 31 if rule.length else NOTHING
            ]
            self.used += 1
            self.edits[self.used] = Edit(rule, [forward[0], backward[0]], place < self.middle)
            forward[0] = backward[0] = self.used

    def run(self, LexiconTrie lexicon not None, double at_most, double within, double most_edited):
        """(word, channel cost) for each word that is within three bounds, which are in nats.

        Its two costs sum to no more than `at_most`, and to `within` of the best word's. Its channel
        cost is no more than `most_edited`. The bound starts low, and is raised until it is reached.
        """
        cdef int limit = tenths(at_most), margin = tenths(within)
        cdef int most_channel = tenths(most_edited)
        cdef int reach = min(limit, FIRST_REACH + margin), i
        self.margin, self.most_channel, self.found = margin, most_channel, 0
        self.lexicon = lexicon
        while True:
            self.bound, spent = reach, False
            for self.reverse in range(2):
                self.effort = EFFORT * (margin + 20)
                self.nodes = lexicon.trie(self.reverse)
                self.walk(self.nodes, 1, 0, 0)
                spent |= 4 * self.effort < 3 * EFFORT * (margin + 20)
            for i in range(self.found):
                limit = min(limit, self.channel_costs[i] + lexicon.costs[self.words[i]] + margin)
            if reach >= limit or spent:
                break
            reach = min(limit, reach + MORE_REACH)
        return [
            (lexicon[self.words[i]], self.channel_costs[i] / 10.0)
            for i in range(self.found)
            if self.channel_costs[i] + lexicon.costs[self.words[i]] <= limit
        ]

    cdef void walk(self, const Node* node, int place, int cost, int half_cost) noexcept:
        """Follows the typed letters down from a node, branching off at each edit.

        `cost` is that of the edits so far, and `half_cost` that of those in the half where it
        began.
        """
        cdef const uint16_t* lists = self.lists[self.reverse][place]
        cdef Py_UCS4 letter = self.typed[self.reverse][place]
        cdef const Node* below
        cdef int i, budget
        if (below := child(self.nodes, node, letter)) != NULL:
            if letter != EDGE:
                self.step(below, place + 1, cost, half_cost, 0, False)
            elif place == self.length - 1 and cost:
                self.record(below, cost)
        budget = self.budget(node, place, cost, half_cost)
        if budget < 10:
            return
        self.try_edits(lists[NOTHING], node, place, cost, half_cost, budget)
        if letter != EDGE and self.channel.insertion <= budget:
            self.step(
                node, place + 1, cost, half_cost, self.channel.insertion,
                self.in_near_half(place, 1),
            )
        for i in range(node.children):
            below = self.nodes + node.first + i
            budget = self.budget(below, place, cost, half_cost)
            if budget >= 10 and below.children:
                self.try_edits(
                    lists[<unsigned int>below.label & 31], below, place, cost, half_cost, budget
                )
                if budget >= self.channel.cheapest_unseen:
                    self.try_unseen(below, place, cost, half_cost)

    cdef inline int budget(self, const Node* node, int place, int cost, int half_cost) noexcept:
        """The dearest edit that is worth trying on the way to a node."""
        cdef int most = min(self.bound - self.estimate(node, place + 2), self.most_channel)
        if self.in_near_half(place, 2):
            return min(most - cost, most // 2 - half_cost)
        return most - cost

    cdef inline int estimate(self, const Node* node, int place) noexcept:
        """The cheapest word below, with a guess at the edits that its length and letters need."""
        cdef uint32_t missing = self.letters[self.reverse][place] & ~node.letters
        cdef int i, least = 999
        for i in range(BANDS):
            least = min(least, node.costs[i] + self.length_costs[i])
        return least + MISSING_LETTER * count_bits(missing)

    cdef inline void try_edits(
        self, int number, const Node* node, int place, int cost, int half_cost, int budget
    ) noexcept:
        """Tries a list of edits at a node that has taken the first letter that they restore."""
        cdef const PackedEditRule* rule
        cdef const Node* below
        cdef int i, reverse = self.reverse
        while number:
            rule, below = self.edits[number].rule, node
            if rule.cost <= budget:
                for i in range(rule.length):
                    if i:
                        below = child(
                            self.nodes, below, rule.meant[rule.length - 1 - i if reverse else i]
                        )
                    elif below.label != <Py_UCS4>rule.meant[rule.length - 1 if reverse else 0]:
                        below = NULL
                    if below == NULL or not below.children:
                        break
                else:
                    self.step(
                        below, place + rule.typed, cost, half_cost, rule.cost,
                        self.edits[number].in_first_half != reverse,
                    )
            number = self.edits[number].next[reverse]

    cdef void try_unseen(self, const Node* node, int place, int cost, int half_cost) noexcept:
        cdef const Py_UCS4* typed = self.typed[self.reverse]
        cdef int left = self.length - 1 - place
        self.step(node, place, cost, half_cost, self.channel.deletion, self.in_near_half(place, 0))
        if left and node.label != typed[place]:
            self.step(
                node, place + 1, cost, half_cost, self.channel.substitution,
                self.in_near_half(place, 1),
            )
        if left > 1 and node.label == typed[place + 1]:
            if (node := child(self.nodes, node, typed[place])) != NULL:
                self.step(
                    node, place + 2, cost, half_cost, self.channel.transposition,
                    self.in_near_half(place, 2),
                )

    cdef inline bint in_near_half(self, int place, int typed) noexcept:
        return self.length - place - typed >= self.middle if self.reverse else place < self.middle

    cdef inline void step(
        self, const Node* node, int place, int cost, int half_cost, int edit_cost, bint in_near_half
    ) noexcept:
        half_cost += edit_cost if in_near_half else 0
        cost += edit_cost
        if node.children and cost <= self.most_channel:
            if max(cost, 2 * half_cost) + self.estimate(node, place) <= self.bound and self.effort:
                self.effort -= 1
                self.walk(node, place, cost, half_cost)

    cdef void record(self, const Node* leaf, int cost) noexcept:
        """Keeps the word at a leaf, and tightens the bound by it."""
        cdef int i = 0, total = cost + self.lexicon.costs[leaf.first]
        if total > self.bound:
            return
        while i < self.found and self.words[i] != <int>leaf.first:
            i += 1
        if i == self.found < MOST_FOUND:
            self.words[i], self.channel_costs[i] = leaf.first, cost
            self.found += 1
        elif i < MOST_FOUND:
            self.channel_costs[i] = min(self.channel_costs[i], cost)
        self.bound = min(self.bound, total + self.margin)

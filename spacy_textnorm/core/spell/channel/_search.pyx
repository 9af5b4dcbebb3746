"""Finds the words of a lexicon that the channel could have turned into a typed word.

It is a depth-first search of a trie, by branch and bound. At each position it tries the edits that
match the typed letters. It backtracks once their cost plus the cheapest word below exceeds a bound.

At least one half of a word holds no more than half of its edits' cost. So the search runs from each
end, and allows only half the cost in the half that it starts with, where the trie branches most.
That is the forward-backward method of Mihov and Schulz (2004), "Fast Approximate Search in Large
Dictionaries". Costs are in tenths of a nat.
"""

cimport cython
from cpython.mem cimport PyMem_Free
from libc.stdint cimport int16_t, int32_t, uint8_t, uint16_t, uint32_t, uint64_t
from libc.stdlib cimport abs
from libc.string cimport memcpy, memset

from ...native._processor cimport count_bits, lowest_bit
from ...native._table cimport WordTable, look_up, prefetch
from ...native._text cimport SEED, PyUnicode_Substring, Text, fold, grow, hash_step, read_text

import numpy as np

include "_trie.pxi"
include "_edits.pxi"

cdef enum:
    MAX_FOUND = 256
    GROUP = 64  # This many children are filtered together, with a bit for each.
    # These two and the trie's LENGTH_STEP are heuristics. They prune by an estimate, which loses a
    # few distant candidates and gains much speed.
    MISSING_LETTER = 30  # the assumed cost of each typed letter that no word below has
    EFFORT = 150  # A walk may visit this many nodes for each tenth of a nat in (margin + 2 nats).
    FIRST_REACH = 150  # The first bound is this far beyond the margin.
    MORE_REACH = 40  # Each retry raises the bound by this much.

MAX_WORD_LENGTH, RULE_WINDOW, RULE_WIDTH = MAX_LETTERS, WINDOW, MAX_RULE_WIDTH


cdef inline int tenths(double nats) noexcept:
    return <int>(10 * min(nats, 60) + 0.5) if nats > 0 else 0


@cython.final
cdef class Search:
    """Holds one typed word, and searches lexicons for it."""

    cdef TypedWord typed
    cdef const Edit* edits  # the typed word's edits
    cdef int band  # the band of its length
    cdef UnseenCosts unseen
    cdef int cheapest_unseen
    # The state of a walk:
    cdef LexiconTrie lexicon
    cdef Trie* trie
    cdef int reverse, bound, margin, max_channel, effort, found
    cdef int words[MAX_FOUND]
    cdef int channel_costs[MAX_FOUND]

    def __cinit__(self, Channel channel not None, word):
        self.typed = TypedWord(channel, word)
        self.edits, self.band = self.typed.edits, band(self.typed.length - 2)
        self.unseen, self.cheapest_unseen = channel.unseen, channel.cheapest_unseen

    def run(
        self, LexiconTrie lexicon not None, double max_cost, double within, double max_edit_cost
    ):
        """Returns (word, channel cost) for each word that is within three bounds, in nats.

        Its channel and unigram costs sum to at most `max_cost`, and to within `within` of the best
        word's. Its channel cost is at most `max_edit_cost`. The search deepens iteratively.
        """
        cdef int limit = tenths(max_cost), margin = tenths(within)
        cdef int max_channel = tenths(max_edit_cost)
        cdef int reach = min(limit, FIRST_REACH + margin), i
        self.margin, self.max_channel, self.found = margin, max_channel, 0
        self.lexicon = lexicon
        while True:
            self.bound, spent = reach, False
            for self.reverse in range(2):
                self.effort = EFFORT * (margin + 20)
                self.trie = lexicon.trie(self.reverse)
                self.walk(self.trie.nodes, self.typed.places[self.reverse] + 1, 0, 0)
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

    cdef void walk(self, const Node* node, const Place* place, int cost, int half_cost) noexcept:
        """Follows the typed letters down from a node, and branches at each possible edit.

        `cost` is the cost of the edits so far. `half_cost` counts only those in the starting half.
        """
        cdef const Node* below
        cdef int budget
        if (below := child(self.trie, node, place.letter)) != NULL:
            if place.letter != EDGE:
                self.step(below, place + 1, cost, half_cost, 0, False)
            elif not place.left and cost:
                self.record(below, cost)
        budget = self.budget(node, place, cost, half_cost)
        if budget < CHEAPEST_RULE:
            return
        if place.cheapest[NOTHING] <= budget:
            self.try_edits(place.lists[NOTHING], node, place, cost, half_cost, budget)
            if place.letter != EDGE and self.unseen.insertion <= budget:
                self.step(
                    node, place + 1, cost, half_cost, self.unseen.insertion, place.in_near_half[1]
                )
        if node.mask & place.affordable[budget_step(budget)]:
            self.try_children(node, place, cost, half_cost)

    cdef inline void try_children(
        self, const Node* node, const Place* place, int cost, int half_cost
    ) noexcept:
        """Tries the edits that start by restoring a child's letter.

        Most children exceed the bound even with the cheapest such edit. A first pass finds the
        others with the same test as `step`, and without branches that the processor could
        mispredict.
        """
        cdef const Node* children = children_of(self.trie, node)
        cdef const Node* below
        cdef uint64_t promising
        cdef int group, first, i, estimated, budget, doubling = 2 * place.in_near_half[2]
        for group in range((node.children + GROUP - 1) // GROUP):
            first, promising = group * GROUP, 0
            for i in range(min(GROUP, node.children - first) - 1, -1, -1):
                below = children + first + i
                estimated = place.cheapest[bit_of(below.label)]
                estimated = max(cost + estimated, doubling * (half_cost + estimated))
                estimated += self.estimate(below, place + LOOK_AHEAD)
                promising = 2 * promising + (estimated <= self.bound)
            while promising:
                below = children + first + lowest_bit(promising)
                promising &= promising - 1
                if below.children:
                    budget = self.budget(below, place, cost, half_cost)
                    self.try_edits(
                        place.lists[bit_of(below.label)], below, place, cost, half_cost, budget
                    )
                    if budget >= self.cheapest_unseen:
                        self.try_unseen(below, place, cost, half_cost)

    cdef inline int budget(
        self, const Node* node, const Place* place, int cost, int half_cost
    ) noexcept:
        """Returns the highest cost of an edit that is worth trying on the way to a node."""
        cdef int allowed = self.bound - self.estimate(node, place + LOOK_AHEAD)
        allowed = min(allowed, self.max_channel)
        return min(allowed - cost, (allowed >> 1) - half_cost if place.in_near_half[2] else allowed)

    cdef inline int estimate(self, const Node* node, const Place* place) noexcept:
        """Returns the lowest cost of a word below, plus an estimate of the edits that it needs."""
        return node.costs[self.band] + MISSING_LETTER * count_bits(place.letters & ~node.letters)

    cdef inline void try_edits(
        self, int number, const Node* node, const Place* place, int cost, int half_cost, int budget
    ) noexcept:
        """Tries a list of edits, at the node for the first letter that they restore."""
        cdef const Edit* edit
        cdef const PackedEditRule* rule
        cdef const Node* below
        cdef int i, reverse = self.reverse
        while number:
            edit = self.edits + number
            number = edit.next[reverse]
            if (edit.cost > budget) | (edit.second_letter[reverse] & ~node.mask != 0):
                continue
            rule, below = edit.rule, node
            for i in range(rule.length):
                if i:
                    below = child(
                        self.trie, below, rule.meant[rule.length - 1 - i if reverse else i]
                    )
                elif below.label != <Py_UCS4>rule.meant[rule.length - 1 if reverse else 0]:
                    below = NULL
                if below == NULL or not below.children:
                    break
            else:
                self.step(
                    below, place + rule.typed, cost, half_cost, edit.cost,
                    edit.in_first_half != reverse,
                )

    cdef inline void try_unseen(
        self, const Node* node, const Place* place, int cost, int half_cost
    ) noexcept:
        self.step(node, place, cost, half_cost, self.unseen.deletion, place.in_near_half[0])
        if place.left and node.label != place.letter:
            self.step(
                node, place + 1, cost, half_cost, self.unseen.substitution, place.in_near_half[1]
            )
        if place.left > 1 and node.label == place[1].letter:
            if (node := child(self.trie, node, place.letter)) != NULL:
                self.step(
                    node, place + 2, cost, half_cost, self.unseen.transposition,
                    place.in_near_half[2],
                )

    cdef inline void step(
        self, const Node* node, const Place* place, int cost, int half_cost, int edit_cost,
        bint in_near_half,
    ) noexcept:
        half_cost += edit_cost * in_near_half
        cost += edit_cost
        cdef bint is_in_reach = max(cost, 2 * half_cost) + self.estimate(node, place) <= self.bound
        if is_in_reach & (cost <= self.max_channel) and node.children and self.effort:
            self.effort -= 1
            self.walk(node, place, cost, half_cost)

    cdef void record(self, const Node* leaf, int cost) noexcept:
        """Records the word at a leaf, and tightens the bound."""
        cdef int i = 0, total = cost + self.lexicon.costs[leaf.first]
        if total > self.bound:
            return
        while i < self.found and self.words[i] != <int>leaf.first:
            i += 1
        if i == self.found < MAX_FOUND:
            self.words[i], self.channel_costs[i] = leaf.first, cost
            self.found += 1
        elif i < MAX_FOUND:
            self.channel_costs[i] = min(self.channel_costs[i], cost)
        self.bound = min(self.bound, total + self.margin)

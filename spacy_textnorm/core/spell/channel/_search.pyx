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
from libc.stdint cimport int16_t, int32_t, uint8_t, uint16_t, uint32_t, uint64_t
from libc.string cimport memset

from ...native._processor cimport count_bits, lowest_bit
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
    # These two, and LENGTH_STEP, trade a little reach for much speed: they turn a walk back on a guess.
    MISSING_LETTER = 30  # assumed for each typed letter that no word below has
    EFFORT = 150  # nodes that a walk may enter, for each tenth of its margin and of 2 nats more
    FIRST_REACH = 150  # the first bound, beyond the margin
    MORE_REACH = 40  # by how much it is raised each time
    CHEAPEST_RULE = 10
    BUDGETS = 10  # steps of CHEAPEST_RULE that a place tells apart
    LOOK_AHEAD = 2  # places that a budget looks past the next edit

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
    uint32_t second_letter[2]  # for each direction: the bit of the second that it restores, if any
    uint16_t next[2]  # in its list, for each direction
    int16_t cost  # the rule's
    uint8_t in_first_half


cdef struct Place:  # before one of the typed letters, as one direction reads them
    Py_UCS4 letter
    int left  # letters, from this one on
    uint32_t letters  # a bit for each of those
    uint8_t in_near_half[3]  # whether an edit of 0, 1 or 2 typed letters is in the half read first
    # By the bit of the first letter that an edit restores, or NOTHING:
    uint16_t lists[NOTHING + 1]  # the first of those edits
    int16_t cheapest[NOTHING + 1]  # the least that one costs, unseen ones included
    uint32_t affordable[BUDGETS]  # by budget: a bit for each letter that it may be enough to restore


cdef inline int tenths(double nats) noexcept:
    return <int>(10 * min(nats, 60) + 0.5) if nats > 0 else 0


cdef inline int restored(const PackedEditRule* rule, int i, bint reverse) noexcept:
    """The bit of the letter at i among those that a rule restores, or NOTHING."""
    return bit_of(rule.meant[rule.length - 1 - i if reverse else i]) if i < rule.length else NOTHING


@cython.final
cdef class Channel:
    """The edit rules. `windows` leads from some typed characters to the first rule for them.

    `unseen` has the costs of a substitution, an insertion, a deletion and a swap that no rule
    covers.
    """

    cdef WordTable windows
    cdef const int32_t[:, ::1] rules
    cdef tuple unseen

    def __cinit__(self, windows, rules, unseen):
        self.windows, self.rules = WordTable(windows), rules
        self.unseen = tuple(unseen)
        if (
            rules.shape[1] * sizeof(int32_t) != sizeof(PackedEditRule)
            or not CHEAPEST_RULE <= min(unseen) <= max(unseen) < 999
        ):
            raise ValueError("the channel has the wrong form")
        if len(rules) and not (
            rules.min() >= 0 and rules[:, 0].min() >= CHEAPEST_RULE and rules[:, 0].max() < 999
            and rules[:, 1:3].max() <= WINDOW and rules[:, 5].max() <= WIDEST
        ):
            raise ValueError("the channel holds an impossible rule")


@cython.final
cdef class Search:
    """The edits that fit one typed word, ready to be tried against lexicons."""

    cdef Channel channel
    cdef int substitution, insertion, deletion, transposition, cheapest_unseen  # the channel's
    cdef Place* places[2]  # for each direction
    cdef int length, middle, band
    cdef Edit* edits
    cdef int used
    # The state of a walk:
    cdef LexiconTrie lexicon
    cdef const Node* nodes
    cdef int reverse, bound, margin, most_channel, effort, found
    cdef int words[MOST_FOUND]
    cdef int channel_costs[MOST_FOUND]

    def __cinit__(self, Channel channel not None, word):
        cdef Text text = read_text(word)
        cdef int n = text.length + 2
        if text.length > LONGEST:
            raise ValueError(f"cannot search for a word of more than {LONGEST} letters")
        self.channel, self.length, self.middle, self.band = channel, n, n // 2, band(text.length)
        self.substitution, self.insertion, self.deletion, self.transposition = channel.unseen
        self.cheapest_unseen = min(channel.unseen)
        self.edits = <Edit*>grow(NULL, MOST_EDITS * sizeof(Edit))
        self.places[0] = <Place*>grow(NULL, 2 * (n + LOOK_AHEAD) * sizeof(Place))
        self.places[1] = self.places[0] + n + LOOK_AHEAD
        for reverse in range(2):
            self.describe_places(text, reverse)
        self.collect()

    def __dealloc__(self):
        PyMem_Free(self.edits)
        PyMem_Free(self.places[0])

    cdef void describe_places(self, Text text, bint reverse) noexcept:
        """Fills in one direction's places, as they are before any rule is listed."""
        cdef Place* place
        cdef int i, k, n = self.length
        memset(self.places[reverse], 0, (n + LOOK_AHEAD) * sizeof(Place))
        for i in range(n - 1, -1, -1):
            place = self.places[reverse] + i
            place.letter, place.left = EDGE, n - 1 - i
            if 0 < i < n - 1:
                place.letter = fold(text.chars[n - 2 - i if reverse else i - 1])
                place.letters = place[1].letters | 1U << bit_of(place.letter)
            for k in range(3):
                place.in_near_half[k] = n - i - k >= self.middle if reverse else i < self.middle
            for k in range(NOTHING + 1):
                place.cheapest[k] = self.cheapest_unseen
            for k in range(min(self.cheapest_unseen // CHEAPEST_RULE, BUDGETS - 1), BUDGETS):
                place.affordable[k] = ~0U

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
                    key = hash_step(key, self.places[0][end].letter)

    cdef inline void list_edit(self, const PackedEditRule* rule, int at) noexcept:
        """Lists an edit, at the cost of the cheapest rule whose window matches."""
        cdef Place* places[2]
        cdef int[2] firsts = [restored(rule, 0, False), restored(rule, 0, True)]
        cdef Edit* edit
        cdef int reverse, budget, i
        places[0], places[1] = self.places[0] + at, self.places[1] + self.length - at - rule.typed
        i = places[0].lists[firsts[0]]
        while i and self.edits[i].rule.edit != rule.edit:
            i = self.edits[i].next[0]
        if i:
            edit = self.edits + i
            if rule.cost >= edit.cost or rule.typed != edit.rule.typed:
                return
        elif self.used + 1 < MOST_EDITS:
            self.used += 1
            edit = self.edits + self.used
            edit.in_first_half = at < self.middle
            for reverse in range(2):
                edit.next[reverse] = places[reverse].lists[firsts[reverse]]
                places[reverse].lists[firsts[reverse]] = self.used
                edit.second_letter[reverse] = <uint32_t>(1ULL << restored(rule, 1, reverse))
        else:
            return
        edit.rule, edit.cost = rule, rule.cost
        for reverse in range(2):
            if rule.cost < places[reverse].cheapest[firsts[reverse]]:
                places[reverse].cheapest[firsts[reverse]] = rule.cost
                for budget in range(min(rule.cost // CHEAPEST_RULE, BUDGETS - 1), BUDGETS):
                    places[reverse].affordable[budget] |= <uint32_t>(1ULL << firsts[reverse])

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
                self.walk(self.nodes, self.places[self.reverse] + 1, 0, 0)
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
        """Follows the typed letters down from a node, branching off at each edit.

        `cost` is that of the edits so far, and `half_cost` that of those in the half where it
        began.
        """
        cdef const Node* below
        cdef int budget
        if (below := child(self.nodes, node, place.letter)) != NULL:
            if place.letter != EDGE:
                self.step(below, place + 1, cost, half_cost, 0, False)
            elif not place.left and cost:
                self.record(below, cost)
        budget = self.budget(node, place, cost, half_cost)
        if budget < CHEAPEST_RULE:
            return
        if place.cheapest[NOTHING] <= budget:
            self.try_edits(place.lists[NOTHING], node, place, cost, half_cost, budget)
            if place.letter != EDGE and self.insertion <= budget:
                self.step(node, place + 1, cost, half_cost, self.insertion, place.in_near_half[1])
        if node.mask & place.affordable[min(budget // CHEAPEST_RULE, BUDGETS - 1)]:
            self.try_children(node, place, cost, half_cost)

    cdef inline void try_children(
        self, const Node* node, const Place* place, int cost, int half_cost
    ) noexcept:
        """Tries the edits that begin by restoring a child's letter."""
        cdef const Node* children = self.nodes + node.first
        cdef const Node* below
        cdef uint64_t promising
        cdef int first, i, least, budget, doubling = 2 * place.in_near_half[2]
        for first in range(0, node.children, 64):
            promising = 0
            for i in range(min(64, node.children - first) - 1, -1, -1):  # with no branch inside
                below = children + first + i
                least = place.cheapest[bit_of(below.label)]
                least = max(cost + least, doubling * (half_cost + least))
                promising = 2 * promising + (least + self.estimate(below, place + 2) <= self.bound)
            while promising:
                below = children + first + lowest_bit(promising)
                promising &= promising - 1
                if below.children:
                    budget = self.budget(below, place, cost, half_cost)  # the bound may have fallen
                    self.try_edits(
                        place.lists[bit_of(below.label)], below, place, cost, half_cost, budget
                    )
                    if budget >= self.cheapest_unseen:
                        self.try_unseen(below, place, cost, half_cost)

    cdef inline int budget(
        self, const Node* node, const Place* place, int cost, int half_cost
    ) noexcept:
        """The dearest edit that is worth trying on the way to a node."""
        cdef int most = min(self.bound - self.estimate(node, place + 2), self.most_channel)
        return min(most - cost, (most >> 1) - half_cost if place.in_near_half[2] else most)

    cdef inline int estimate(self, const Node* node, const Place* place) noexcept:
        """The cheapest word below, with a guess at the edits that its length and letters need."""
        return node.costs[self.band] + MISSING_LETTER * count_bits(place.letters & ~node.letters)

    cdef inline void try_edits(
        self, int number, const Node* node, const Place* place, int cost, int half_cost, int budget
    ) noexcept:
        """Tries a list of edits at a node that has taken the first letter that they restore."""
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
                        self.nodes, below, rule.meant[rule.length - 1 - i if reverse else i]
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
        self.step(node, place, cost, half_cost, self.deletion, place.in_near_half[0])
        if place.left and node.label != place.letter:
            self.step(node, place + 1, cost, half_cost, self.substitution, place.in_near_half[1])
        if place.left > 1 and node.label == place[1].letter:
            if (node := child(self.nodes, node, place.letter)) != NULL:
                self.step(node, place + 2, cost, half_cost, self.transposition, place.in_near_half[2])

    cdef inline void step(
        self, const Node* node, const Place* place, int cost, int half_cost, int edit_cost,
        bint in_near_half,
    ) noexcept:
        half_cost += edit_cost * in_near_half
        cost += edit_cost
        cdef bint is_in_reach = max(cost, 2 * half_cost) + self.estimate(node, place) <= self.bound
        if is_in_reach & (cost <= self.most_channel) and node.children and self.effort:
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

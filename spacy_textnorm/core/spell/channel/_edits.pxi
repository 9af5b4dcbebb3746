# The channel's edit rules, and an index of those that match at each position of one typed word.

cdef enum:
    WINDOW = 6  # A rule matches this many typed characters: the replaced ones and their context.
    MAX_RULE_WIDTH = 4  # A rule restores at most this many characters.
    CHEAPEST_RULE = 10
    MAX_EDITS = 4096
    NOTHING = 32  # the index of the list of edits that restore no letter
    BUDGETS = 10  # A position distinguishes this many budgets, in steps of CHEAPEST_RULE.
    LOOK_AHEAD = 2  # The search looks this many positions past the next edit.


cdef struct PackedEditRule:  # one row of a channel's array
    int32_t cost
    int32_t offset, typed  # which characters of the window it replaces
    int32_t edit  # This number is shared by rules that differ only in their context.
    int32_t is_last  # It is the last rule for its window.
    int32_t length
    int32_t meant[MAX_RULE_WIDTH]


cdef struct UnseenCosts:  # the costs of the edits that no rule covers
    int substitution, insertion, deletion, transposition


cdef struct Edit:  # a rule applied at one position
    const PackedEditRule* rule
    # for each direction, the bit of the second letter that it restores, if any
    uint32_t second_letter[2]
    uint16_t next[2]  # the next edit in its list, for each direction
    int16_t cost  # a copy of the rule's cost
    uint8_t in_first_half


cdef struct Place:  # the position before a typed letter, in one reading direction
    Py_UCS4 letter
    int left  # the number of letters from this one on
    uint32_t letters  # a bit for each of those
    # whether an edit of 0, 1 or 2 typed letters is in the half that is read first
    uint8_t in_near_half[3]
    # These are indexed by the bit of the first letter that an edit restores, or by NOTHING.
    uint16_t lists[NOTHING + 1]  # the head of the list of those edits
    int16_t cheapest[NOTHING + 1]  # the lowest cost of such an edit, including unseen ones
    uint32_t affordable[BUDGETS]  # for each budget, a bit for each letter that it can restore


cdef inline int budget_step(int cost) noexcept:
    return min(cost // CHEAPEST_RULE, BUDGETS - 1)


cdef inline int restored(const PackedEditRule* rule, int i, bint reverse) noexcept:
    """Returns the bit of the i-th letter that a rule restores, or NOTHING."""
    return bit_of(rule.meant[rule.length - 1 - i if reverse else i]) if i < rule.length else NOTHING


@cython.final
cdef class Channel:
    """The edit rules. `windows` maps a run of typed characters to its first rule."""

    cdef WordTable windows
    cdef const int32_t[:, ::1] rules
    cdef UnseenCosts unseen
    cdef int cheapest_unseen

    def __cinit__(self, windows, rules, unseen):
        self.windows, self.rules = WordTable(windows), rules
        self.unseen = UnseenCosts(unseen[0], unseen[1], unseen[2], unseen[3])
        self.cheapest_unseen = min(unseen)
        if (
            rules.shape[1] * sizeof(int32_t) != sizeof(PackedEditRule)
            or not CHEAPEST_RULE <= min(unseen) <= max(unseen) < 999
        ):
            raise ValueError("the channel has the wrong form")
        if len(rules) and not (
            rules.min() >= 0 and rules[:, 0].min() >= CHEAPEST_RULE and rules[:, 0].max() < 999
            and rules[:, 1:3].max() <= WINDOW and rules[:, 5].max() <= MAX_RULE_WIDTH
        ):
            raise ValueError("the channel holds an impossible rule")


@cython.final
cdef class TypedWord:
    """A word padded with EDGE, and the edits that match at each position in it."""

    cdef Channel channel
    cdef Place* places[2]  # for each direction
    cdef Edit* edits  # indexed from 1, since 0 ends a list
    cdef int length, middle, used

    def __cinit__(self, Channel channel not None, word):
        cdef Text text = read_text(word)
        if text.length > MAX_LETTERS:
            raise ValueError(f"cannot search for a word of more than {MAX_LETTERS} letters")
        self.channel, self.length = channel, text.length + 2
        self.middle = self.length // 2
        self.edits = <Edit*>grow(NULL, MAX_EDITS * sizeof(Edit))
        self.places[0] = <Place*>grow(NULL, 2 * (self.length + LOOK_AHEAD) * sizeof(Place))
        self.places[1] = self.places[0] + self.length + LOOK_AHEAD
        self.describe_places(text, False)
        self.describe_places(text, True)
        self.collect()

    def __dealloc__(self):
        PyMem_Free(self.edits)
        PyMem_Free(self.places[0])

    cdef void describe_places(self, Text text, bint reverse) noexcept:
        """Initializes the positions for one direction, before any rule is listed."""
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
                place.cheapest[k] = self.channel.cheapest_unseen
            for k in range(budget_step(self.channel.cheapest_unseen), BUDGETS):
                place.affordable[k] = ~0U

    cdef void collect(self) noexcept:
        """Lists, for each position in the typed word, the edits whose rules match there."""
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
        elif self.used + 1 < MAX_EDITS:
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
                for budget in range(budget_step(rule.cost), BUDGETS):
                    places[reverse].affordable[budget] |= <uint32_t>(1ULL << firsts[reverse])

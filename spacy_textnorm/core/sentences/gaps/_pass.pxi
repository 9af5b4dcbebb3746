# Makes one pass over one text, block by block and gap by gap.
#
# In a stream, the text from `horizon` on could still change. Once a decision depends on that text,
# `has_run_out` is set, and no more sentences are returned until more text arrives.

cdef enum:
    SPACED_DOTS = 3
    # The model treats any more distant terminator as this many characters away.
    MAX_LOOKAHEAD = 1000


cdef struct BlockHistory:  # Describes the block's sentences so far.
    Py_ssize_t marked, unmarked  # how many ended with a terminator, and how many without
    Py_ssize_t lower_starts, length  # how many started in lowercase, and their total length
    bint last_was_marked
    bint is_social  # The block has had a mention or a hashtag.
    Marker next_marker  # the marker that the next list item would have


@cython.final
cdef class Bookmark:
    """Stores where a stream's next sentence starts, and the state needed to resume there."""

    cdef Py_ssize_t start, body
    cdef bint is_in_block, opens_line
    cdef Block block
    cdef LayoutState layout
    cdef BlockHistory history

    def __cinit__(self):
        self.layout = reader_of(read_text(""), Newline.WRAPPED).layout

    def forget(self):
        """Returns how many leading characters the caller must discard, and shifts the offsets."""
        cdef Py_ssize_t dropped = max(0, self.start - MAX_LINE_LENGTH)
        self.start, self.body = self.start - dropped, self.body - dropped
        self.layout.fence_end -= dropped
        self.block.line.start = max(0, self.block.line.start - dropped)
        self.block.line.body = max(0, self.block.line.body - dropped)
        self.block.line.label_end -= dropped
        return dropped


@cython.final
@cython.freelist(4)
@cython.no_gc
cdef class Pass:
    """Holds the state of one call. The rules receive it as `p`, and its text is `p.s`."""

    cdef Splitter splitter
    cdef Text text
    cdef const Py_UCS4* s
    cdef list found, decisions, examples
    cdef set gold  # the offsets of the true sentence starts, in training
    cdef bint as_text

    cdef LineReader reader
    cdef Block block
    cdef LayoutState layout  # the reader's state inside the current block
    cdef BlockHistory history

    # the current sentence's start, with and without any > before it
    cdef Py_ssize_t start, sentence
    cdef bint on_own_line  # The sentence starts a line, and has not yet left that line.
    cdef Marker marker
    cdef RawToken first_token
    cdef Stretch stretch
    cdef Enclosures enclosures
    cdef Py_ssize_t next_terminator  # It is found when the model first needs it.

    cdef Bookmark bookmark
    cdef bint may_grow  # True if more text may arrive.
    cdef Py_ssize_t horizon
    cdef bint has_run_out  # True if a decision has depended on text that could still change.

    cdef inline void depends_on(self, Py_ssize_t i) noexcept:
        """Records that a decision depends on the character at i, or on the block ending before it.
        """
        self.has_run_out |= (i if i < self.block.text_end else PY_SSIZE_T_MAX - 1) >= self.horizon

    cdef list run(self):
        cdef Py_ssize_t i = 0
        cdef Bookmark mark = self.bookmark
        cdef bint is_first = True
        if mark is not None:
            i, self.reader.layout = mark.start, mark.layout
            if mark.is_in_block:
                self.block, self.history = mark.block, mark.history
                i = self.read_block(mark.start, mark.body, mark.opens_line)
        while not self.has_run_out and open_block(&self.reader, i, &self.block):
            if self.decisions is not None and not is_first:
                number = BLOCK_RULES[<int>self.block.cause]
                self.decisions.append((self.block.line.start, 1.0, number))
            self.history, is_first = BlockHistory(0, 0, 0, 0, False, False, Marker(0, 0, 0)), False
            i = self.read_block(self.block.line.start, self.block.line.body, True)
        return self.found

    cdef Py_ssize_t read_block(self, Py_ssize_t start, Py_ssize_t body, bint opens_line) except -1:
        """Splits the rest of a block into sentences, and returns the offset of the next line."""
        cdef Py_ssize_t after
        self.layout = self.reader.layout
        extend_block(&self.reader, body, &self.block)
        if self.may_grow:
            self.horizon = self.block.horizon
        self.open_sentence(start, body, opens_line)
        if not self.block.is_whole and body < self.block.text_end:
            self.read_gaps(body)
        self.reader.ran_out = False
        after = following_line(&self.reader, self.block.end)
        self.has_run_out |= self.may_grow and (self.reader.ran_out or self.horizon < PY_SSIZE_T_MAX)
        self.emit(self.block.end)
        if self.bookmark is not None and not self.has_run_out:
            self.bookmark.start, self.bookmark.layout = after, self.reader.layout
            self.bookmark.is_in_block = False
        return after

    cdef int read_gaps(self, Py_ssize_t start) except -1:
        cdef const Py_UCS4* s = self.s
        cdef Py_ssize_t i, head, end = self.block.text_end
        cdef bint is_skimmed
        cdef RawToken right, left = self.cut_inside(self.token_at(start))
        while left.end < end and not self.has_run_out:
            i = start = self.word_start(left.end)
            if start >= end:
                break
            is_skimmed = start == left.end + 1 and s[left.end] == " " and ends_plainly(s, &left)
            is_skimmed &= not self.splitter.tries_every_gap
            if is_skimmed and (i := next_candidate(self, start)) >= end:
                break
            if left.mark_end and i == start and (head := unspaced_head_end(s, i)):
                right = read_token(s, i, head)
                self.has_run_out |= head >= self.horizon
                self.decide(&left, &right)
                left = self.cut_inside(self.token_at(i))
                continue
            right = self.token_at(i)
            # Only the gap after it could be a boundary.
            if is_skimmed and is_lowercase_word(s, &right):
                left = right
                continue
            if i > start:
                left = token_before(s, i, start)
            if self.is_trailing(&left, &right):
                left = self.absorb_trailing(left, right)
            else:
                self.decide(&left, &right)
                left = self.cut_inside(right)
        return 0

    cdef inline Py_ssize_t word_start(self, Py_ssize_t i) noexcept:
        """Skips white space, and any > that quotes a line."""
        cdef bint in_margin = False
        while i < self.block.text_end:
            if not (kind(self.s[i]) & SPACE or in_margin and self.s[i] == ">"):
                break
            if self.block.line.depth > 0 and is_line_break(self.s, i):
                in_margin = True
            i += 1
        return i

    cdef inline RawToken token_at(self, Py_ssize_t i) noexcept:
        """Returns the token that starts at i, or an empty one at the end of the block."""
        if i >= self.block.text_end:
            self.depends_on(i)
            return RawToken(self.block.text_end, self.block.text_end, i, i, 0, SEED, False)
        cdef RawToken token = token_from(self.s, i)
        self.has_run_out |= token.end >= self.horizon
        return token

    cdef inline RawToken after(self, const RawToken* token) noexcept:
        return self.token_at(self.word_start(token.end))

    cdef RawToken cut_inside(self, RawToken token) except *:
        """Ends a sentence inside a token where a space is missing, and returns the token's rest."""
        cdef const Py_UCS4* s = self.s
        cdef Py_ssize_t i
        if token.plain:
            return token
        self.note_openers(&token)
        for i in range(token.start + 1, token.end if is_short(&token) else 0):
            if s[i - 1] in ".!?" and kind(s[i]) & UPPER and lacks_space(self, &token, i):
                if not enclosure_at(self, i):
                    self.cut(i, i, 1, True, MISSING_SPACE)
                    token = read_token(s, i, token.end)
                    self.note_openers(&token)
        self.history.is_social |= is_social_tag(s, &token)
        return token

    cdef inline void note_openers(self, const RawToken* token) noexcept:
        cdef Py_ssize_t i
        for i in range(token.start, token.end):
            self.enclosures.may_open |= is_opener(self.s[i])

    cdef inline bint is_trailing(self, const RawToken* left, const RawToken* right) noexcept:
        if not (
            trails_sentence(self.s, right) or left.mark_end and is_note_number(self, left, right)
        ):
            return False
        return not line_breaks(self.s, left.end, right.start)

    cdef RawToken absorb_trailing(self, RawToken left, RawToken right) except *:
        """Extends the left token over trailing citations and marks, so the next gap follows it."""
        cdef const Py_UCS4* s = self.s
        cdef Py_ssize_t dots = 0, end = left.end, first = right.start
        cdef bint ended = left.mark_end
        while True:
            dots += right.end - right.start == 1 and s[right.start] == "."
            if right.mark_end and not ended:
                left.mark_end = right.mark_end
            if not left.mark_end and s[right.start] != "[" and not is_closer(s[right.start]):
                left = right  # An emoticon may replace a terminator.
            left.end = right.end
            right = self.after(&right)
            if right.start == right.end or not trails_sentence(s, &right):
                break
            if line_breaks(s, left.end, right.start):
                break
        self.enclosures.may_open = True
        if dots == SPACED_DOTS and right.start < right.end:
            # Spaced dots mark an omission. After a period, they start the next sentence.
            if ended and initial_kind(s, &right) == UPPER and s[left.end - 1] == ".":
                if not enclosure_at(self, end):
                    self.cut(end, first, 1, True, OMISSION)
                    return self.token_at(first)
            if ended or not starts_sentences(self, &right) or right.last - right.first == 1:
                left.mark_end = 0
                self.marker.end = left.end
        return left

    cdef int decide(self, const RawToken* left, const RawToken* right) except -1:
        """Applies the first rule that matches a gap, and runs the model if that rule defers."""
        cdef bint new_line = line_breaks(self.s, left.end, right.start)
        cdef Gap gap = Gap(left[0], right[0], new_line, initial_kind(self.s, right), 0)
        cdef const GapRule* found = rule_for(self, &gap)
        cdef Verdict verdict = LIKELY_JOIN if found == NULL else found.verdict
        cdef int number = UNMARKED if found == NULL else found.number, cell = -1
        cdef double probability = verdict in (CUT, LIKELY_CUT)
        cdef Enclosure enclosure
        self.on_own_line &= not new_line
        if found == NULL and (cell := self.gate_cell_if_open(left, right)) < 0:
            return 0
        cdef bint may_cut = verdict != JOIN or self.splitter.defers[number]
        if may_cut and (enclosure := enclosure_at(self, left.end)):
            probability, number = 0, ENCLOSURE_RULES[<int>enclosure]
        elif self.splitter.defers[number]:
            if gap.period & Flag.OWN:  # No model overrules a user's abbreviation.
                number = USERS_OWN
            else:
                probability = self.ask_model(left, right, number, cell, probability > 0)
        return self.cut(left.end, right.start, probability, left.mark_end != 0, number)

    cdef int gate_cell_if_open(self, const RawToken* left, const RawToken* right) noexcept:
        """Returns the gate cell of a gap with no terminator, or -1 if the model is not needed."""
        if not self.splitter.cuts_unmarked or left.end == right.start:
            return -1
        if self.splitter.stops and self.s[left.end - 1] not in self.splitter.stops:
            return -1
        if not self.splitter.tries_every_gap:
            if self.block.is_listed:
                return -1
            if kind(self.s[right.start]) & LOWER and ends_plainly(self.s, left):
                if not is_link(self.s, right):  # A list of links has no other marks.
                    return -1
        cdef int cell = gate_cell(self, left, right)
        return cell if self.splitter.gate[cell >> 3] >> (cell & 7) & 1 else -1

    cdef double ask_model(
        self, const RawToken* left, const RawToken* right, int rule, int cell, bint rule_cuts
    ) except -1:
        """Returns the model's probability of a cut."""
        cdef Features features
        cdef float[2] logits
        features.count = 0
        extract_features(self, left, right, rule, &features)
        if self.examples is not None:
            keys = [features.keys[i] for i in range(features.count)]
            self.examples.append((right.start, cell, keys, rule))
            return right.start in self.gold
        self.splitter.network.score(&features, logits)
        if not self.splitter.is_built_in and rule != UNMARKED:
            logits[rule_cuts] += RULE_LOGIT
        return 1 / (1 + exp(logits[0] - logits[1]))

    cdef Py_ssize_t terminator_after(self, Py_ssize_t start) noexcept:
        """Returns where the sentence would end if only terminators counted."""
        cdef const Py_UCS4* s = self.s
        cdef Py_ssize_t i = max(start + 1, self.next_terminator)
        cdef Py_ssize_t limit = min(self.block.text_end, start + MAX_LOOKAHEAD)
        if self.stretch.start <= start:
            i = max(i, min(self.stretch.end, limit))
        while i < limit and not (s[i - 1] in ".!?" and not kind(s[i]) & ALNUM):
            i += 1
        self.next_terminator = i
        self.depends_on(i)
        return i

    cdef bint is_last_terminator(self, Py_ssize_t mark_end) noexcept:
        """Whether only punctuation follows it in the block."""
        cdef Py_ssize_t i = mark_end, limit = min(self.block.text_end, mark_end + MAX_WORD_LENGTH)
        while i < limit and not kind(self.s[i]) & ALNUM:
            i += 1
        self.depends_on(i)
        return i >= self.block.text_end

    cdef int cut(
        self, Py_ssize_t end, Py_ssize_t body, double probability, bint marked, int rule
    ) except -1:
        """Records a decision, and ends the sentence if the probability reaches the threshold."""
        cdef Py_ssize_t start = end
        while start < body and kind(self.s[start]) & SPACE:
            start += 1
        if self.decisions is not None:
            self.decisions.append((start, probability, rule))
        if probability == 0 or probability < self.splitter.threshold:
            return 0
        self.emit(end)
        self.history.last_was_marked = marked
        self.history.length += body - self.sentence
        self.history.marked += marked
        self.history.unmarked += not marked
        cdef Bookmark mark = self.bookmark
        cdef bint opens_line = line_breaks(self.s, end, body)
        if mark is not None and not self.has_run_out:
            mark.start, mark.body, mark.opens_line, mark.is_in_block = start, body, opens_line, True
            mark.block, mark.layout, mark.history = self.block, self.layout, self.history
        self.open_sentence(start, body, opens_line)
        return 0

    cdef int emit(self, Py_ssize_t end) except -1:
        if self.has_run_out:
            return 0
        if self.as_text:
            self.found.append(PyUnicode_Substring(self.text.string, self.start, end))
        else:
            self.found.append((self.start, end))
        return 0

    cdef void open_sentence(self, Py_ssize_t start, Py_ssize_t body, bint opens_line) noexcept:
        self.start, self.sentence, self.on_own_line = start, body, opens_line
        self.history.lower_starts += kind(self.s[body]) & LOWER != 0
        self.first_token.end = self.stretch.start = self.stretch.end = self.next_terminator = 0
        self.enclosures = Enclosures(body, NOT_ENCLOSED, False)
        self.marker = list_marker(self.s, body)
        if self.marker.value != UNCOUNTED:
            self.history.next_marker = Marker(0, self.marker.value + 1, self.marker.form)
        if self.block.is_listed:
            self.marker.end = max(self.marker.end, self.block.line.label_end)

    cdef RawToken opening(self) noexcept:
        if not self.first_token.end:
            self.first_token = token_from(self.s, self.sentence)
        return self.first_token


cdef inline bint line_breaks(const Py_UCS4* s, Py_ssize_t start, Py_ssize_t end) noexcept:
    cdef Py_ssize_t i
    for i in range(start, end):
        if s[i] != " " and is_line_break(s, i):
            return True
    return False

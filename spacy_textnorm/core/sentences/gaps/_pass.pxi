# One pass over one text: block by block, and gap by gap.
#
# In a stream, the text from `horizon` on could still change. Once a decision has depended on it,
# `has_run_out` is set, and no more sentences are given until more text comes.

cdef enum:
    SPACED_DOTS = 3
    MAX_LOOKAHEAD = 1000  # characters: the model sees any stop that is further away as this far


cdef struct BlockHistory:  # of the block's sentences so far
    Py_ssize_t marked, unmarked  # how many ended with a stop, and how many without
    Py_ssize_t lower_starts, length  # how many opened in lower case, and their characters
    bint last_was_marked
    bint is_social  # it has had a mention or a hashtag
    Marker next_marker  # of the list item that would come next


@cython.final
cdef class Bookmark:
    """Where a stream's next sentence begins, and all that it needs of the text before."""

    cdef Py_ssize_t start, body
    cdef bint is_in_block, opens_line
    cdef Block block
    cdef LayoutState layout
    cdef BlockHistory history

    def __cinit__(self):
        self.layout = reader_of(read_text(""), Newline.WRAPPED).layout

    def forget(self):
        """How many characters the stream may drop from the start of its text. It then must."""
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
    """The state of one call. The rules get it as `p`, and its text as `p.s`."""

    cdef Splitter splitter
    cdef Text text
    cdef const Py_UCS4* s
    cdef list found, decisions, examples
    cdef set gold  # in training: the offsets of the true starts
    cdef bint as_text

    cdef LineReader reader
    cdef Block block
    cdef LayoutState layout  # as it was inside the block
    cdef BlockHistory history

    cdef Py_ssize_t start, sentence  # of the current sentence: with any > before it, and without
    cdef bint on_own_line  # it opens a line, and has not left it
    cdef Marker marker
    cdef RawToken first_token
    cdef Stretch stretch
    cdef Enclosures enclosures
    cdef Py_ssize_t next_stop  # found when the model first asks

    cdef Bookmark bookmark
    cdef bint may_grow  # whether more text may come
    cdef Py_ssize_t horizon
    cdef bint has_run_out  # whether a decision has looked at what could still change

    cdef inline void depends_on(self, Py_ssize_t i) noexcept:
        """Notes that a decision rests on the character at i, or on the block's ending before it."""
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
        """Cuts the block from a sentence's start on, and gives the line after it."""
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
            if is_skimmed and (i := next_candidate(self, start)) >= end:
                break
            if left.stop and i == start and (head := unspaced_head_end(s, i)):
                right = read_token(s, i, head)
                self.has_run_out |= head >= self.horizon
                self.decide(&left, &right)
                left = self.cut_inside(self.token_at(i))
                continue
            right = self.token_at(i)
            if is_skimmed and is_lowercase_word(s, &right):  # only what follows it is in doubt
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
        """The next place that is neither white space, nor a > that quotes a line."""
        cdef bint in_margin = False
        while i < self.block.text_end:
            if not (kind(self.s[i]) & SPACE or in_margin and self.s[i] == ">"):
                break
            if self.block.line.depth > 0 and is_line_break(self.s, i):
                in_margin = True
            i += 1
        return i

    cdef inline RawToken token_at(self, Py_ssize_t i) noexcept:
        """The token that begins at i, or an empty one at the block's end."""
        if i >= self.block.text_end:
            self.depends_on(i)
            return RawToken(self.block.text_end, self.block.text_end, i, i, 0, SEED, False)
        cdef RawToken token = token_from(self.s, i)
        self.has_run_out |= token.end >= self.horizon
        return token

    cdef inline RawToken after(self, const RawToken* token) noexcept:
        return self.token_at(self.word_start(token.end))

    cdef RawToken cut_inside(self, RawToken token) except *:
        """Cuts within a token where a space is missing, and gives what is left of it."""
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
        if not (trails_sentence(self.s, right) or left.stop and is_note_number(self, left, right)):
            return False
        return not line_breaks(self.s, left.end, right.start)

    cdef RawToken absorb_trailing(self, RawToken left, RawToken right) except *:
        """The left token, stretched over what trails it, so that the next gap is judged by it."""
        cdef const Py_UCS4* s = self.s
        cdef Py_ssize_t dots = 0, end = left.end, first = right.start
        cdef bint ended = left.stop
        while True:
            dots += right.end - right.start == 1 and s[right.start] == "."
            if right.stop and not ended:
                left.stop = right.stop
            if not left.stop and s[right.start] != "[" and not is_closer(s[right.start]):
                left = right  # an emoticon may stand for a terminator
            left.end = right.end
            right = self.after(&right)
            if right.start == right.end or not trails_sentence(s, &right):
                break
            if line_breaks(s, left.end, right.start):
                break
        self.enclosures.may_open = True
        if dots == SPACED_DOTS and right.start < right.end:
            # Spaced dots mark an omission. After a period they open the next sentence.
            if ended and initial_kind(s, &right) == UPPER and s[left.end - 1] == ".":
                if not enclosure_at(self, end):
                    self.cut(end, first, 1, True, OMISSION)
                    return self.token_at(first)
            if ended or not starts_sentences(self, &right) or right.last - right.first == 1:
                left.stop = 0
                self.marker.end = left.end
        return left

    cdef int decide(self, const RawToken* left, const RawToken* right) except -1:
        """Applies the first rule that fits a gap, and asks the model if that leaves doubt."""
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
        if verdict != JOIN and (enclosure := enclosure_at(self, left.end)):
            probability, number = 0, ENCLOSURE_RULES[<int>enclosure]
        elif verdict >= LIKELY_JOIN:
            probability = self.ask_model(left, right, probability, cell)
        return self.cut(left.end, right.start, probability, left.stop != 0, number)

    cdef int gate_cell_if_open(self, const RawToken* left, const RawToken* right) noexcept:
        """The gate cell of a gap with no stop, or -1 if the model is not asked about it."""
        if not self.splitter.cuts_unmarked or self.block.is_listed or left.end == right.start:
            return -1
        if kind(self.s[right.start]) & LOWER and ends_plainly(self.s, left):
            if not is_link(self.s, right):  # a list of them has no other marks
                return -1
        cdef int cell = gate_cell(self, left, right)
        return cell if self.splitter.gate[cell >> 3] >> (cell & 7) & 1 else -1

    cdef double ask_model(
        self, const RawToken* left, const RawToken* right, double otherwise, int cell
    ) except -1:
        """The model's probability. A language that has no model gets `otherwise`."""
        cdef Features features
        cdef float[2] logits
        if self.splitter.network is None:
            return otherwise
        features.count = 0
        extract_features(self, left, right, &features)
        if self.examples is not None:
            keys = [features.keys[i] for i in range(features.count)]
            self.examples.append((right.start, cell, keys))
            return right.start in self.gold
        self.splitter.network.score(&features, logits)
        return 1 / (1 + exp(logits[0] - logits[1]))

    cdef Py_ssize_t stop_after(self, Py_ssize_t start) noexcept:
        """Where the sentence would end by its marks alone."""
        cdef const Py_UCS4* s = self.s
        cdef Py_ssize_t i = max(start + 1, self.next_stop)
        cdef Py_ssize_t most = min(self.block.text_end, start + MAX_LOOKAHEAD)
        if self.stretch.start <= start:
            i = max(i, min(self.stretch.end, most))
        while i < most and not (s[i - 1] in ".!?" and not kind(s[i]) & ALNUM):
            i += 1
        self.next_stop = i
        self.depends_on(i)
        return i

    cdef bint is_last_stop(self, Py_ssize_t stop) noexcept:
        """Whether the block has only marks after it."""
        cdef Py_ssize_t i = stop
        while i < self.block.text_end and i - stop < MAX_WORD_LENGTH and not kind(self.s[i]) & ALNUM:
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
        self.first_token.end = self.stretch.start = self.stretch.end = self.next_stop = 0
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

# One reading of one text: block by block, and gap by gap.

cdef enum:
    SPACED_DOTS = 3
    LONGEST_LOOK = 1000  # characters to the sentence's stop, past which the model sees no difference


cdef struct Habits:  # of the block's sentences so far
    Py_ssize_t marked, unmarked, lower_starts, length
    bint last_was_marked
    bint is_social  # it has had a mention or a hashtag
    Marker next_marker


@cython.final
cdef class Bookmark:
    """Where a stream's next sentence begins, and all that it needs of the text before."""

    cdef Py_ssize_t start, body
    cdef bint is_in_block, opens_line
    cdef Block block
    cdef Layout layout
    cdef Habits habits

    def __cinit__(self):
        self.layout = reader_of(read_text(""), Lines.WRAPPED).layout

    def forget(self):
        """How many characters the stream may drop from the start of its text. It must then do so."""
        cdef Py_ssize_t dropped = max(0, self.start - LONGEST_LINE)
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
    cdef Splitter splitter
    cdef Text text
    cdef const Py_UCS4* s
    cdef list found, weighed, examples
    cdef set gold
    cdef bint as_text

    cdef Reader reader
    cdef Block block
    cdef Layout layout  # as it was inside the block
    cdef Habits habits

    cdef Py_ssize_t start, sentence  # of the current sentence: with any > before it, and without
    cdef bint on_own_line  # it opens a line, and has not left it
    cdef Marker marker
    cdef Chunk first_chunk
    cdef Stretch stretch
    cdef Enclosures enclosures
    cdef Py_ssize_t next_stop  # found when the model first asks

    cdef Bookmark bookmark
    cdef bint may_grow  # whether more text may come
    cdef Py_ssize_t horizon
    cdef bint has_run_out  # whether a decision has looked at what could still change

    cdef inline void see(self, Py_ssize_t i) noexcept:
        """Notes that a decision rests on the character at i, or on the block's ending before it."""
        self.has_run_out |= (i if i < self.block.text_end else PY_SSIZE_T_MAX - 1) >= self.horizon

    cdef list run(self):
        cdef Py_ssize_t i = 0
        cdef Bookmark mark = self.bookmark
        cdef bint is_first = True
        if mark is not None:
            i, self.reader.layout = mark.start, mark.layout
            if mark.is_in_block:
                self.block, self.habits = mark.block, mark.habits
                i = self.read_block(mark.start, mark.body, mark.opens_line)
        while not self.has_run_out and open_block(&self.reader, i, &self.block):
            if self.weighed is not None and not is_first:
                self.weighed.append((self.block.line.start, 1.0, BLOCK_RULES[<int>self.block.cause]))
            self.habits, is_first = Habits(0, 0, 0, 0, False, False, Marker(0, 0, 0)), False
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
        cdef Py_ssize_t i, end = self.block.text_end
        cdef bint is_skimmed
        cdef Chunk right, left = self.inside(self.chunk_at(start))
        while left.end < end and not self.has_run_out:
            i = start = self.word_start(left.end)
            if start >= end:
                break
            is_skimmed = start == left.end + 1 and s[left.end] == " " and ends_plainly(s, &left)
            if is_skimmed and (i := next_doubt(self, start)) >= end:
                break
            right = self.chunk_at(i)
            if is_skimmed and is_small_word(s, &right):  # only what follows it is in doubt
                left = right
                continue
            if i > start:
                left = chunk_before(s, i, start)
            if self.trails(&left, &right):
                left = self.pass_trailers(left, right)
            else:
                self.judge(&left, &right)
                left = self.inside(right)
        return 0

    cdef inline Py_ssize_t word_start(self, Py_ssize_t i) noexcept:
        """After white space, and the marks that quote a line."""
        cdef bint in_margin = False
        while i < self.block.text_end:
            if not (kind(self.s[i]) & SPACE or in_margin and self.s[i] == ">"):
                break
            if self.block.line.depth > 0 and is_line_break(self.s, i):
                in_margin = True
            i += 1
        return i

    cdef inline Chunk chunk_at(self, Py_ssize_t i) noexcept:
        """An empty one at the block's end."""
        if i >= self.block.text_end:
            self.see(i)
            return Chunk(self.block.text_end, self.block.text_end, i, i, 0, SEED, False)
        cdef Chunk chunk = chunk_from(self.s, i)
        self.has_run_out |= chunk.end >= self.horizon
        return chunk

    cdef inline Chunk after(self, const Chunk* chunk) noexcept:
        return self.chunk_at(self.word_start(chunk.end))

    cdef Chunk inside(self, Chunk chunk) except *:
        """Cuts within a chunk where a space is missing, and gives what is left of it."""
        cdef const Py_UCS4* s = self.s
        cdef Py_ssize_t i
        if chunk.plain:
            return chunk
        self.note_openers(&chunk)
        for i in range(chunk.start + 1, chunk.end if is_short(&chunk) else 0):
            if s[i - 1] in ".!?" and kind(s[i]) & UPPER and lacks_space(self, &chunk, i):
                if not enclosure_at(self, i):
                    self.cut(i, i, 1, True, MISSING_SPACE)
                    chunk = read_chunk(s, i, chunk.end)
                    self.note_openers(&chunk)
        self.habits.is_social |= is_tag(s, &chunk)
        return chunk

    cdef inline void note_openers(self, const Chunk* chunk) noexcept:
        cdef Py_ssize_t i
        for i in range(chunk.start, chunk.end):
            self.enclosures.may_open |= is_opener(self.s[i])

    cdef inline bint trails(self, const Chunk* left, const Chunk* right) noexcept:
        if not (is_trailer(self.s, right) or left.stop and is_note_number(self, left, right)):
            return False
        return not line_breaks(self.s, left.end, right.start)

    cdef Chunk pass_trailers(self, Chunk left, Chunk right) except *:
        """The left chunk, stretched over what trails it, so that the next gap is judged by it."""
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
            if right.start == right.end or not is_trailer(s, &right):
                break
            if line_breaks(s, left.end, right.start):
                break
        self.enclosures.may_open = True
        if dots == SPACED_DOTS and right.start < right.end:
            # Spaced dots mark an omission. After a period they open the next sentence.
            if ended and initial_kind(s, &right) == UPPER and s[left.end - 1] == ".":
                if not enclosure_at(self, end):
                    self.cut(end, first, 1, True, OMISSION)
                    return self.chunk_at(first)
            if ended or not starts_sentences(self, &right) or right.last - right.first == 1:
                left.stop = 0
                self.marker.end = left.end
        return left

    cdef int judge(self, const Chunk* left, const Chunk* right) except -1:
        cdef bint new_line = line_breaks(self.s, left.end, right.start)
        cdef Gap gap = Gap(left[0], right[0], new_line, initial_kind(self.s, right), 0)
        cdef const Rule* found = rule_for(self, &gap)
        cdef Verdict verdict = LIKELY_JOIN if found == NULL else found.verdict
        cdef int number = UNMARKED if found == NULL else found.number, cell = -1
        cdef double probability = verdict in (CUT, LIKELY_CUT)
        cdef Enclosure enclosure
        self.on_own_line &= not new_line
        if found == NULL and (cell := self.open_cell(left, right)) < 0:
            return 0
        if verdict != JOIN and (enclosure := enclosure_at(self, left.end)):
            probability, number = 0, ENCLOSURE_RULES[<int>enclosure]
        elif verdict >= LIKELY_JOIN:
            probability = self.weigh(left, right, probability, cell)
        return self.cut(left.end, right.start, probability, left.stop != 0, number)

    cdef int open_cell(self, const Chunk* left, const Chunk* right) noexcept:
        """The gate cell of a gap with no stop, or -1 if the model is not asked about it."""
        if not self.splitter.cuts_unmarked or self.block.is_listed or left.end == right.start:
            return -1
        if kind(self.s[right.start]) & LOWER and ends_plainly(self.s, left):
            if not is_link(self.s, right):  # a list of them has no other marks
                return -1
        cdef int cell = gate_cell(self, left, right)
        return cell if self.splitter.gate[cell >> 3] >> (cell & 7) & 1 else -1

    cdef double weigh(
        self, const Chunk* left, const Chunk* right, double otherwise, int cell
    ) except -1:
        """The model's probability. A language that has no model gets `otherwise`."""
        cdef Features features
        cdef float[MOST_CLASSES] logits
        if self.splitter.network is None:
            return otherwise
        features.count = 0
        describe(self, left, right, &features)
        if self.examples is not None:
            keys = [features.keys[i] for i in range(features.count)]
            self.examples.append((right.start, cell, keys))
            return right.start in self.gold
        logits[1] = 0
        self.splitter.network.score(&features, logits)
        return 1 / (1 + exp(logits[0] - logits[1]))

    cdef Py_ssize_t stop_after(self, Py_ssize_t start) noexcept:
        """Where the sentence would end by its marks alone."""
        cdef const Py_UCS4* s = self.s
        cdef Py_ssize_t i = max(start + 1, self.next_stop)
        cdef Py_ssize_t most = min(self.block.text_end, start + LONGEST_LOOK)
        if self.stretch.start <= start:
            i = max(i, min(self.stretch.end, most))
        while i < most and not (s[i - 1] in ".!?" and not kind(s[i]) & ALNUM):
            i += 1
        self.next_stop = i
        self.see(i)
        return i

    cdef bint is_last_stop(self, Py_ssize_t stop) noexcept:
        """Whether the block has only marks after it."""
        cdef Py_ssize_t i = stop
        while i < self.block.text_end and i - stop < LONGEST_WORD and not kind(self.s[i]) & ALNUM:
            i += 1
        self.see(i)
        return i >= self.block.text_end

    cdef int cut(
        self, Py_ssize_t end, Py_ssize_t body, double probability, bint marked, int rule
    ) except -1:
        cdef Py_ssize_t start = end
        while start < body and kind(self.s[start]) & SPACE:
            start += 1
        if self.weighed is not None:
            self.weighed.append((start, probability, rule))
        if probability == 0 or probability < self.splitter.threshold:
            return 0
        self.emit(end)
        self.habits.last_was_marked = marked
        self.habits.length += body - self.sentence
        self.habits.marked += marked
        self.habits.unmarked += not marked
        cdef Bookmark mark = self.bookmark
        cdef bint opens_line = line_breaks(self.s, end, body)
        if mark is not None and not self.has_run_out:
            mark.start, mark.body, mark.opens_line, mark.is_in_block = start, body, opens_line, True
            mark.block, mark.layout, mark.habits = self.block, self.layout, self.habits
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
        self.habits.lower_starts += kind(self.s[body]) & LOWER != 0
        self.first_chunk.end = self.stretch.start = self.stretch.end = self.next_stop = 0
        self.enclosures = Enclosures(body, NOT_ENCLOSED, False)
        self.marker = list_marker(self.s, body)
        if self.marker.value != UNCOUNTED:
            self.habits.next_marker = Marker(0, self.marker.value + 1, self.marker.form)
        if self.block.is_listed:
            self.marker.end = max(self.marker.end, self.block.line.label_end)

    cdef Chunk opening(self) noexcept:
        if not self.first_chunk.end:
            self.first_chunk = chunk_from(self.s, self.sentence)
        return self.first_chunk


cdef inline bint line_breaks(const Py_UCS4* s, Py_ssize_t start, Py_ssize_t end) noexcept:
    cdef Py_ssize_t i
    for i in range(start, end):
        if s[i] != " " and is_line_break(s, i):
            return True
    return False

"""Decides the gaps between words: firm rules first, and the model for what they leave open."""

cimport cython
from libc.math cimport exp
from libc.stdint cimport uint8_t, uint32_t, uint64_t

from .._network cimport MOST_CLASSES, Features, Network, add
from .._shapes cimport initialism_end, is_pictograph, shape_of
from .._flags cimport Flag
from .._table cimport WordTable, look_up
from .._text cimport (
    ALNUM, DIGIT, LETTER, LOWER, MARK, SEED, SPACE, UPPER, WORDLIKE, PyUnicode_Substring, Text,
    combine, fold, hash_step, hash_word, is_apostrophe, is_line_break, kind, read_text, skip,
    skip_spaces,
)

include "_chunks.pxi"
include "_markers.pxi"
include "_words.pxi"
include "_features.pxi"
include "_skimming.pxi"
include "_rules.pxi"
include "_layout_rules.pxi"
include "_stop_rules.pxi"

CELLS = GATE_CELLS


@cython.final
cdef class Splitter:
    cdef WordTable table, words
    cdef Network network
    cdef const uint8_t[::1] gate  # a bit for each gate cell: whether the model is asked
    cdef bint newline_ends, newline_is_space, punctuation_only, ordinals, semicolon_asks
    cdef bint cuts_unmarked  # whether a sentence may end with no stop
    cdef double threshold

    def __cinit__(
        self, WordTable table not None, WordTable words not None, Network network, gate, *,
        str newline, bint punctuation_only, bint ordinals, bint semicolon_asks, double threshold,
    ):
        self.table, self.words, self.network, self.gate = table, words, network, gate
        self.newline_ends, self.newline_is_space = newline == "end", newline == "space"
        self.punctuation_only, self.ordinals, self.threshold = punctuation_only, ordinals, threshold
        self.semicolon_asks = semicolon_asks
        self.cuts_unmarked = network is not None and not punctuation_only
        if gate is None or self.gate.shape[0] != GATE_CELLS // 8:
            raise ValueError("the gate has the wrong size")

    def sentences(self, string):
        cdef Pass p = begin(self, string)
        p.as_text = True
        return p.run()

    def spans(self, string):
        return begin(self, string).run()

    def decisions(self, string):
        """(offset, probability, the rule's number) for each gap that was weighed."""
        cdef Pass p = begin(self, string)
        p.weighed = []
        p.run()
        return p.weighed

    def examples(self, string, set gold not None):
        """For training: (offset, gate cell or -1, features) of each gap that rules leave open."""
        cdef Pass p = begin(self, string)
        p.gold, p.examples = gold, []
        p.run()
        return p.examples


def is_stop(str mark):
    """Whether a mark is one that the rules weigh as the end of a sentence."""
    return len(mark) == 1 and is_terminator(mark[0])


cdef Pass begin(Splitter splitter, string):
    cdef Pass p = Pass.__new__(Pass)
    p.splitter, p.text, p.found = splitter, read_text(string), []
    p.s = p.text.chars
    return p


@cython.final
@cython.freelist(4)
@cython.no_gc
cdef class Pass:
    """The state of one reading of one text."""

    cdef Splitter splitter
    cdef Text text
    cdef const Py_UCS4* s
    cdef list found, weighed, examples
    cdef set gold
    cdef bint as_text
    cdef Py_ssize_t sentence, paragraph, line  # where the current one of each began
    cdef Py_ssize_t paragraph_end, next_stop  # found when the model first asks
    cdef bint ends_with_stop, last_was_marked
    cdef Py_ssize_t marked, unmarked, lower_starts  # this paragraph's sentences so far
    cdef Marker marker, next_marker
    cdef Chunk first_chunk
    cdef Stretch stretch

    cdef list run(self):
        cdef Text text = self.text
        cdef const Py_UCS4* s = text.chars
        cdef Py_ssize_t i = skip_spaces(text, 0), n = text.length, start
        cdef Chunk left, right
        while n > i and kind(s[n - 1]) & SPACE:
            n -= 1
        if i == n:
            return self.found
        self.paragraph = self.line = i
        self.open_sentence(i)
        left = self.inside(chunk_from(s, i))
        while left.end < n:
            i = start = skip_spaces(text, left.end)
            if kind(s[left.end - 1]) & ALNUM or s[left.end - 1] == ",":
                if start == left.end + 1 and s[left.end] == " ":
                    i = next_doubt(&self.stretch, self.splitter.words, s, start, n)
                    if i == n:
                        break
                    if i > start:
                        left = chunk_before(s, i, start)
            right = chunk_from(s, i)
            if (
                is_trailer(s, &right) or left.stop and is_note_number(self, &left, &right)
            ) and not line_breaks(s, left.end, i):
                left = self.pass_trailers(left, right)
                continue
            self.judge(&left, &right)
            left = self.inside(right)
        self.emit(n)
        return self.found

    cdef Chunk inside(self, Chunk chunk) except *:
        """Cuts within a chunk, where a space is missing or the script uses none."""
        cdef const Py_UCS4* s = self.s
        cdef Py_ssize_t i = chunk.start, start = chunk.start
        if chunk.plain:
            return chunk
        while (i := i + 1) < chunk.end:
            if needs_no_space(s[i - 1]):
                while i < chunk.end and (is_terminator(s[i]) or is_closer(s[i]) and s[i] != "“"):
                    i += 1
                # Japanese runs a quotation on with a particle: 「はい。」と言った。
                if i < chunk.end and not (s[i] in "とっ" and is_closer(s[i - 1])):
                    self.cut(i, i, 1, i, FULL_WIDTH_STOP)
                    start = i
            elif s[i - 1] in ".!?" and kind(s[i]) & UPPER and lacks_space(self, &chunk, i):
                self.cut(i, i, 1, i, MISSING_SPACE)
                start = i
        return chunk if start == chunk.start else read_chunk(s, start, chunk.end)

    cdef Chunk pass_trailers(self, Chunk left, Chunk right) except *:
        """The left chunk, stretched over what trails it, so that the next gap is judged by it."""
        cdef const Py_UCS4* s = self.s
        cdef Py_ssize_t dots = 0, end = left.end, after = right.start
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
        if dots == 3 and line_breaks(s, left.end, right.start) < 2:
            # Spaced dots mark an omission. After a period they open the next sentence.
            if ended and initial_kind(s, &right) == UPPER and s[left.end - 1] == ".":
                self.cut(end, after, 1, end, OMISSION)
            if ended or not starts_sentences(self, &right) or right.last - right.first == 1:
                left.stop = 0
                self.marker.end = left.end
        return left

    cdef int cut(
        self, Py_ssize_t end, Py_ssize_t start, double probability, bint marked, int rule
    ) except -1:
        if self.weighed is not None:
            self.weighed.append((start, probability, rule))
        if probability > 0 and probability >= self.splitter.threshold:
            self.emit(end)
            if start != self.paragraph:
                self.last_was_marked = marked
                self.marked += marked
                self.unmarked += not marked
            self.open_sentence(start)
        return 0

    cdef int emit(self, Py_ssize_t end) except -1:
        if self.as_text:
            self.found.append(PyUnicode_Substring(self.text.string, self.sentence, end))
        else:
            self.found.append((self.sentence, end))
        return 0

    cdef void open_sentence(self, Py_ssize_t start) noexcept:
        self.sentence = start
        self.lower_starts += kind(self.s[start]) & LOWER != 0
        self.marker = list_marker(self.s, start)
        if self.marker.value:
            self.next_marker = Marker(0, self.marker.value + 1, self.marker.form)

    cdef Chunk opening(self) noexcept:
        if self.first_chunk.start != self.sentence or not self.first_chunk.end:
            self.first_chunk = chunk_from(self.s, self.sentence)
        return self.first_chunk

    cdef inline Chunk after(self, const Chunk* chunk) noexcept:
        return chunk_from(self.s, skip_spaces(self.text, chunk.end))

    cdef int judge(self, const Chunk* left, const Chunk* right) except -1:
        cdef Py_ssize_t breaks = line_breaks(self.s, left.end, right.start)
        cdef Gap gap = Gap(left[0], right[0], breaks, self.line, initial_kind(self.s, right), 0)
        cdef const Rule* found = rule_for(self, &gap)
        cdef double probability
        cdef int cell
        if breaks:
            self.line = right.start
        if breaks > 1 or (breaks and self.splitter.newline_ends):
            self.paragraph = right.start
            self.marked = self.unmarked = self.lower_starts = self.next_marker.value = 0
            self.last_was_marked = False
        if found == NULL:
            if (cell := self.open_cell(left, right)) >= 0:
                self.cut(left.end, right.start, self.weigh(left, right, 0, cell), False, UNMARKED)
            return 0
        probability = found.verdict in (CUT, LIKELY_CUT)
        if found.verdict >= LIKELY_JOIN:
            probability = self.weigh(left, right, probability)
        return self.cut(left.end, right.start, probability, left.stop, found.number)

    cdef int open_cell(self, const Chunk* left, const Chunk* right) noexcept:
        """The gate cell of a gap with no stop, or -1 if the model is not asked about it."""
        cdef const Py_UCS4* s = self.s
        cdef bint is_plain = kind(s[left.end - 1]) & ALNUM or s[left.end - 1] == ","
        cdef bint is_link = s[right.start + 4] == ":"  # a list of them has no other marks
        if not self.splitter.cuts_unmarked or (kind(s[right.start]) & LOWER and is_plain and not is_link):
            return -1
        cdef int cell = gate_cell(self, left, right)
        return cell if self.splitter.gate[cell >> 3] >> (cell & 7) & 1 else -1

    cdef double weigh(
        self, const Chunk* left, const Chunk* right, double otherwise, int cell=-1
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

    cdef void look_ahead(self, Py_ssize_t start) noexcept:
        """Finds the ends of the paragraph and of the next marked sentence, each only once."""
        cdef const Py_UCS4* s = self.s
        cdef Py_ssize_t i = start, n = self.text.length, end
        if self.paragraph_end <= start:
            while i < n:
                if is_printable_ascii(s + i) and i + 8 <= n:
                    i += 8
                    continue
                if s[i] != " " and kind(s[i]) & SPACE:
                    end = skip_spaces(self.text, i)
                    if line_breaks(s, i, end) > (not self.splitter.newline_ends):
                        break
                    i = max(i, end - 1)
                i += 1
            while kind(s[i - 1]) & SPACE:
                i -= 1
            self.paragraph_end = i
            self.ends_with_stop = chunk_before(s, i, start).stop > 0
        if self.next_stop <= start:
            i = start + 1
            if start >= self.stretch.start:
                i = max(i, min(self.stretch.end, self.paragraph_end))
            while i < self.paragraph_end and not (s[i - 1] in ".!?" and not kind(s[i]) & ALNUM):
                i += 1
            self.next_stop = i


cdef inline Py_ssize_t line_breaks(const Py_UCS4* s, Py_ssize_t start, Py_ssize_t end) noexcept:
    cdef Py_ssize_t i, count = 0
    for i in range(start, end):
        if s[i] != " ":
            count += is_line_break(s, i) + (s[i] in "\x0c\u2029")
    return count

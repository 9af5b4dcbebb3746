"""Decides, for each gap between two words of a block, whether a sentence ends there.

A terminator is a sentence-final mark, such as . ! or ?. To cut a gap is to end a sentence at it.
Ordered lists of rules decide first (_rules.pxi). A model says which of them defer to its network,
which gives the probability of a cut (_features.pxi). _pass.pxi walks through the text and applies
both.

No decision looks beyond the sentence's own terminator, or back past its start. So a stream can
resume from any cut.
"""

cimport cython
from cpython.pyport cimport PY_SSIZE_T_MAX
from libc.math cimport exp, log
from libc.stdint cimport uint8_t, uint32_t, uint64_t

from ...languages._flags cimport Flag
from ...native._network cimport Features, Network, add
from ...native._processor cimport lowest_bit
from ...native._shapes cimport initialism_end, is_kana_or_ideograph, is_pictograph, shape_of
from ...native._table cimport WordTable, look_up, prefetch_slot
from ...native._text cimport (
    ALNUM, DIGIT, LETTER, LOWER, MARGIN, MARK, SEED, SPACE, UPPER, WORDLIKE, Case,
    PyUnicode_Substring, Text, combine, fold, hash_step, hash_word, is_apostrophe,
    is_ascii_lowercase, is_line_break, kind, read_text, replace_letter_apostrophes, skip,
    word_hash,
)
from ...prose.blocks._blocks cimport (
    MAX_LINE_LENGTH, Block, BlockKind, LayoutState, LineReader, Newline, extend_block,
    following_line, open_block, reader_of,
)
from ...prose.blocks._markers cimport (
    ENCLOSED, UNCOUNTED, WITH_PERIOD, Marker, is_bullet, list_marker,
)
from ...prose.plain._spans cimport Paragraph, code_end, formula_end

include "_terminators.pxi"
include "_raw_tokens.pxi"
include "_word_statistics.pxi"
include "_features.pxi"
include "_skimming.pxi"
include "_enclosures.pxi"
include "_rules.pxi"
include "_layout_rules.pxi"
include "_quotation_rules.pxi"
include "_terminator_rules.pxi"
include "_abbreviation_rules.pxi"
include "_pass.pxi"


@cython.final
cdef class Splitter:
    """`table` has the language's flags for each word, and `words` the model's statistics."""

    cdef WordTable table, words
    cdef WordTable openers  # the few words that may start a sentence with no terminator before them
    cdef Network network
    cdef const uint8_t[::1] gate  # a bit for each gate cell, which says whether to run the network
    cdef Newline lines
    cdef bint punctuation_only, semicolon_asks, letter_apostrophe
    cdef bint ordinals, roman_ordinals, greek_symbols
    cdef bint[MAX_RULE_NUMBERS] defers  # for each rule, whether the network decides in its place
    cdef bint has_dictionary  # Without one, a word's absence from `words` says nothing about it.
    cdef bint is_built_in  # `Traits` explains how such a model differs from a user's.
    cdef bint cuts_unmarked  # True if a sentence may end without a terminator.
    cdef bint tries_every_gap  # True if it may do so anywhere, even between lowercase words.
    cdef str stops  # If there are any, it may do so only after one of these marks.
    cdef double threshold

    def __cinit__(
        self, WordTable table not None, WordTable words not None, WordTable openers not None,
        Network network, gate, *,
        Newline lines, bint punctuation_only, bint ordinals, bint roman_ordinals,
        bint semicolon_asks, bint letter_apostrophe, bint greek_symbols, double threshold,
        deferring, str stops not None, bint is_built_in,
    ):
        self.table, self.words, self.network, self.gate = table, words, network, gate
        self.openers, self.greek_symbols = openers, greek_symbols
        self.has_dictionary = is_built_in and words.array.any()
        self.stops, self.is_built_in = stops, is_built_in
        for number, (name, *_) in enumerate(RULES):
            self.defers[number] = network is not None and name in deferring
        self.lines, self.punctuation_only, self.threshold = lines, punctuation_only, threshold
        self.ordinals, self.roman_ordinals = ordinals, roman_ordinals
        self.semicolon_asks, self.letter_apostrophe = semicolon_asks, letter_apostrophe
        self.cuts_unmarked = self.defers[UNMARKED] and not punctuation_only
        self.tries_every_gap = self.cuts_unmarked and not is_built_in
        if gate is None or self.gate.shape[0] != GATE_CELLS // 8:
            raise ValueError("the gate has the wrong size")
        if network is not None and network.classes != 2:
            raise ValueError("the network must have two classes")

    def sentences(self, string):
        cdef Pass p = begin(self, string)
        p.as_text = True
        return p.run()

    def spans(self, string):
        return begin(self, string).run()

    def decisions(self, string):
        """Returns (offset, probability, rule number) for each gap that was considered."""
        cdef Pass p = begin(self, string)
        p.decisions = []
        p.run()
        return p.decisions

    def examples(self, string, set gold not None):
        """Returns (offset, gate cell or -1, features, rule number) for each deferred gap.

        It is for training, so it cuts the gaps that are in `gold`.
        """
        cdef Pass p = begin(self, string)
        p.gold, p.examples = gold, []
        p.run()
        return p.examples

    def settled(self, string, Bookmark bookmark not None, bint is_last):
        """Returns a stream's sentences after the bookmark that no further text could change.

        It moves the bookmark past them.
        """
        cdef Pass p = begin(self, string)
        p.as_text, p.bookmark, p.may_grow = True, bookmark, not is_last
        return p.run()


def is_final_mark(str mark):
    """Whether the rules treat a character as a sentence-final mark."""
    return len(mark) == 1 and is_terminator(mark[0])


def ends_with_stop(sentence):
    """Whether a sentence ends in a terminator, before any quotes, brackets, emoji or emoticons."""
    cdef Text text = read_text(sentence)
    cdef RawToken token = token_before(text.chars, text.length, 0)
    while not token.mark_end and token.start > 0 and (
        token.first == token.last or trails_sentence(text.chars, &token)
    ):
        token = token_before(text.chars, token.start, 0)
    return token.mark_end > 0


cdef Pass begin(Splitter splitter, string):
    cdef Pass p = Pass.__new__(Pass)
    p.splitter, p.text, p.found = splitter, read_text(string), []
    if splitter.letter_apostrophe:
        replace_letter_apostrophes(p.text, "’")
    p.s, p.reader, p.horizon = p.text.chars, reader_of(p.text, splitter.lines), PY_SSIZE_T_MAX
    return p

"""The tokenizer's single pass over a text. tokenizer.py builds its tables.

At each token's start, the general rules propose an end: _recognizers.pxi for addresses, numbers and
emoji, and _word_ends.pxi for the rest. An exception that is at least as long overrides it. With a
trained segmenter, _unspaced.pxi makes the pass.
"""

cimport cython
from cpython.mem cimport PyMem_Free
from libc.stdint cimport uint8_t, uint32_t, uint64_t

from ..native._shapes cimport initialism_end, is_pictograph
from ..languages._flags cimport Flag
from ..native._table cimport WordTable, look_up
from ..native._text cimport (
    ALNUM, DIGIT, LETTER, LOWER, MARK, SEED, SPACE, SYMBOL, UPPER, WORDLIKE, PyUnicode_Substring,
    fold, grow, hash_step, hash_word, is_apostrophe, is_line_break, kind, read_text,
    replace_letter_apostrophes, skip, skip_spaces,
)
from ..segment.learned._segmenter cimport (
    INSIDE_CLUSTER, OUTSIDE_RUN, WORD_START, Cuts, Segmenter,
)

from ..native._text import straightened, word_hash

cdef uint64_t MAILTO = word_hash("mailto"), WWW = word_hash("www"), NOT = word_hash("n't")
cdef uint64_t DOI = word_hash("doi")

cdef enum:  # These estimate how many tokens a text has.
    USUAL_TOKEN = 4  # characters, with its space
    MIN_ROOM = 8

include "_recognizers.pxi"
include "_word_ends.pxi"
include "_unspaced.pxi"


@cython.final
cdef class Tokens:
    """The tokens of one text. `norms` maps a token's index to the full form of a shortened word."""

    def __dealloc__(self):
        PyMem_Free(self.items)

    cdef int add(self, Py_ssize_t start, Py_ssize_t end, TokenRule rule) except -1:
        cdef Py_ssize_t room
        if self.length == self.room:
            room = 2 * self.room or self.text.length // USUAL_TOKEN + MIN_ROOM
            self.items, self.room = <Token*>grow(self.items, room * sizeof(Token)), room
        self.items[self.length] = Token(start, end, rule)
        self.length += 1
        return 0

    def words(self):
        return [
            PyUnicode_Substring(self.text.string, token.start, token.end)
            for token in self.items[:self.length]
        ]

    def words_without(self, rules):
        cdef uint64_t unwanted = sum({1 << int(rule) for rule in rules})
        return [
            PyUnicode_Substring(self.text.string, token.start, token.end)
            for token in self.items[:self.length]
            if not unwanted >> <int>token.rule & 1
        ]

    def spans(self):
        return [(token.start, token.end) for token in self.items[:self.length]]

    def described(self):
        """Returns each token's start, end, text and rule."""
        return [
            (t.start, t.end, PyUnicode_Substring(self.text.string, t.start, t.end), <int>t.rule)
            for t in self.items[:self.length]
        ]

    def rules(self):
        return [<int>token.rule for token in self.items[:self.length]]


@cython.final
cdef class Scanner:
    cdef WordTable table
    cdef Style style
    cdef dict exceptions  # Maps a hash to [(exact text or None, piece lengths, norms, rule)].
    cdef dict norms  # Maps the hash of a clitic or an abbreviation to its norm.
    cdef Segmenter segmenter
    cdef bint has_unspaced_exceptions  # True if any starts in a run of an unspaced script.

    def __cinit__(
        self, WordTable table not None, dict exceptions not None, dict norms not None, style,
        Segmenter segmenter=None, bint has_unspaced_exceptions=False,
    ):
        self.segmenter, self.has_unspaced_exceptions = segmenter, has_unspaced_exceptions
        self.table, self.exceptions, self.norms, self.style = table, exceptions, norms, style

    def scan(self, string):
        cdef Text text = read_text(string)
        cdef Tokens tokens = Tokens.__new__(Tokens)
        cdef const Py_UCS4* s = text.chars
        cdef Py_ssize_t i = 0, end
        cdef uint64_t key
        cdef uint32_t special = Flag.EXCEPTION | Flag.LEADS_TO_EXCEPTION
        cdef TokenRule rule = WORD
        cdef bint is_changed
        tokens.text, tokens.norms = text, {}
        if self.segmenter is not None:
            scan_with_cuts(self, tokens, self.segmenter.cut(text))
            return tokens
        is_changed = self.style.letter_apostrophe and replace_letter_apostrophes(text, "’")
        while (i := skip_spaces(text, i)) < text.length:
            # This is the fast path: most tokens are letters followed by a space or a comma.
            end, key = i, SEED
            while kind(s[end]) & LETTER:
                key = hash_step(key, fold(s[end]))
                end += 1
            if (kind(s[end]) & SPACE or s[end] == ",") and end > i:
                if not look_up(self.table, key) & special:
                    tokens.add(i, end, WORD)
                    i = end
                    continue
            elif s[i] in ",." and kind(s[i + 1]) & SPACE:  # These are the next most common.
                if not look_up(self.table, hash_step(SEED, s[i])) & special:
                    tokens.add(i, i + 1, PUNCTUATION)
                    i += 1
                    continue
            end = self.token_end(text, i, &rule)
            i = (
                self.add_exception(tokens, text, i, end, NULL)
                or self.add_token(tokens, i, end, rule)
            )
        if is_changed:  # The tokens' strings are built from these characters.
            replace_letter_apostrophes(text, "ʼ")
        return tokens

    cdef Py_ssize_t add_token(
        self, Tokens tokens, Py_ssize_t start, Py_ssize_t end, TokenRule rule
    ) except -1:
        cdef const Py_UCS4* s = tokens.text.chars
        if rule == CLITIC:
            key = NOT if kind(s[start]) & LETTER else hash_word(s, start + 1, end)
            norm = self.norms.get(key)
        else:
            norm = rule == ABBREVIATION and self.norms.get(hash_word(s, start, end))
        if norm:
            tokens.norms[tokens.length] = norm
        end = skip(s, end, MARK)
        tokens.add(start, end, rule)
        return end

    cdef Py_ssize_t token_end(self, Text text, Py_ssize_t i, TokenRule* rule) noexcept:
        """Returns the end of the token at i under the general rules, most specific first."""
        cdef const Py_UCS4* s = text.chars
        cdef Py_ssize_t end
        if not kind(s[i]) & LETTER and (end := emoji_end(s, i)):
            rule[0] = EMOJI
            return end
        if self.may_be_path(s, i) and (end := file_path_end(self.table, s, i)):
            rule[0] = FILE_NAME
            return end
        if not kind(s[i]) & ALNUM:
            return self.mark_end(s, i, rule)
        if end := self.link_end(s, i, rule):
            return end
        if kind(s[i]) & DIGIT:
            return numeric_end(self.table, &self.style, text, i, rule)
        return lexical_end(self.table, &self.style, text, i, rule)

    cdef inline bint may_be_path(self, const Py_UCS4* s, Py_ssize_t i) noexcept:
        """Quickly tests for a file path: it follows a space, and its first part ends in a slash."""
        cdef Py_ssize_t end = i
        if not (kind(s[i - 1]) & SPACE or s[i - 1] in "([<=`'\"“‘"):
            return False
        if not kind(s[i]) & ALNUM:
            return s[i] in "/\\~."
        while end - i < MAX_LISTED_LENGTH and (kind(s[end]) & ALNUM or s[end] in "_-"):
            end += 1
        return s[end] in "/\\" or end == i + 1 and s[end] == ":"

    cdef Py_ssize_t link_end(self, const Py_UCS4* s, Py_ssize_t i, TokenRule* rule) noexcept:
        cdef Py_ssize_t end = i
        while end - i < MAX_NAME_LENGTH and kind(s[end]) & WORDLIKE:
            end += 1
        if s[end] not in ":@.-_+%'" or kind(s[end + 1]) & SPACE:
            return 0
        if end := scheme_url_end(s, i) or doi_end(s, i):
            rule[0] = URL
        elif end := email_end(s, i):
            rule[0] = EMAIL
        else:
            end = dotted_name_end(self.table, s, i, rule)
        return end

    cdef Py_ssize_t mark_end(self, const Py_UCS4* s, Py_ssize_t i, TokenRule* rule) noexcept:
        """Returns the end of a token that starts with punctuation or a symbol."""
        cdef Py_UCS4 c = s[i]
        cdef Py_ssize_t end = i + 1
        cdef bint opens_word = kind(s[i - 1]) & SPACE or s[i - 1] in "([{=$£€~<>"
        if c in "#@" and (end := social_tag_end(s, i)):
            rule[0] = HASHTAG if c == "#" else MENTION
            return end
        if is_apostrophe(c):
            if end := clitic_end(self.table, s, i):
                # A clitic is attached to its word, or stands alone in text that is already
                # tokenized.
                if kind(s[i - 1]) & WORDLIKE or s[i - 1] in ".)!+#" or (
                    kind(s[i - 1]) & kind(s[end]) & SPACE and kind(s[i + 1]) & LOWER
                    and s[i + 1] != "e"
                ):
                    rule[0] = CLITIC
                    return end
            if opens_word and (end := short_year_end(s, i)):
                rule[0] = NUMBER
                return end
        if c == "." and opens_word and kind(s[i + 1]) & DIGIT:
            return numeric_end_from(self.table, &self.style, s, i, rule)
        if self.style.whole_amounts and is_currency(c) and kind(s[i + 1]) & DIGIT:
            end = numeric_end_from(self.table, &self.style, s, i + 1, rule)
            rule[0] = PRICE
            return end
        if c == "-" and self.style.hyphenated_clitics and kind(s[i - 1]) & WORDLIKE:
            if end := hyphenated_clitic_end(self.table, s, i):
                rule[0] = CLITIC
                return end
        if c in "-−+" and opens_word and kind(s[i + 1]) & DIGIT and is_sign(s, i):
            return numeric_end_from(self.table, &self.style, s, i + 1, rule)
        if c == "&" and (end := reference_end(s, i)):
            rule[0] = PUNCTUATION
            return end
        rule[0], end = PUNCTUATION, i + 1
        if c in ".!?" and self.style.split_periods:
            return end
        if c in ".!?…" and self.style.mixed_marks:
            while s[end] in ".!?…":
                end += 1
        elif c in ".-=_~+" or (c in "*#<>$^" and self.style.mixed_marks):
            while s[end] == c:
                end += 1
        elif c in "'`’" and s[end] == c:
            end += 1
        return end

    cdef Py_ssize_t add_exception(
        self, Tokens tokens, Text text, Py_ssize_t start, Py_ssize_t min_end, const uint8_t* places
    ) except -1:
        """Adds the longest exception or phrase that begins at `start` and covers the plain token.

        With a segmenter, `text` is the masked copy, and `places` says where its clusters are.
        """
        cdef const Py_UCS4* s = text.chars
        cdef const Py_UCS4* typed = tokens.text.chars
        cdef Py_ssize_t i = start, end = 0, at
        cdef uint64_t key = SEED
        cdef uint32_t flags = Flag.LEADS_TO_EXCEPTION
        cdef tuple found = None
        while flags & Flag.LEADS_TO_EXCEPTION and i < text.length:
            if kind(s[i]) & SPACE:
                key, i = hash_step(key, " "), phrase_gap_end(text, i)
                if not i:
                    break
            at = i
            while i == at or (
                kind(s[at]) & WORDLIKE and kind(s[i]) & WORDLIKE and i - at < 2 * MAX_NAME_LENGTH
            ):
                key = hash_step(key, fold(typed[i]))
                i += 1
            flags = look_up(self.table, key)
            if places != NULL and places[i] == INSIDE_CLUSTER:
                continue
            if flags & Flag.EXCEPTION and i >= min_end:
                for entry in self.exceptions.get(key, ()):
                    if self.applies(entry, text, start, i):
                        found, end = entry, i
                        break
        if found is None:
            return 0
        _, lengths, norms, rule = found
        for at in range(len(lengths)):
            i = end if at == len(lengths) - 1 else min(end, start + <Py_ssize_t>lengths[at])
            if norms and norms[at]:
                tokens.norms[tokens.length] = norms[at]
            tokens.add(start, i, <TokenRule><int>rule)
            start = i
        return end

    cdef bint applies(self, tuple entry, Text text, Py_ssize_t start, Py_ssize_t end) except -1:
        """Whether an exception whose letters match also fits its case and its surroundings."""
        cdef const Py_UCS4* s = text.chars
        if kind(s[end]) & MARK:
            return False
        if entry[3] == <int>EMOTICON:
            # An emoticon is not the end of "f(x):(", or the start of ":/usr" or "<3.5".
            if kind(s[end]) & ALNUM or (s[end] in ".,/" and kind(s[end + 1]) & ALNUM):
                return False
            if not kind(s[start - 1]) & SPACE and s[end - 1] in "/\\|[]*:3sSoO":
                return False
        elif kind(s[end - 1]) & WORDLIKE:
            if kind(s[end]) & ALNUM:
                return False
            if is_apostrophe(s[end]) and kind(s[end + 1]) & LETTER:
                if not clitic_end(self.table, s, end):
                    return False
            if not kind(s[start]) & WORDLIKE and kind(s[start - 1]) & WORDLIKE:
                # The "'em" of "get'em" is a clitic, and "end.Net" does not contain ".NET".
                return False
        if entry[3] == <int>CONTRACTION:
            if look_up(self.table, hash_word(s, start, end)) & Flag.NEEDS_CONTEXT:
                if s[end] != " " or not flags_at(self.table, s, end + 1) & Flag.AFTER_VERB:
                    return False
                return s[short_run_end(s, end + 1)] != "-"  # For example, "its in-house team".
        if entry[0] is None:
            return True
        typed = PyUnicode_Substring(text.string, start, end)
        return " ".join(straightened(typed).split()) == entry[0]


cdef inline bint is_sign(const Py_UCS4* s, Py_ssize_t i) noexcept:
    """Whether a + or - belongs to its number, unlike the dash in "10 -20" or in "-3-day"."""
    if s[i] != "-":
        return True
    cdef Py_ssize_t end = skip(s, i + 1, DIGIT)
    cdef bint is_range = kind(s[i - 1]) & SPACE and kind(s[i - 2]) & DIGIT and s[end] != "."
    return not is_range and s[end] != "-"


cdef Py_ssize_t phrase_gap_end(Text text, Py_ssize_t i) noexcept:
    """Returns the next word's start, or 0. A phrase may cross a line break, but no blank line."""
    cdef Py_ssize_t end = skip_spaces(text, i), breaks = 0
    for i in range(i, end):
        breaks += is_line_break(text.chars, i)
    return end if breaks < 2 and end < text.length else 0

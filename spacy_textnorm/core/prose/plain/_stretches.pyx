"""Finds the spans of a text that are not plain prose, each with its role.

The text is read one raw token at a time. A token is prose if it has only words, punctuation and the
markup of _markup.pxi. Any other token is code as a whole, and so is one whose markup splits a word.
When in doubt, nothing is treated as prose.
"""

cimport cython
from cpython.mem cimport PyMem_Free

from ...native._text cimport (
    ALNUM, DIGIT, LETTER, LOWER, MARK, SPACE, PyUnicode_Substring, Text, fold, grow, is_line_break,
    kind, read_text, skip,
)
from ._spans cimport Paragraph, code_end, formula_end

from ..blocks._blocks import code_blocks
from ..markup_names import HTML_BLOCKS, HTML_CELLS, HTML_CODE, HTML_INLINE, LATEX_ASIDES, LATEX_TEXT

cdef enum:
    MIN_FENCE_LENGTH = 3
    MAX_BRACE_DEPTH = 32
    MAX_EMPHASIS_MARKS = 3

include "_markup.pxi"


@cython.final
cdef class Stretches:
    """A sorted list of spans that never overlap."""

    def __dealloc__(self):
        PyMem_Free(self.found)

    cdef int add(self, Py_ssize_t start, Py_ssize_t end, Role role) except -1:
        if self.count == self.room:
            self.found = <Stretch*>grow(self.found, (2 * self.room + 16) * sizeof(Stretch))
            self.room = 2 * self.room + 16
        self.found[self.count] = Stretch(start, end, role)
        self.count += 1
        return 0


@cython.final
cdef class Scan:
    """Holds the state of one call."""

    cdef Text text
    cdef const Py_UCS4* s
    cdef Py_ssize_t stop  # the start of the next block of code, or the end of the text
    cdef Stretches stretches
    cdef Paragraph paragraph  # Its end is found when markup first needs it.
    cdef Py_ssize_t closers[3][MAX_EMPHASIS_MARKS + 1]  # where each open *, _ or ~ closes, by width
    cdef Role braces[MAX_BRACE_DEPTH]  # the role of each open brace's closing brace
    cdef Py_ssize_t depth
    cdef bint has_code_end_tag  # It becomes false once a search for one has failed.

    cdef Py_ssize_t read(self, Py_ssize_t i) except -1:
        """Reads up to `stop`, and returns the offset that it reached."""
        cdef const Py_UCS4* s = self.s
        cdef Py_ssize_t end
        while i < self.stop:
            end = skip(s, i, LETTER)
            end += s[end] in ",."
            i = end + 1 if kind(s[end]) & SPACE else self.read_raw_token(i)
        return min(i, self.text.length)

    cdef Py_ssize_t read_raw_token(self, Py_ssize_t start) except -1:
        """Returns the token's end. Spaces inside its markup or code do not end it."""
        cdef const Py_UCS4* s = self.s
        cdef Py_ssize_t end, i = start, first = self.stretches.count
        cdef bint is_code = is_flag(s, start)
        while not kind(s[i]) & SPACE:
            if kind(s[i]) & LETTER:
                i = skip(s, i, LETTER)
            elif end := self.enclosed_code_end(i):
                i, is_code = end, True
            elif end := read_markup(self, start, i):
                i = end
            else:
                is_code |= is_sign_of_code(s, i)
                i += 1
        if is_code or self.cuts_word(first) or is_hyphenated_code(s, start, i):
            self.stretches.count = first
            end = i - (s[i - 1] in ".!?,;:)" and i - start > 1)  # The mark is the sentence's.
            self.stretches.add(start, end, FIGURE if is_figure(s, start, i) else INLINE_CODE)
        return i

    cdef Py_ssize_t enclosed_code_end(self, Py_ssize_t i) except -1:
        """Returns the end of the `code`, fence, <code> or $formula$ that opens here, or 0.

        Backticks that never close count as code themselves.
        """
        cdef Py_ssize_t width
        if self.s[i] == "<":
            return code_element_end(self, i)
        if self.s[i] == "`":
            if (width := run_end(self.s, i) - i) >= MIN_FENCE_LENGTH:
                return fence_end(self.text, i + width)
            return code_end(self.paragraph_at(i), i) or i + width
        if self.s[i] == "$" or self.s[i] == "\\" and self.s[i + 1] in "([":
            return formula_end(self.paragraph_at(i), i)
        return 0

    cdef Paragraph* paragraph_at(self, Py_ssize_t i) noexcept:
        cdef int breaks = 0
        if i >= self.paragraph.end:
            while i < self.stop and breaks < 2:
                breaks = breaks + is_line_break(self.s, i) if kind(self.s[i]) & SPACE else 0
                i += 1
            self.paragraph.end = i
        return &self.paragraph

    cdef bint cuts_word(self, Py_ssize_t first) noexcept:
        """Whether any markup from index `first` on is inside a word, as in **D**ocument."""
        cdef const Stretch* found = self.stretches.found
        cdef Py_ssize_t i, start = 0, end = -1  # the latest run of adjacent inline markup
        for i in range(first, self.stretches.count):
            if found[i].role in (MARKING, INLINE_CODE):
                start, end = start if found[i].start == end else found[i].start, found[i].end
                if goes_on(self.s, start - 1, -1) and goes_on(self.s, end, 1):
                    return True
        return False


cdef inline bint goes_on(const Py_UCS4* s, Py_ssize_t i, int step) noexcept:
    """Whether there is a letter at i, or an apostrophe with a letter one step beyond it."""
    return kind(s[i + step if s[i] in "'’" else i]) & (LETTER | MARK) != 0


cdef inline Py_ssize_t run_end(const Py_UCS4* s, Py_ssize_t start) noexcept:
    """Returns the end of a run of one character."""
    cdef Py_ssize_t i = start
    while s[i] == s[start]:
        i += 1
    return i


cdef Py_ssize_t fence_end(Text text, Py_ssize_t i) noexcept:
    """Returns a fence's end. An unclosed fence runs to the end, as in a truncated text."""
    cdef const Py_UCS4* s = text.chars
    while i < text.length:
        if s[i] == "`" and s[i + 1] == "`" and s[i + 2] == "`":
            return run_end(s, i)
        i += 1
    return text.length


cdef inline bint is_flag(const Py_UCS4* s, Py_ssize_t start) noexcept:
    """Whether a token is a command-line flag, such as -f or --flag."""
    return s[start] == "-" and kind(s[start + 1 + (s[start + 1] == "-")]) & LOWER


cdef bint is_sign_of_code(const Py_UCS4* s, Py_ssize_t i) noexcept:
    """Whether a non-letter shows that its raw token is not prose."""
    cdef Py_UCS4 c = s[i]
    if kind(c) & DIGIT or c in "@#$%&+<=>\\^_{|}~\ufffc":  # U+FFFC replaces code that was removed.
        return True
    if c == "/":  # Prose has only one, between letters: "and/or".
        return not kind(s[i - 1]) & kind(s[i + 1]) & LETTER or s[skip(s, i + 1, LETTER)] == "/"
    if c in ".:":  # "a.org", but not "well...yes"
        return kind(s[i + 1]) & LETTER and s[i - 1] != "."
    return c == "(" and (kind(s[i - 1]) & LETTER or s[i - 1] == s[i - 2] == "_")  # f(), __init__()


cdef bint is_hyphenated_code(const Py_UCS4* s, Py_ssize_t start, Py_ssize_t end) noexcept:
    """Whether it is hyphenated, and two or all of its parts lack a vowel: drwxr-xr-x, rwx------.

    A single such part may be a letter or a typo, as in "x-ray" and "well-knwn".
    """
    cdef Py_ssize_t parts = 0, without_vowel = 0, i = start
    cdef bint has_vowel, has_hyphen = False
    while i < end:
        if not kind(s[i]) & LETTER:
            i += 1
            continue
        has_vowel = False
        while kind(s[i]) & LETTER or s[i] in "'’" and kind(s[i + 1]) & LETTER:
            has_vowel |= s[i] > "z" or fold(s[i]) in "aeiouy"
            i += 1
        parts, without_vowel = parts + 1, without_vowel + (not has_vowel)
        has_hyphen |= s[i] == "-"
    return has_hyphen and (without_vowel > 1 or without_vowel == parts)


cdef inline bint is_figure(const Py_UCS4* s, Py_ssize_t start, Py_ssize_t end) noexcept:
    """Whether a raw token starts as a number does: "12", "(1990s)", "$4"."""
    return kind(s[start]) & DIGIT or end - start > 1 and kind(s[start + 1]) & DIGIT


cdef Stretches stretches_of(Text text):
    cdef Scan scan = Scan.__new__(Scan)
    cdef Py_ssize_t start, end, i = 0
    scan.text, scan.s, scan.stretches = text, text.chars, Stretches.__new__(Stretches)
    scan.paragraph, scan.has_code_end_tag = Paragraph(text.chars, 0, 0), True
    for start, end in code_blocks(text.string):
        scan.stop = start
        i = scan.read(i)
        if end > i:
            scan.stretches.add(max(start, i), end, DIVIDING)
            i = end
    scan.stop = text.length
    scan.read(i)
    return scan.stretches


def stretches(string):
    """Returns (start, end, role) for each span that is not plain prose."""
    cdef Stretches every = stretches_of(read_text(string))
    return [(each.start, each.end, Role(each.role)) for each in every.found[: every.count]]

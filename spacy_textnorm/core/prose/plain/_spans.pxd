# Finds code and formulas inside a paragraph. Each must close soon after it opens, so that a stray
# mark does no harm. Each `_end` function returns the end of a span that opens at `start`, or 0.

from ...native._text cimport ALNUM, DIGIT, LETTER, SPACE, kind, skip

cdef enum:  # in characters
    MAX_CODE_LENGTH = 1000
    MAX_DOUBLE_BACKTICK_LENGTH = 100  # A longer ``span`` is taken to be two quotations.
    MAX_FORMULA_LENGTH = 400


cdef struct Paragraph:
    const Py_UCS4* s
    Py_ssize_t end
    Py_ssize_t seen  # the last offset that was read, which a stream must have reached


cdef inline bint is_in_reach(
    Paragraph* paragraph, Py_ssize_t i, Py_ssize_t start, Py_ssize_t longest
) noexcept:
    paragraph.seen = max(paragraph.seen, i + 1)
    return i < paragraph.end and i - start < longest


cdef inline Py_ssize_t code_end(Paragraph* paragraph, Py_ssize_t start) noexcept:
    """A run of backticks closes at the next run of its length. ``This'' is a quotation."""
    cdef const Py_UCS4* s = paragraph.s
    cdef Py_ssize_t i = start, width, run
    while s[i] == "`":
        i += 1
    width = i - start
    if kind(s[start - 1]) & LETTER and width == 1:
        if s[i] in "stdm" and not kind(s[i + 1]) & LETTER:
            return 0  # It is an apostrophe.
    while is_in_reach(paragraph, i, start, MAX_CODE_LENGTH):
        run = i
        while s[i] == "`":
            i += 1
        if i - run == width:
            paragraph.seen = max(paragraph.seen, i)
            # After a space, `` opens the next quotation, unless the code is padded: `` a ``.
            is_opening = width == 2 and kind(s[run - 1]) & SPACE and s[start + width] != " "
            return 0 if is_opening or width == 2 and i - start > MAX_DOUBLE_BACKTICK_LENGTH else i
        if width == 2 and s[i] == "'" and s[i + 1] == "'" and s[i - 1] not in "=(, ":
            break
        i += i == run
    return 0


cdef inline Py_ssize_t formula_end(Paragraph* paragraph, Py_ssize_t start) noexcept:
    """Finds $n!$, $$n!$$, \\(n!\\) and \\[n!\\], but not the text between two prices."""
    cdef const Py_UCS4* s = paragraph.s
    cdef Py_ssize_t i = start + 2
    cdef Py_UCS4 first = s[start], second = s[start + 1]
    if first == "\\" or second == "$":
        if first == "\\" and second not in "([" or first == "$" and "$" in (s[start - 1], s[i]):
            return 0
        second = "$" if first == "$" else ")" if second == "(" else "]"
        while is_in_reach(paragraph, i, start, MAX_FORMULA_LENGTH):
            if s[i] == first and s[i + 1] in "$()[]":
                return i + 2 if s[i + 1] == second else 0
            i += 1
        return 0
    if kind(second) & SPACE or kind(s[start - 1]) & ALNUM:
        return 0
    if kind(second) & DIGIT and s[skip(s, start + 1, DIGIT)] in ".,;:)?kKmM/- \n":
        return 0
    while is_in_reach(paragraph, i, start, MAX_FORMULA_LENGTH):
        if s[i] == "$":
            return 0 if kind(s[i - 1]) & SPACE or kind(s[i + 1]) & DIGIT else i + 1
        i += 1
    return 0

"""Finds the comments and strings of a Python program, about a hundred times as fast as Pygments.

The tests compare the two, so this follows Pygments where the language leaves a choice: a string in
triple quotes is a docstring if it starts its line, and strings that touch each other are one. It
accepts any text. A string that is never closed ends with its line or, in triple quotes, with the
file.
"""

from ...native._text cimport SPACE, WORDLIKE, Text, fold, kind, read_text

cdef enum:
    MAX_PREFIX_LENGTH = 2  # as in rb""
    MAX_NESTING = 50  # An f-string inside more f-strings than this is read as a plain string.


def python_literals(string, comment, docstring, plain_string):
    """Returns (start, end, kind) for each literal. The caller gives the value for each kind."""
    cdef Text text = read_text(string)
    cdef const Py_UCS4* s = text.chars
    cdef list found = []
    cdef Py_ssize_t start, i = line_end(text, 0) if s[0] == "#" and s[1] == "!" else 0
    cdef Py_ssize_t last_string_end = -1
    while i < text.length:
        start = i
        if s[i] == "#":
            i = line_end(text, i)
            found.append((start, i, comment))
        elif not is_quote(s[i]):
            i += 1
        elif is_docstring(s, i):
            if prefix_start(s, i) < i:
                found.append((prefix_start(s, i), i, plain_string))
            i = string_end(text, i, 0)
            found.append((start, i, docstring))
        else:
            start = prefix_start(s, i)
            if start <= last_string_end:
                start = found.pop()[0]
            i = last_string_end = string_end(text, i, 0)
            found.append((start, i, plain_string))
    return found


cdef inline bint is_quote(Py_UCS4 c) noexcept:
    return c in "\"'"


cdef inline bint is_triple(const Py_UCS4* s, Py_ssize_t i) noexcept:
    return s[i] == s[i + 1] == s[i + 2]


cdef inline Py_ssize_t line_end(Text text, Py_ssize_t i) noexcept:
    while i < text.length and text.chars[i] not in "\r\n":
        i += 1
    return i


cdef Py_ssize_t prefix_start(const Py_UCS4* s, Py_ssize_t quote) noexcept:
    """Returns where the r of r"" starts. The word in `if"a"` is no prefix, and gives `quote`."""
    cdef Py_ssize_t i = quote
    while quote - i < MAX_PREFIX_LENGTH and fold(s[i - 1]) in "bfrtu":
        i -= 1
    if kind(s[i - 1]) & WORDLIKE or s[i - 1] == "_":
        return quote
    if quote - i == MAX_PREFIX_LENGTH:  # Exactly one of the two must be an r, and neither a u.
        if (s[i] in "rR") == (s[i + 1] in "rR") or s[i] in "uU" or s[i + 1] in "uU":
            return quote
    return i


cdef inline bint has_fields(const Py_UCS4* s, Py_ssize_t quote) noexcept:
    """Whether a string is an f-string or a t-string."""
    cdef Py_ssize_t i = prefix_start(s, quote)
    return i < quote and (fold(s[i]) in "ft" or fold(s[quote - 1]) in "ft")


cdef bint is_docstring(const Py_UCS4* s, Py_ssize_t quote) noexcept:
    if not is_triple(s, quote) or has_fields(s, quote):
        return False
    cdef Py_ssize_t i = prefix_start(s, quote)
    while i > 0 and s[i - 1] not in "\r\n":
        if not kind(s[i - 1]) & SPACE:
            return False
        i -= 1
    return True


cdef Py_ssize_t string_end(Text text, Py_ssize_t opening, int nesting) noexcept:
    """Returns the end of the string whose first quote is at `opening`."""
    cdef const Py_UCS4* s = text.chars
    cdef Py_ssize_t width = 3 if is_triple(s, opening) else 1, i = opening + width
    cdef bint reads_fields = nesting < MAX_NESTING and has_fields(s, opening)
    while i < text.length:
        if s[i] == s[opening] and (width == 1 or is_triple(s, i)):
            return i + width
        if s[i] in "\r\n" and width == 1:
            return i
        if s[i] == "\\" and s[i + 1] != "{":
            i += 3 if s[i + 1] == "\r" and s[i + 2] == "\n" else 2
        elif s[i] == "{" and reads_fields:
            i = i + 2 if s[i + 1] == "{" else expression_end(text, i + 1, nesting + 1)
        else:
            i += 1
    return text.length


cdef Py_ssize_t expression_end(Text text, Py_ssize_t i, int nesting) noexcept:
    """Skips the expression of a field, which may hold strings. It stops at the : of {a:>5}."""
    cdef const Py_UCS4* s = text.chars
    cdef Py_ssize_t brackets = 0
    while i < text.length and (brackets or s[i] not in ":}"):
        if is_quote(s[i]):
            i = string_end(text, i, nesting)
        else:
            brackets = max(0, brackets + (s[i] in "([{") - (s[i] in ")]}"))
            i += 1
    return i

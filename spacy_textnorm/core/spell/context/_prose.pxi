# Tells prose from code and addresses, which the speller leaves alone.

cdef Py_ssize_t backticks_end(Text text, Py_ssize_t start) noexcept:
    """The end of the `code` or the fenced block that opens here, if it closes."""
    cdef const Py_UCS4* s = text.chars
    cdef Py_ssize_t i = start, width
    while s[i] == "`":
        i += 1
    width = i - start
    while i < text.length and (width > 2 or not is_line_break(s, i)):
        if s[i] == "`" and (width < 3 or s[i + 1] == "`" and s[i + 2] == "`"):
            while s[i] == "`":
                i += 1
            return i if width != 2 else start + 2  # `` also opens a quotation
        i += 1
    return text.length if width > 2 else start + width


cdef bint is_prose(const Py_UCS4* s, Py_ssize_t start, Py_ssize_t end) noexcept:
    """Whether the text between two spaces holds only words and their punctuation."""
    cdef Py_ssize_t i, slashes = 0
    cdef Py_UCS4 c
    if s[start] == "-" and kind(s[start + 1 + (s[start + 1] == "-")]) & LOWER:  # --flag
        return False
    for i in range(start, end):
        c = s[i]
        if kind(c) & DIGIT or c in "@#$%&+<=>\\^_`{|}~":
            return False
        if c == "/":
            slashes += 1
            if slashes > 1 or not kind(s[i - 1]) & kind(s[i + 1]) & LETTER:
                return False
        elif c in ".:" and kind(s[i + 1]) & LETTER and s[i - 1] != ".":
            return False
        elif c in "(*" and kind(s[i - 1]) & LETTER and (c == "(" or kind(s[i + 1]) & LETTER):
            return False
    return True


cdef bint is_figure(const Py_UCS4* s, Py_ssize_t start, Py_ssize_t end) noexcept:
    """Whether the text between two spaces starts as a number does: "12", "(1990s)", "$4"."""
    return kind(s[start]) & DIGIT or end - start > 1 and kind(s[start + 1]) & DIGIT


cdef bint is_fragment(const Py_UCS4* s, Py_ssize_t start, Py_ssize_t end) noexcept:
    """Whether a word is only a part of one."""
    if s[end] == "-" and not kind(s[end + 1]) & ALNUM and s[end + 1] != "-":  # "govern- ment"
        return True
    if s[end] in "'’" and s[end - 1] == "n" and s[end - 2] == "i":  # "goin'"
        return True
    if s[start - 1] in "])" or s[end] == "[":  # "[T]he", "creat[ing]"
        return True
    while start > 2 and kind(s[start - 1]) & SPACE:
        start -= 1
        if s[start - 1] in "-\u00ad" and kind(s[start - 2]) & LETTER:  # the "ment" above
            return True
    return False

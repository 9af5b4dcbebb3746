from ...native._text cimport ALNUM, LETTER, MARK, SPACE, Text, kind, skip


cpdef enum Role:  # how a span that is not plain prose affects the words around it
    MARKING  # ** or <b> is ignored.
    SPACING  # \n in a string, or LaTeX's ~, counts as a space.
    DIVIDING  # A block of code, or <p>, ends any sentence.
    INLINE_CODE  # `x`, a path or a formula counts as a word of its sentence.
    FIGURE  # So does 12 or $4.
    PERHAPS_CODE  # __word__ is either bold or a name, so only a known typo is fixed.


cdef struct Stretch:
    Py_ssize_t start, end
    Role role


cdef class Stretches:
    cdef Stretch* found
    cdef Py_ssize_t count, room

    cdef int add(self, Py_ssize_t start, Py_ssize_t end, Role role) except -1


cdef Stretches stretches_of(Text text)


cdef inline Py_ssize_t word_end(const Py_UCS4* s, Py_ssize_t start) noexcept:
    """Returns a word's end. A word is letters and accents, with apostrophes between letters."""
    cdef Py_ssize_t end = skip(s, start, LETTER | MARK)
    while s[end] in "'’" and kind(s[end + 1]) & LETTER:
        end = skip(s, end + 1, LETTER | MARK)
    return end


cdef inline bint is_fragment(const Py_UCS4* s, Py_ssize_t start, Py_ssize_t end) noexcept:
    """Whether a word of the prose is only a fragment of a longer word."""
    if s[end] == "-" and not kind(s[end + 1]) & ALNUM and s[end + 1] != "-":  # "govern- ment"
        return True
    if s[end] in "'’" and s[end - 1] == "n" and s[end - 2] == "i":  # "goin'"
        return True
    if s[start - 1] in "])" or s[end] == "[":  # the "he" of "[T]he", the "creat" of "creat[ing]"
        return True
    if s[start - 1] == "[" and kind(s[start - 2]) & LETTER:  # its "ing"
        return True
    if s[end] in "])" and kind(s[end + 1]) & LETTER:  # the "dis" of "(dis)agree"
        return True
    if s[start - 2] == "\\" and s[start - 3] in "*`":  # reStructuredText's **D**\ ocument
        return True
    while start > 2 and kind(s[start - 1]) & SPACE:
        start -= 1
        if s[start - 1] in "-\u00ad" and kind(s[start - 2]) & LETTER:  # the "ment" above
            return True
    return False

from ...native._text cimport ALNUM, LETTER, MARK, SPACE, Text, kind, skip


cpdef enum Role:  # of a stretch that is not plain prose
    MARKING  # ** or <b>: the words on each side read as if it were not there
    SPACING  # \n in a string, or LaTeX's ~: it reads as a space
    DIVIDING  # a block of code, or <p>: no sentence crosses it
    INLINE_CODE  # `x`, a path or a formula: it stands in its sentence as a word does
    FIGURE  # 12 or $4, likewise
    PERHAPS_CODE  # __word__, which is either bold or a name: only a known typo is mended


cdef struct Stretch:
    Py_ssize_t start, end
    Role role


cdef class Stretches:
    cdef Stretch* found
    cdef Py_ssize_t count, room

    cdef int add(self, Py_ssize_t start, Py_ssize_t end, Role role) except -1


cdef Stretches stretches_of(Text text)


cdef inline Py_ssize_t word_end(const Py_UCS4* s, Py_ssize_t start) noexcept:
    """A word of prose is letters, with their accents and with any apostrophe between two."""
    cdef Py_ssize_t end = skip(s, start, LETTER | MARK)
    while s[end] in "'’" and kind(s[end + 1]) & LETTER:
        end = skip(s, end + 1, LETTER | MARK)
    return end


cdef inline bint is_fragment(const Py_UCS4* s, Py_ssize_t start, Py_ssize_t end) noexcept:
    """Whether a word of the prose is only a part of one."""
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

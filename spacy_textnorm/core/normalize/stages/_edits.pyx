"""An array of edits to a text. It tidies the gaps that removals leave, and builds the result."""

cimport cython
from cpython.mem cimport PyMem_Free
from cpython.unicode cimport PyUnicode_4BYTE_KIND, PyUnicode_AsUCS4
from libc.string cimport memcpy

from ...native._text cimport (
    WORDLIKE, PyUnicode_FromKindAndData, grow, is_apostrophe, kind, read_text,
)

CLOSING_MARKS = ".,!?)]”:;"  # all that `is_closing` may accept, apart from a line break


@cython.final
@cython.freelist(4)
@cython.no_gc
cdef class Edits:
    """Sorted spans of a text that never overlap, each with its replacement."""

    def __cinit__(self, Text text not None):
        self.text, self.replacements = text, []

    def __dealloc__(self):
        PyMem_Free(self.spans)

    cdef int add(self, Py_ssize_t start, Py_ssize_t end, replacement) except -1:
        if self.length == self.room:
            self.spans = <Span*>grow(self.spans, (4 * self.room + 16) * sizeof(Span))
            self.room = 4 * self.room + 16
        self.replacements.append(replacement)
        self.spans[self.length] = Span(start, end)
        self.length += 1
        return 0

    cdef bint is_removal(self, Py_ssize_t number) noexcept:
        return number < self.length and not <str>self.replacements[number]

    cdef int close_gaps(self) except -1:
        """Widens the removals to tidy their gaps. Consecutive removals leave one gap."""
        cdef Py_ssize_t first = 0, last, end
        cdef bint is_open
        while first < self.length:
            last = first
            if self.is_removal(first):
                is_open = follows_opening(self.text, self.spans[first].start)
                while self.is_removal(last + 1):
                    end = self.spans[last].end
                    if is_open:
                        end = spaces_end(self.text, end, self.spans[last + 1].start)
                    if end < self.spans[last + 1].start:
                        break
                    self.spans[last].end = end
                    last += 1
                self.close_gap(first, last, is_open)
            first = last + 1
        return 0

    cdef int close_gap(self, Py_ssize_t first, Py_ssize_t last, bint is_open) except -1:
        """Leaves one gap for a run of removals, with no double space and no joined words."""
        cdef const Py_UCS4* s = self.text.chars
        cdef Py_ssize_t start = self.spans[first].start, end = self.spans[last].end
        cdef Py_ssize_t floor = self.spans[first - 1].end if first else 0
        cdef Py_ssize_t ceiling = (
            self.spans[last + 1].start if last + 1 < self.length else self.text.length
        )
        if is_open:  # "a [the] b" and "([the] b)" lose the following space.
            end = spaces_end(self.text, end, ceiling)
        if not is_open and would_run_together(s, start, end):  # "a[—]b" and "5:[$]20" gain a space.
            self.replacements[last] = " "
        elif is_closing(self.text, end):  # "a [the], b" loses the preceding space.
            while start > floor and s[start - 1] == " ":
                start -= 1
        self.spans[first].start, self.spans[last].end = start, end
        return 0

    cdef str applied(self):
        if not self.length:
            return self.text.string
        cdef Py_ssize_t number, size = self.text.length, source = 0, at = 0, count
        cdef str replacement
        for replacement in self.replacements:
            size += len(replacement)
        cdef Py_UCS4* result = <Py_UCS4*>grow(NULL, size * sizeof(Py_UCS4))
        try:
            for number in range(self.length):
                count = self.spans[number].start - source
                memcpy(result + at, self.text.chars + source, count * sizeof(Py_UCS4))
                at, source = at + count, self.spans[number].end
                if replacement := self.replacements[number]:
                    PyUnicode_AsUCS4(replacement, result + at, size - at, False)
                    at += len(replacement)
            count = self.text.length - source
            memcpy(result + at, self.text.chars + source, count * sizeof(Py_UCS4))
            return PyUnicode_FromKindAndData(PyUnicode_4BYTE_KIND, result, at + count)
        finally:
            PyMem_Free(result)

    cdef list as_list(self):
        return [
            (self.spans[number].start, self.spans[number].end, self.replacements[number])
            for number in range(self.length)
        ]


cdef inline Py_ssize_t spaces_end(Text text, Py_ssize_t i, Py_ssize_t ceiling) noexcept:
    while i < ceiling and text.chars[i] == " ":
        i += 1
    return i


cdef inline bint follows_opening(Text text, Py_ssize_t i) noexcept:
    """Whether white space or an opening mark precedes i, so that no space is needed there."""
    cdef Py_UCS4 before = text.chars[i - 1]
    return before.isspace() or before in "([“" or (
        before in "\"'‘" and text.chars[i - 2].isspace()
    )


cdef inline bint would_run_together(const Py_UCS4* s, Py_ssize_t start, Py_ssize_t end) noexcept:
    """Whether a removal would leave nothing, or a single mark, between two words.

    One mark is enough to make them a new token, such as "wow@bob" or "5,100". But a clitic stays
    with its word: "(cat)'s".
    """
    if s[end].isalnum():
        return ends_word(s[start - 1]) or ends_word(s[start - 2])
    return (
        ends_word(s[start - 1]) and s[end + 1].isalnum()
        and not (s[end].isspace() or is_apostrophe(s[end]))
    )


cdef inline bint ends_word(Py_UCS4 c) noexcept:
    """Whether a character can end a word, as in "C++", "C#", "5%" and "U.S."."""
    return kind(c) & WORDLIKE or c.isalnum() or c in "+#%."


cdef inline bint is_closing(Text text, Py_ssize_t i) noexcept:
    """Whether a line break or a closing mark is at i. The marks of .5 and :) do not count."""
    cdef Py_UCS4 c = text.chars[i], following = text.chars[i + 1]
    if c == ".":
        return not (following.isalnum() or following == "_")
    return i == text.length or c in "\n\r,!?)]”" or (c in ":;" and following.isspace())


def closed_up(string, edits):
    """Returns the same edits, with each removal widened so that it leaves one gap."""
    cdef Edits array = Edits(read_text(string))
    cdef Py_ssize_t start, end, floor = 0
    for start, end, replacement in edits:
        if not floor <= start <= end <= array.text.length:
            raise ValueError(f"the edit of ({start}, {end}) is out of order, or outside the text")
        array.add(start, end, <str?>replacement)
        floor = end
    array.close_gaps()
    return array.as_list()

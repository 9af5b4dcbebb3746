"""Writes whole columns as rows of text, with no Python object for a row or a plain cell."""

cimport cython
from cpython.list cimport PyList_GET_ITEM
from cpython.mem cimport PyMem_Free
from cpython.unicode cimport PyUnicode_AsUTF8AndSize
from libc.stdint cimport int64_t
from libc.string cimport memcpy

from ...core.native._table cimport prefetch
from ...core.native._text cimport grow

import json

cdef enum:
    MAX_DIGITS = 20
    PADDED_LENGTH = 32
    AHEAD = 8  # A cell is prefetched this many rows before it is written.
    FIRST_ROOM = 1 << 14  # bytes

cdef bint[256] IS_PLAIN  # the bytes that no format escapes
for _byte in range(256):
    IS_PLAIN[<int>_byte] = 32 < _byte < 127 and chr(_byte) not in '"\\|'

# JSON allows the last three bare, but many readers split lines at them.
cdef dict ESCAPED = {
    c.encode(): json.dumps(c).removeprefix('"').removesuffix('"').encode()
    for c in [*map(chr, range(32)), *'"\\\x85\u2028\u2029']
}
cdef int[256] ESCAPED_LENGTH  # by its first byte, the length of a character that may be among those
for _character in ESCAPED:
    ESCAPED_LENGTH[<int>_character[0]] = len(_character)


def inside_json_quotes(str text not None):
    """Returns a string as JSON in UTF-8, without the quotes around it."""
    cdef Output output = Output()
    output.add_json(text)
    return output.start[: output.size]


@cython.final
cdef class Column:
    """Strings or an array of counts, each with some text before it.

    `escape` writes a cell that is not plain: an empty one, or one with a space, a quote, a bar, a
    backslash or anything beyond ASCII. Without it, all are written as they are. If it is
    `inside_json_quotes`, that is done in place.
    """

    cdef bytes before
    cdef char[PADDED_LENGTH] padded  # as much of `before` as fits
    cdef list cells
    cdef const int64_t[::1] counts
    cdef object escape
    cdef bint is_json
    cdef Py_ssize_t size

    def __cinit__(self, str before not None, values, escape=None):
        self.before, self.escape, self.size = before.encode(), escape, len(values)
        memcpy(self.padded, <char*>self.before, min(len(self.before), PADDED_LENGTH))
        self.is_json = escape is inside_json_quotes
        if isinstance(values, list):
            self.cells = values
        else:
            self.counts = values


@cython.final
cdef class Output:
    cdef char* start
    cdef Py_ssize_t size, room

    def __cinit__(self):
        self.start, self.room = <char*>grow(NULL, FIRST_ROOM), FIRST_ROOM

    def __dealloc__(self):
        PyMem_Free(self.start)

    cdef inline char* reserve(self, Py_ssize_t length) except NULL:
        """Returns the end of the output, with room after it for so many bytes."""
        if self.size + length > self.room:
            self.start = <char*>grow(self.start, 2 * (self.size + length))
            self.room = 2 * (self.size + length)
        return self.start + self.size

    cdef inline int add(self, const char* text, Py_ssize_t length) except -1:
        memcpy(self.reserve(length), text, length)
        self.size += length
        return 0

    cdef inline int add_label(self, Column column) except -1:
        """Adds the text before a cell. A copy of a fixed size is much faster than any other."""
        if len(column.before) > PADDED_LENGTH:
            return self.add(column.before, len(column.before))
        memcpy(self.reserve(PADDED_LENGTH), column.padded, PADDED_LENGTH)
        self.size += len(column.before)
        return 0

    cdef inline int add_json(self, cell) except -1:
        cdef Py_ssize_t i = 0, length
        cdef const char* text = PyUnicode_AsUTF8AndSize(cell, &length)
        cdef char* end = self.reserve(length)
        cdef int width
        while i < length:
            width = ESCAPED_LENGTH[<unsigned char>text[i]]
            if width and (escape := ESCAPED.get(text[i : i + width])) is not None:
                self.size = end - self.start
                self.add(<bytes>escape, len(<bytes>escape))
                i += width
                end = self.reserve(length - i)
            else:
                end[0] = text[i]
                end, i = end + 1, i + 1
        self.size = end - self.start
        return 0

    cdef inline int add_count(self, unsigned long long count) except -1:
        cdef char[2 * MAX_DIGITS] digits
        cdef int at = MAX_DIGITS
        while count or at == MAX_DIGITS:
            at -= 1
            digits[at], count = ord("0") + count % 10, count // 10
        memcpy(self.reserve(MAX_DIGITS), digits + at, MAX_DIGITS)
        self.size += MAX_DIGITS - at
        return 0

    cdef int add_cell(self, cell, escape) except -1:
        cdef const char* text = NULL
        cdef Py_ssize_t length = 0
        if type(cell) is str:
            text = PyUnicode_AsUTF8AndSize(cell, &length)
        if text == NULL or escape is not None and not is_plain(text, length):
            cell = escape(cell)
            text = PyUnicode_AsUTF8AndSize(cell, &length)
        return self.add(text, length)


cdef inline bint is_plain(const char* text, Py_ssize_t length) noexcept:
    cdef Py_ssize_t i
    for i in range(length):
        if not IS_PLAIN[<unsigned char>text[i]]:
            return False
    return length > 0


def rows(list columns not None, bytes after not None, Py_ssize_t first, Py_ssize_t last):
    """The rows from first up to last in UTF-8, each with `after` at its end."""
    cdef Output output = Output()
    cdef Column column
    cdef Py_ssize_t i
    for column in columns:
        if column is None or not 0 <= first <= last <= column.size:
            raise IndexError("a column lacks some of these rows")
    for i in range(first, last):
        for item in columns:
            column = <Column>item
            output.add_label(column)
            if column.cells is None:
                output.add_count(column.counts[i])
                continue
            prefetch(PyList_GET_ITEM(column.cells, min(i + AHEAD, last - 1)))
            if column.is_json:
                output.add_json(column.cells[i])
            else:
                output.add_cell(column.cells[i], column.escape)
        output.add(after, len(after))
    return output.start[: output.size]

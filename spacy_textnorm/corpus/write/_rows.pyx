"""Writes whole columns as rows of text, with no Python object for a row or a plain cell."""

cimport cython
from cpython.bytearray cimport PyByteArray_AS_STRING, PyByteArray_Resize
from cpython.unicode cimport PyUnicode_AsUTF8AndSize
from libc.stdint cimport int64_t
from libc.string cimport memcpy

cdef enum:
    MAX_DIGITS = 20

cdef bint[256] IS_PLAIN  # the bytes that no format escapes
for _byte in range(256):
    IS_PLAIN[<int>_byte] = 32 < _byte < 127 and chr(_byte) not in '"\\|'


@cython.final
cdef class Column:
    """Strings or an array of counts, each with some text before it.

    `escape` writes a cell that is not plain: an empty one, or one with a space, a quote, a bar, a
    backslash or anything beyond ASCII. Without it, all are written as they are.
    """

    cdef bytes before
    cdef list cells
    cdef const int64_t[::1] counts
    cdef object escape
    cdef Py_ssize_t size

    def __cinit__(self, str before not None, values, escape=None):
        self.before, self.escape, self.size = before.encode(), escape, len(values)
        if isinstance(values, list):
            self.cells = values
        else:
            self.counts = values


@cython.final
cdef class Output:
    cdef bytearray data
    cdef Py_ssize_t size

    cdef int add(self, const char* text, Py_ssize_t length) except -1:
        if self.size + length > len(self.data):
            PyByteArray_Resize(self.data, 2 * (self.size + length))
        memcpy(PyByteArray_AS_STRING(self.data) + self.size, text, length)
        self.size += length
        return 0

    cdef int add_count(self, unsigned long long count) except -1:
        cdef char[MAX_DIGITS] digits
        cdef int at = MAX_DIGITS
        while count or at == MAX_DIGITS:
            at -= 1
            digits[at], count = ord("0") + count % 10, count // 10
        return self.add(digits + at, MAX_DIGITS - at)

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
    cdef Output output = Output.__new__(Output)
    cdef Column column
    cdef Py_ssize_t i
    output.data = bytearray(256)
    for column in columns:
        if column is None or not 0 <= first <= last <= column.size:
            raise IndexError("a column lacks some of these rows")
    for i in range(first, last):
        for item in columns:
            column = <Column>item
            output.add(column.before, len(column.before))
            if column.cells is None:
                output.add_count(column.counts[i])
            else:
                output.add_cell(column.cells[i], column.escape)
        output.add(after, len(after))
    return PyByteArray_AS_STRING(output.data)[: output.size]

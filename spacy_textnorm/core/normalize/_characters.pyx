"""The passes over every character that even a clean text pays for."""

from cpython.unicode cimport (
    PyUnicode_1BYTE_DATA, PyUnicode_1BYTE_KIND, PyUnicode_4BYTE_KIND, PyUnicode_KIND,
)
from libc.stdint cimport uint8_t

from ..native._text cimport PyUnicode_FromKindAndData, Text, read_text


cdef inline bint is_plain(unsigned int c) noexcept:
    return (c >= 32) & (c <= 126) | (c >= 9) & (c <= 13)  # from space to ~, and from tab to CR


def plain_ascii_end(str string not None):
    """The offset of the first character that is neither printable ASCII nor its white space."""
    cdef Py_ssize_t i, length = len(string)
    cdef const uint8_t* narrow
    cdef uint8_t all_plain = PyUnicode_KIND(string) == PyUnicode_1BYTE_KIND
    if all_plain:
        narrow = PyUnicode_1BYTE_DATA(string)
        for i in range(length):  # with no branch, so that the compiler takes many at a time
            all_plain &= is_plain(narrow[i])
    for i in range(0 if all_plain else length):
        if not is_plain(<Py_UCS4>string[i]):
            return i
    return length


def next_number(str string not None, Py_ssize_t start):
    """The offset of the first ASCII digit or fraction sign, such as ½, from `start` on, or -1."""
    cdef Py_ssize_t i
    cdef Py_UCS4 c
    for i in range(max(start, 0), len(string)):
        c = string[i]
        if "0" <= c <= "9" or (c >= "¼" and (c <= "¾" or "⅐" <= c <= "⅞")):
            return i
    return -1


def with_single_spaces(string):
    """The same as `" ".join(string.split())`, with no string made for each word."""
    cdef Text text = read_text(string)
    cdef Py_UCS4* s = text.chars  # a copy, which is written over from its start
    cdef Py_ssize_t i, length = 0
    for i in range(text.length):
        if not s[i].isspace():
            s[length] = s[i]
            length += 1
        elif s[length - 1] != " ":
            s[length] = " "
            length += 1
    if length and s[length - 1] == " ":
        length -= 1
    return PyUnicode_FromKindAndData(PyUnicode_4BYTE_KIND, s, length)

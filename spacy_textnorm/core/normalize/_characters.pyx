"""The passes over every character that even a clean text pays for."""

from cpython.unicode cimport PyUnicode_4BYTE_KIND

from ..native._text cimport PyUnicode_FromKindAndData, Text, read_text


def plain_ascii_end(string):
    """The offset of the first character that is neither printable ASCII nor its white space."""
    cdef Text text = read_text(string)
    cdef Py_ssize_t i = 0
    while i < text.length and (" " <= text.chars[i] <= "~" or "\t" <= text.chars[i] <= "\r"):
        i += 1
    return i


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

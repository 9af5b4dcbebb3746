"""The passes over every character that even a clean text pays for."""

from cpython.unicode cimport PyUnicode_4BYTE_KIND

from ..native._text cimport PyUnicode_FromKindAndData, Text, read_text

cdef enum:
    DELETE = 127

cdef unsigned char[DELETE + 1] IS_PLAIN
for _code in range(DELETE + 1):
    IS_PLAIN[_code] = " " <= chr(_code) <= "~" or "\t" <= chr(_code) <= "\r"


def plain_ascii_end(str string not None):
    """The offset of the first character that is neither printable ASCII nor its white space."""
    cdef Py_ssize_t i
    cdef Py_UCS4 c
    for i, c in enumerate(string):
        if c > DELETE or not IS_PLAIN[<int>c]:
            return i
    return len(string)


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

"""The loops over every character, which must be fast because even a clean text goes through them.
"""

from cpython.unicode cimport (
    PyUnicode_1BYTE_DATA, PyUnicode_1BYTE_KIND, PyUnicode_4BYTE_KIND, PyUnicode_KIND,
)
from libc.stdint cimport uint8_t

from ..native._text cimport PyUnicode_FromKindAndData, Text, read_text

cdef enum:
    STRIDE = 16


cdef inline bint is_plain(unsigned int c) noexcept:
    return (c >= 32) & (c <= 126) | (c >= 9) & (c <= 13)  # from space to ~, and from tab to CR


def plain_ascii_end(str string not None):
    """Returns the offset of the first character that is not printable ASCII or ASCII white space.
    """
    cdef Py_ssize_t i, length = len(string)
    cdef const uint8_t* narrow
    cdef uint8_t all_plain = PyUnicode_KIND(string) == PyUnicode_1BYTE_KIND
    if all_plain:
        narrow = PyUnicode_1BYTE_DATA(string)
        for i in range(length):  # It has no branch, so that the compiler can vectorize it.
            all_plain &= is_plain(narrow[i])
    for i in range(0 if all_plain else length):
        if not is_plain(<Py_UCS4>string[i]):
            return i
    return length


def possible_sizes(str string not None):
    """Returns the offset of each number that starts a word and may be a size.

    It is followed by a letter, a slash or an inch mark, or by a space or a hyphen and then another
    number, an x or a capital I: "18V", "1/2", "2 x 4", "12 In", but not "12 cats".
    """
    cdef Text text = read_text(string)
    cdef const Py_UCS4* s = text.chars
    cdef list found = []
    cdef Py_ssize_t end, i = -1
    while (i := next_numeral(text, i + 1)) < text.length:
        if not (s[i - 1].isspace() or s[i - 1] in "([\"'“‘#"):
            continue
        end = i
        while "0" <= s[end] <= "9" or s[end] in ".,":
            end += 1
        if s[end].isalpha() or is_numeral(s[end]) or s[end] in "/⁄×'\"”″′":
            found.append(i)
        elif s[end] in " -" and (is_numeral(s[end + 1]) or s[end + 1] in "xX×I"):
            found.append(i)
    return found


cdef inline Py_ssize_t next_numeral(Text text, Py_ssize_t i) noexcept:
    cdef Py_ssize_t stop
    while i < text.length:
        while text.narrow != NULL and i + STRIDE <= text.length and lacks_numerals(text.narrow + i):
            i += STRIDE
        stop = min(i + STRIDE, text.length)
        while i < stop:
            if is_numeral(text.chars[i]):
                return i
            i += 1
    return i


cdef inline bint lacks_numerals(const uint8_t* narrow) noexcept:
    """Whether the next STRIDE characters are ASCII and no digits. The compiler vectorizes it."""
    cdef uint8_t found = 0
    cdef int i
    for i in range(STRIDE):
        found |= (<uint8_t>(narrow[i] - 48) < 10) | (narrow[i] >= 128)
    return not found


cdef inline bint is_numeral(Py_UCS4 c) noexcept:
    """Whether it is an ASCII digit, or a fraction such as ½."""
    return c <= "9" and c >= "0" or c >= "¼" and (c <= "¾" or "⅐" <= c <= "⅞")


def with_single_spaces(string):
    """Returns `" ".join(string.split())`, without creating a string for each word."""
    cdef Text text = read_text(string)
    cdef Py_UCS4* s = text.chars  # This is a copy, so it can be overwritten in place.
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

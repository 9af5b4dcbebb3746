# Recognizes the "1.", "b)", "(iv)", "**2.1.**" or bullet that starts a list item.

from ...native._text cimport DIGIT, MARK, SPACE, kind, skip

cdef enum:
    UNCOUNTED = 0  # the value of a bullet or a Roman numeral
    LETTERS = 10000  # This is added to a letter's code, to tell "a." from "97.".
    MAX_DIGITS = 4
    MAX_SECTION_LENGTH = 12  # 2.1.10.
    MAX_ROMAN_LENGTH = 5
    MAX_MARKER_LENGTH = 24

cdef enum:  # the bits of a marker's form, which is 0 for a bullet
    WITH_PERIOD = 1
    WITH_BRACKET = 2
    ENCLOSED = 4


cdef struct Marker:
    Py_ssize_t end  # 0 if there is no marker
    int value
    int form


cdef inline bint is_bullet(Py_UCS4 c) noexcept:
    """Whether a character can only be a bullet, unlike a dash or an asterisk."""
    return c in "•‣⁃◦▪●■▸►"


cdef inline Py_ssize_t skip_emphasis(const Py_UCS4* s, Py_ssize_t i) noexcept:
    return i + 2 if s[i] in "*_" and s[i + 1] == s[i] else i


cdef inline Marker list_marker(const Py_UCS4* s, Py_ssize_t i) noexcept:
    cdef Py_ssize_t bullet_end = 0, start
    cdef int value = UNCOUNTED, form = 0
    if is_bullet(s[i]) or (s[i] in "-*+" and s[i + 1] in " \t"):
        bullet_end = i + 1
        i += 1 + (s[i + 1] == " ")
    start = i = skip_emphasis(s, i)
    if s[i] == "(":
        form, start, i = ENCLOSED, i + 1, i + 1
    while "0" <= s[i] <= "9" and i - start < MAX_DIGITS:
        value = value * 10 + <int>s[i] - ord("0")
        i += 1
    if i == start + 1 and s[i + (s[i] == "\ufe0f")] == "\u20e3":  # a keycap
        return Marker(skip(s, i, MARK), value, WITH_PERIOD)
    while i > start and s[i] == "." and kind(s[i + 1]) & DIGIT and i - start < MAX_SECTION_LENGTH:
        i += 2 + (kind(s[i + 2]) & DIGIT != 0)
    if i == start:
        while s[i] in "ivxIVX" and i - start < MAX_ROMAN_LENGTH:
            i += 1
        if i - start < 2 and "a" <= s[start] <= "z":
            value, i = LETTERS + <int>s[start], start + 1
    if i > start and s[i] == ".":
        form, i = form | WITH_PERIOD, i + 1
    if i > start and s[i] == ")":
        form, i = form | WITH_BRACKET, i + 1
    i = skip_emphasis(s, i)
    if form & (WITH_BRACKET if form & ENCLOSED else ~ENCLOSED) and kind(s[i]) & SPACE:
        return Marker(i, value, form)
    return Marker(bullet_end, UNCOUNTED, 0)

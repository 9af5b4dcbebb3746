# The "1.", "b)", "iv." or bullet that opens a list item.

cdef enum:
    BARE_BULLET = 0  # the value of a marker that does not count, or counts in Roman numerals
    LETTERS = 1000  # added to a letter's code, to tell "a." from "97."
    MOST_DIGITS = 3
    LONGEST_SECTION = 8  # 2.1.3.
    LONGEST_ROMAN = 4

cdef enum:  # the bits of a marker's form
    WITH_PERIOD = 1
    WITH_BRACKET = 2


cdef struct Marker:
    Py_ssize_t end  # 0 for none
    int value
    int form


cdef inline bint is_bullet(Py_UCS4 c) noexcept:
    return c in "•‣⁃◦▪●■▸►"


cdef Marker list_marker(const Py_UCS4* s, Py_ssize_t i) noexcept:
    cdef Py_ssize_t bullet_end = 0, start
    cdef int value = 0, form = 0
    if is_bullet(s[i]) or (s[i] in "-*" and s[i + 1] == " "):
        bullet_end = i + 1
        i += 1 + (s[i + 1] == " ")
    start = i
    while "0" <= s[i] <= "9" and i - start < MOST_DIGITS:
        value = value * 10 + <int>s[i] - ord("0")
        i += 1
    while i > start and s[i] == "." and kind(s[i + 1]) & DIGIT and i - start < LONGEST_SECTION:
        i += 2
    if i == start:
        while s[i] in "ivxIVX" and i - start < LONGEST_ROMAN:
            i += 1
        if i - start < 2 and "a" <= s[start] <= "z":
            value, i = LETTERS + <int>s[start], start + 1
    if i > start and s[i] == ".":
        form, i = WITH_PERIOD, i + 1
    if i > start and s[i] == ")":
        form, i = form | WITH_BRACKET, i + 1
    if form and kind(s[i]) & SPACE:
        return Marker(i, value, form)
    return Marker(bullet_end, BARE_BULLET, 0)

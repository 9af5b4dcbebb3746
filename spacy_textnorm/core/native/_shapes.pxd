# Shapes of text that several compiled modules must judge alike.

from libc.stdint cimport uint64_t

from ._text cimport DIGIT, LETTER, LOWER, SEED, UPPER, WORDLIKE, hash_step, kind


cdef inline Py_ssize_t initialism_end(const Py_UCS4* s, Py_ssize_t start) noexcept:
    """Returns the end of an initialism such as U.S.A., m.p.h. or Ph.D., or 0 if there is none.

    The last period is optional.
    """
    cdef Py_ssize_t i = start, end = 0, parts = 0, length
    cdef bint has_single = False
    while parts < 12:
        length = 1
        if not kind(s[i]) & (UPPER | LOWER):
            break
        while length < 3 and kind(s[i]) & UPPER and kind(s[i + length]) & LOWER:
            length += 1
        if kind(s[i + length]) & WORDLIKE:
            break
        if length > 1 and parts and s[i + length] != ".":  # "plan B.So we left"
            break
        has_single = has_single or length == 1
        parts += 1
        i += length
        if s[i] != "." or (s[i + 1] == "." and s[i + 2] == "." and s[i + 3] != "."):
            return i if parts > 1 and has_single else 0
        i += 1
        if parts > 1 and has_single:
            end = i
    return end


cdef inline bint is_pictograph(Py_UCS4 c) noexcept:
    return (
        0x1F000 <= c <= 0x1FAFF or 0x2600 <= c <= 0x27BF or 0x23E9 <= c <= 0x23FA
        or c in "⌚⌛⭐⭕⬛⬜⬅⬆⬇"
    )


cdef inline uint64_t shape_of(const Py_UCS4* s, Py_ssize_t start, Py_ssize_t end) noexcept:
    """Hashes a word's shape, with runs shortened: "McKay-2," has the shape "XxXx-0,"."""
    cdef uint64_t key = SEED
    cdef Py_UCS4 c, last = 0
    cdef Py_ssize_t i, repeats = 0
    for i in range(start, end):
        c = s[i]
        if kind(c) & LETTER:
            c = "X" if kind(c) & UPPER else "x"
        elif kind(c) & DIGIT:
            c = "0"
        elif c in "“”‘’":
            c = '"' if c in "“”" else "'"
        repeats = repeats + 1 if c == last else 0
        if repeats < (1 if c == "x" else 2):
            key = hash_step(key, c)
        last = c
    return key


cdef inline bint is_kana_or_ideograph(Py_UCS4 c) noexcept:
    return "\u3041" <= c <= "\u9fff" and kind(c) & LETTER or "\U00020000" <= c < "\U00040000"

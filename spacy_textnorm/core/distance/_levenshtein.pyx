"""Edit distances that need no alignment: 64 cells of the table at a step, where the costs allow.

The distance between the first i items of a and the first j of b is (Wagner and Fischer 1974)

    D[i][j] = min(D[i-1][j] + 1, D[i][j-1] + 1, D[i-1][j-1] + (0 if they match, else the cost))

With unit costs, neighbouring cells differ by at most 1. So a column is two bit vectors, `up` and
`down`, which say where it steps up and down, and a few word operations give the next column. That
is the algorithm of Myers (1999), "A Fast Bit-Vector Algorithm for Approximate String Matching Based
on Dynamic Programming", in Hyyrö's form.
"""

from cpython.exc cimport PyErr_CheckSignals
from libc.stdint cimport uint8_t, uint32_t, uint64_t

import numpy as np

from ..._support.display import plain
from .symbols import checked_cost, encode

cdef extern from "Python.h":
    int PyUnicode_KIND(object)
    void* PyUnicode_DATA(object)
    Py_ssize_t PyUnicode_GET_LENGTH(object)

cdef enum:
    STRIP = 256  # This many rows are processed together, as four independent machine words.

cdef double MAX_BYTES = 2.0**30
cdef uint64_t[256] MASKS  # It is all zeros between calls, which hold the GIL throughout.
cdef object ONE = 1


def edit_distance(s1, s2, substitution_cost=1, transpositions=False, *, cutoff=None):
    """Give the least cost of turning one sequence into another: the Levenshtein distance.

    It gives the answers of NLTK's function of this name, on inputs of any length.

    Args:
        s1: A string, or a sequence of hashable items such as words.
        s2: What to turn it into.
        substitution_cost: The cost of replacing an item. An insertion or a deletion costs 1.
        transpositions: Whether swapping two neighbours costs 1, as in the unrestricted
            Damerau-Levenshtein distance.
        cutoff: The greatest distance that matters to you. It saves most of the work on long inputs.

    Returns:
        The distance, as an int if it is whole. One above `cutoff` is given as `cutoff + 1`.

    Raises:
        TypeError: If an argument is no sequence, or its items are not hashable.
        ValueError: If the cost or the cutoff is negative.

    >>> edit_distance("intention", "execution"), edit_distance("ab", "ba", transpositions=True)
    (5, 1)
    """
    cdef Py_ssize_t n, m
    if (
        substitution_cost is ONE and transpositions is False and cutoff is None
        and type(s1) is str and type(s2) is str and PyUnicode_KIND(s1) | PyUnicode_KIND(s2) == 1
    ):
        n, m = PyUnicode_GET_LENGTH(s1), PyUnicode_GET_LENGTH(s2)
        if 0 < n <= 64:
            return one_word(<uint8_t*>PyUnicode_DATA(s1), n, <uint8_t*>PyUnicode_DATA(s2), m)
    return general(s1, s2, substitution_cost, transpositions, cutoff)


cdef inline Py_ssize_t one_word(
    const uint8_t* a, Py_ssize_t n, const uint8_t* b, Py_ssize_t m
) noexcept:
    """Handles Latin-1 strings where `a` fits in one machine word.

    MASKS has each byte's positions.
    """
    cdef uint64_t up = ~0ULL, down = 0, rise, fall
    cdef Py_ssize_t i
    for i in range(n):
        MASKS[a[i]] |= 1ULL << i
    for i in range(m):
        rise, fall = 1, 0
        advance(MASKS[b[i]], &up, &down, &rise, &fall)
    for i in range(n):
        MASKS[a[i]] = 0
    return m + count_bits(up << 64 - n) - count_bits(down << 64 - n)


cdef inline void advance(
    uint64_t same, uint64_t* up, uint64_t* down, uint64_t* rise, uint64_t* fall
) noexcept:
    """Advances 64 rows by one column. `same` has a bit for each row that matches the column.

    On entry, `rise` and `fall` hold the step along the row above. On exit, they hold the step along
    the last row.
    """
    same |= fall[0]
    cdef uint64_t level = (((same & up[0]) + up[0]) ^ up[0]) | same | down[0]
    cdef uint64_t rises = down[0] | ~(level | up[0]), falls = level & up[0]
    cdef uint64_t rises_above = rises << 1 | rise[0], falls_above = falls << 1 | fall[0]
    rise[0], fall[0] = rises >> 63, falls >> 63
    up[0], down[0] = falls_above | ~(level | rises_above), rises_above & level


cdef inline Py_ssize_t count_bits(uint64_t x) noexcept:
    x -= x >> 1 & 0x5555555555555555ULL
    x = (x & 0x3333333333333333ULL) + (x >> 2 & 0x3333333333333333ULL)
    return ((x + (x >> 4)) & 0x0f0f0f0f0f0f0f0fULL) * 0x0101010101010101ULL >> 56


cdef object general(s1, s2, substitution_cost, bint transpositions, cutoff):
    cdef double cost = checked_cost("substitution_cost", substitution_cost), distance
    cdef double limit = float("inf") if cutoff is None else checked_cost("cutoff", cutoff)
    cdef const uint32_t[::1] a, b
    cdef Py_ssize_t shared = 0, symbols
    a, b, items = encode(s1, s2)
    if a.shape[0] > b.shape[0]:
        a, b = b, a
    # A common prefix or suffix costs nothing.
    while shared < a.shape[0] and a[shared] == b[shared]:
        shared += 1
    a, b, shared, symbols = a[shared:], b[shared:], 0, len(items)
    while shared < a.shape[0] and a[a.shape[0] - 1 - shared] == b[b.shape[0] - 1 - shared]:
        shared += 1
    a, b = a[:a.shape[0] - shared], b[:b.shape[0] - shared]
    if not a.shape[0] or b.shape[0] - a.shape[0] > limit:
        distance = b.shape[0] - a.shape[0]
    elif transpositions or not (cost == 1 or cost >= 2):
        distance = by_rows(b, a, symbols, cost, transpositions, limit)
    elif cost >= 2:
        distance = a.shape[0] + b.shape[0] - 2 * common_length(a, b, symbols)
    else:
        distance = unit_distance(a, b, symbols, <Py_ssize_t>min(limit, b.shape[0]))
    return plain(distance if distance <= limit else limit + 1)


cdef Py_ssize_t unit_distance(
    const uint32_t[::1] a, const uint32_t[::1] b, Py_ssize_t symbols, Py_ssize_t max_distance
) except -1:
    """Returns the distance at unit costs. It tries a narrow band first, for similar inputs."""
    cdef Py_ssize_t narrow = b.shape[0] - a.shape[0] + a.shape[0] // 64, found
    if a.shape[0] > 16 * STRIP and 8 * narrow < max_distance:
        found = banded(a, b, symbols, narrow)
        if found <= narrow:
            return found
        max_distance = min(max_distance, found)
    return banded(a, b, symbols, max_distance)


cdef Py_ssize_t banded(
    const uint32_t[::1] a, const uint32_t[::1] b, Py_ssize_t symbols, Py_ssize_t max_distance
) except -1:
    """Returns the distance if it is at most `max_distance`, and otherwise some greater number.

    Such a path stays in a band around the diagonal, so only that band is filled (Ukkonen 1985).
    """
    cdef Py_ssize_t n = a.shape[0], m = b.shape[0], slack = (max_distance - (m - n)) // 2 + 1
    cdef Py_ssize_t top = 0, first = 0, i, rows, last
    cdef Py_ssize_t corner = 0  # the table at row `top`, column `first`
    cdef uint64_t[:, ::1] masks = np.zeros((symbols, 4), np.uint64)
    cdef uint8_t[::1] steps = np.ones(m, np.uint8)  # along row `top`: 1 for a rise, 2 for a fall
    cdef uint64_t[4] up, down
    while True:
        rows, last = min(STRIP, n - top), min(m, top + STRIP + m - n + slack)
        while first < top - slack:
            corner += (steps[first] & 1) - (steps[first] >> 1)
            first += 1
        if top + rows == n:
            for i in range(first, m):
                corner += (steps[i] & 1) - (steps[i] >> 1)
        for i in range(rows):
            masks[a[top + i], i >> 6] |= 1ULL << (i & 63)
        sweep(&masks[0, 0], &b[0], &steps[0], first, last, up, down)
        if top + rows == n:
            for i in range(rows):
                corner += <int>(up[i >> 6] >> (i & 63) & 1) - <int>(down[i >> 6] >> (i & 63) & 1)
            return corner
        for i in range(rows):
            masks[a[top + i], i >> 6] = 0
        top, corner = top + STRIP, corner + STRIP
        PyErr_CheckSignals()


cdef void sweep(
    const uint64_t* masks, const uint32_t* b, uint8_t* steps, Py_ssize_t first, Py_ssize_t last,
    uint64_t* up_out, uint64_t* down_out,
) noexcept:
    """Advances a strip of rows across the columns from first to last."""
    cdef uint64_t[4] up = [~0ULL, ~0ULL, ~0ULL, ~0ULL], down = [0, 0, 0, 0]
    cdef uint64_t rise, fall
    cdef Py_ssize_t j
    cdef int word
    for j in range(first, last):
        rise, fall = steps[j] & 1, steps[j] >> 1
        for word in range(4):
            advance(masks[4 * <size_t>b[j] + word], &up[word], &down[word], &rise, &fall)
        steps[j] = rise | fall << 1
    for word in range(4):
        up_out[word], down_out[word] = up[word], down[word]


cdef Py_ssize_t common_length(
    const uint32_t[::1] a, const uint32_t[::1] b, Py_ssize_t symbols
) except -1:
    """Returns the length of the longest common subsequence (Allison and Dix 1986)."""
    cdef uint64_t[::1] masks = np.zeros(symbols, np.uint64)
    cdef uint8_t[::1] carries = np.zeros(b.shape[0], np.uint8)
    cdef uint64_t free, taken, total, carry
    cdef Py_ssize_t top, i, j, length = 0
    for top in range(0, a.shape[0], 64):
        for i in range(top, min(top + 64, a.shape[0])):
            masks[a[i]] |= 1ULL << (i & 63)
        free = ~0ULL
        for j in range(b.shape[0]):
            taken = free & masks[b[j]]
            total = free + taken
            carry = (total < free) | (total + carries[j] < total)
            free = (total + carries[j]) | (free - taken)
            carries[j] = carry
        length += count_bits(~free)
        for i in range(top, min(top + 64, a.shape[0])):
            masks[a[i]] = 0
        PyErr_CheckSignals()
    return length


cdef double by_rows(
    const uint32_t[::1] a, const uint32_t[::1] b, Py_ssize_t symbols, double cost, bint swaps,
    double limit,
) except -1:
    """Fills the textbook table one row at a time.

    For transpositions it keeps the row above each symbol's last occurrence (Lowrance and Wagner
    1975).
    """
    cdef Py_ssize_t m = b.shape[0], i, j, last_column, kept = 0
    cdef Py_ssize_t[::1] last_row = np.zeros(symbols, np.intp), slot = np.zeros(symbols, np.intp)
    cdef double best, row_minimum, before_swap
    if swaps:
        for j in range(m):
            if not slot[b[j]]:
                slot[b[j]] = kept = kept + 1
    if 8.0 * kept * m > MAX_BYTES:
        raise ValueError(
            f"transpositions over {kept:,} distinct items and a length of {m:,} need a table of "
            f"{8.0 * kept * m / 1e9:.1f} GB, which is too large: compare shorter parts"
        )
    cdef double[:, ::1] saved = np.empty((kept + 1, m + 1))
    cdef double[::1] above = np.arange(m + 1.0), row = np.empty(m + 1)
    for i in range(1, a.shape[0] + 1):
        row[0] = row_minimum = i
        last_column = 0
        for j in range(1, m + 1):
            best = min(above[j] + 1, above[j - 1] + (0 if a[i - 1] == b[j - 1] else cost))
            if last_column and last_row[b[j - 1]]:
                before_swap = saved[slot[b[j - 1]], last_column - 1]
                best = min(best, before_swap + i - last_row[b[j - 1]] + j - last_column - 1)
            row[j] = min(best, row[j - 1] + 1)
            row_minimum = min(row_minimum, row[j])
            if swaps and a[i - 1] == b[j - 1]:
                last_column = j
        if row_minimum > limit + 1:  # A transposition skips a row, and saves at most 1 by that.
            return row_minimum
        if slot[a[i - 1]]:
            saved[slot[a[i - 1]], :] = above
            last_row[a[i - 1]] = i
        above, row = row, above
        PyErr_CheckSignals()
    return above[m]

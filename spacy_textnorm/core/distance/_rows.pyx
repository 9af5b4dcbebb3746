"""Fills the table of a weighted alignment one row at a time, and traces it back in little memory.

Each cell is the minimum of three: the cell above plus a deletion, the cell to the left plus an
insertion, and the diagonal one plus a substitution or a match. A global alignment runs from corner
to corner (Needleman and Wunsch 1970). An overlap starts and ends on any edge at no cost. A local
alignment may start and end anywhere, so no cell is worse than 0 (Smith and Waterman 1981).
"""

cimport cython
from cpython.exc cimport PyErr_CheckSignals
from libc.stdint cimport uint8_t, uint32_t

import numpy as np

cdef enum Move:
    STOP
    DIAGONAL
    DELETE
    INSERT

cdef enum:
    PARTS = 16

BLOCK_CELLS = 1 << 22  # At most this many moves are stored at once.


@cython.final
cdef class EditTable:
    """The table for two sequences of numbers, `a` and `b`.

    `deletions` and `insertions` have a cost for each position. `substitutions` is a matrix that
    `rows` and `columns` index. A match costs `match`, which is 0, or negative for a reward.
    """

    cdef const uint32_t[::1] a, b, rows, columns
    cdef const double[::1] deletions, insertions
    cdef const double[:, ::1] substitutions
    cdef double match
    cdef bint free_ends, local, prefer_gaps

    def __cinit__(
        self, a, b, deletions, insertions, substitutions, rows, columns, *,
        double match, str mode, bint prefer_gaps,
    ):
        self.a, self.b, self.rows, self.columns = a, b, rows, columns
        self.deletions, self.insertions, self.substitutions = deletions, insertions, substitutions
        self.match, self.prefer_gaps = match, prefer_gaps
        self.free_ends, self.local = mode != "global", mode == "local"
        if (
            not len(a) == len(deletions) == len(rows)
            or not len(b) == len(insertions) == len(columns)
        ):
            raise ValueError("there must be a cost for each item")

    cdef object top_row(self):
        row = np.zeros(self.b.shape[0] + 1)
        if not self.free_ends:
            np.cumsum(self.insertions, out=row[1:])
        return row

    cdef int next_row(self, Py_ssize_t i, double[::1] row, uint8_t* moves) except -1:
        """Turns row i into row i + 1.

        A tie goes to the diagonal, then to the deletion, as in NLTK.
        """
        cdef const double* costs = &self.substitutions[self.rows[i], 0]
        cdef double deletion = self.deletions[i], corner = row[0], diagonal, down, along, best
        cdef uint32_t item = self.a[i]
        cdef Py_ssize_t j
        row[0] = best = 0 if self.free_ends else corner + deletion
        if moves != NULL:
            moves[0] = STOP if self.free_ends else DELETE
        for j in range(row.shape[0] - 1):
            diagonal = corner + (self.match if item == self.b[j] else costs[self.columns[j]])
            corner = row[j + 1]
            down, along = corner + deletion, best + self.insertions[j]
            best = min(diagonal, down)
            if self.local:
                best = min(best, 0.0)
            row[j + 1] = best = min(best, along)
            if moves == NULL:
                continue
            if self.local and best == 0:
                moves[j + 1] = STOP
            elif self.prefer_gaps and (best == down or (best == along and item == self.b[j])):
                moves[j + 1] = DELETE if best == down else INSERT
            else:
                moves[j + 1] = DIAGONAL if best == diagonal else DELETE if best == down else INSERT
        return PyErr_CheckSignals()

    def cells(self):
        table = np.empty((self.a.shape[0] + 1, self.b.shape[0] + 1))
        table[0] = row = self.top_row()
        for i in range(self.a.shape[0]):
            self.next_row(i, row, NULL)
            table[i + 1] = row
        return table

    def end(self):
        """Returns the cell where the best alignment ends."""
        cdef Py_ssize_t i, j, n = self.a.shape[0], m = self.b.shape[0]
        cdef double[::1] row = self.top_row()
        cdef double best = 0
        cdef tuple cell = (0 if self.local else n, 0 if self.free_ends else m)
        for i in range(n if self.free_ends else 0):
            self.next_row(i, row, NULL)
            for j in range(0 if self.local or i == n - 1 else m, m + 1):
                if row[j] < best:
                    best, cell = row[j], (i + 1, j)
        return cell

    def path(self):
        """Returns the cells of the best alignment, in order."""
        cdef list cells = [self.end()]
        i, j = cells[0]
        if self.trace(self.top_row()[:j + 1], 0, i, cells) and not self.free_ends:
            cells += [(0, j) for j in reversed(range(cells[len(cells) - 1][1]))]
        return cells[::-1]

    cdef bint trace(self, top, Py_ssize_t low, Py_ssize_t high, list cells) except -1:
        """Extends a path from row `high` back to row `low`, whose values are `top`.

        A block that is too tall is split into parts. Their top rows are kept, and they are traced
        from the last. That gives the same path as the full table, in memory proportional to the
        width.
        """
        cdef Py_ssize_t i, j = cells[len(cells) - 1][1], size = (high - low + PARTS - 1) // PARTS
        cdef uint8_t[:, ::1] moves
        cdef double[::1] row = top[:j + 1].copy()
        if size > 1 and (high - low) * (j + 1) > BLOCK_CELLS:
            tops = []
            for i in range(low, low + (high - low - 1) // size * size + 1):
                if (i - low) % size == 0:
                    tops.append((i, np.array(row)))
                self.next_row(i, row, NULL)
            while tops:
                i, top = tops.pop()
                if not self.trace(top, i, min(high, i + size), cells):
                    return False
            return True
        moves = np.empty((high - low + 1, j + 1), np.uint8)
        for i in range(low, high):
            self.next_row(i, row, &moves[i - low, 0])
        i = high
        while i > low:
            move = moves[i - low - 1, j]
            if move == STOP:
                return False
            i, j = i - (move != INSERT), j - (move != DELETE)
            cells.append((i, j))
        return True

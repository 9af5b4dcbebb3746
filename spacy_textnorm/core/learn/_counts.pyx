"""Looks up what training counted for a key, such as the tags and lemmas of a word."""

cimport cython

import numpy as np


@cython.final
cdef class CountTable:
    """Reads the arrays that `Tally.arrays` made under a name. Labels and values have limits."""

    def __cinit__(self, arrays, str name, Py_ssize_t labels, Py_ssize_t values):
        starts, rows = arrays[f"{name}_starts"], arrays[f"{name}_rows"]
        self.groups, self.starts, self.rows = WordTable(arrays[f"{name}_keys"]), starts, rows
        if not (
            rows.shape[1] == 3 and starts[len(starts) - 1] == len(rows)
            and np.all(starts[: len(starts) - 1] < starts[1:])
            and np.all(rows[:, 0] < labels) and np.all(rows[:, 1] < values)
        ):
            raise ValueError(f"the table of {name} is inconsistent")

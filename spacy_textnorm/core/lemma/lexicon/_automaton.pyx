"""A minimal acyclic automaton, which maps words to numbers exactly and in little space.

Words share their prefixes as in a trie, and also their suffixes where those lead to the same
number. The forms of all the verbs of one conjugation therefore share one set of endings. It is
built in one pass over sorted words, as in Daciuk et al. (2000), "Incremental Construction of
Minimal Acyclic Finite-State Automata".

A state is a run of rows in one array. Its first row has the number of its arcs and its value, and
each further row has an arc's character and its target. Row 0 has the index of the initial state.
"""

cimport cython

from ...native._text cimport Text, read_text

from array import array

import numpy as np


@cython.final
cdef class Automaton:
    def __cinit__(self, cells):
        self.cells = cells
        if self.cells.shape[0] < 2 or self.cells.shape[1] != 2:
            raise ValueError("the automaton has the wrong form")

    def get(self, word):
        """Returns a word's number, or 0."""
        cdef Text text = read_text(word)
        return self.find(text.chars, 0, text.length)

    cdef uint32_t find(self, const Py_UCS4* s, Py_ssize_t start, Py_ssize_t end) noexcept:
        """Checks each index as it goes, so that opening a large automaton need not."""
        cdef Py_ssize_t size = self.cells.shape[0], state = self.cells[0, 1], low, high, middle, i
        for i in range(start, end):
            if state >= size or state + self.cells[state, 0] >= size:
                return 0
            low, high = state + 1, state + self.cells[state, 0]
            while low < high:
                middle = (low + high) // 2
                if self.cells[middle, 0] < <uint32_t>s[i]:
                    low = middle + 1
                else:
                    high = middle
            if low > high or self.cells[low, 0] != <uint32_t>s[i]:
                return 0
            state = self.cells[low, 1]
        return self.cells[state, 1] if state < size else 0


def build_automaton(dict numbers not None):
    """Returns the array of an Automaton that maps each word to its positive number."""
    cdef dict registered = {}  # the index of each distinct finished state
    cdef list path = [[0]]  # the unfinished states: each has its value, then characters and targets
    cdef str word, previous = ""
    cdef Py_ssize_t shared, i
    cells = array("I", [0, 0])
    for word in sorted(numbers):
        shared = 0
        while shared < min(len(word), len(previous)) and word[shared] == previous[shared]:
            shared += 1
        finish_states(path, shared + 1, registered, cells)
        for i in range(shared, len(word)):
            (<list>path[i]).append(<uint32_t>word[i])
            path.append([0])
        (<list>path[len(word)])[0], previous = numbers[word], word
    finish_states(path, 1, registered, cells)
    cells[1] = register(path.pop(), registered, cells)
    return np.array(cells, np.uint32).reshape(-1, 2)


cdef int finish_states(list path, Py_ssize_t kept, dict registered, cells) except -1:
    """Finishes all but the path's first states. Each is the target of its parent's last arc."""
    while len(path) > kept:
        index = register(path.pop(), registered, cells)
        (<list>path[len(path) - 1]).append(index)
    return 0


cdef object register(list state, dict registered, cells):
    """Returns a state's index, and stores the state unless an equal one is there already."""
    cdef tuple key = tuple(state)
    if (index := registered.get(key)) is None:
        index = registered[key] = len(cells) // 2
        cells.extend([len(state) // 2, *state])
    return index

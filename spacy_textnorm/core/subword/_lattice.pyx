"""The lattice of all segmentations of some words, for training a unigram model.

A segmentation's probability is the product of the probabilities of its pieces. Training uses
expectation-maximization: each piece's new probability is proportional to its expected count over
all segmentations. See Kudo (2018), "Subword Regularization".
"""

cimport cython
from libc.stdint cimport int32_t

import numpy as np

cdef enum:
    MAX_LETTERS = 32

MAX_WORD_LENGTH = MAX_LETTERS


@cython.final
cdef class Lattice:
    cdef int32_t[:, ::1] edges  # Each row is (start, end, piece), sorted by end.
    cdef Py_ssize_t[::1] firsts  # The index of each word's first edge.
    cdef int32_t[::1] lengths
    cdef Py_ssize_t pieces

    def __cinit__(self, list words not None, list pieces not None, int longest, bint whole=True):
        """Builds the lattice. If `whole` is false, no edge spans an entire word."""
        cdef dict numbers = {piece: number for number, piece in enumerate(pieces)}
        cdef Py_ssize_t start, end, n, used = 0, number = 0
        cdef str word
        self.lengths = np.array([len(word) for word in words], np.int32)
        if words and max(self.lengths) > MAX_LETTERS:
            raise ValueError("a word is too long for the lattice")
        self.firsts, self.pieces = np.zeros(len(words) + 1, np.intp), len(pieces)
        self.edges = np.empty((sum([n * (n + 1) // 2 for n in self.lengths]) + 1, 3), np.int32)
        for word in words:
            n = len(word)
            for end in range(1, n + 1):
                for start in range(max(end - longest, not whole and end == n, 0), end):
                    if (piece := numbers.get(word[start:end])) is not None:
                        self.edges[used, 0], self.edges[used, 1] = start, end
                        self.edges[used, 2] = piece
                        used += 1
            number += 1
            self.firsts[number] = used

    def expected_counts(
        self, const double[::1] probabilities not None, const double[::1] weights not None
    ):
        """Returns each piece's expected count, using the forward-backward algorithm."""
        cdef double[MAX_LETTERS + 1] forward, backward
        cdef double[::1] counts = np.zeros(self.pieces)
        cdef Py_ssize_t word, e, i, n, start, end, piece
        cdef double share
        if probabilities.shape[0] != self.pieces or weights.shape[0] != self.lengths.shape[0]:
            raise ValueError("each piece needs a probability, and each word a weight")
        for word in range(self.lengths.shape[0]):
            n = self.lengths[word]
            for i in range(n + 1):
                forward[i], backward[i] = i == 0, i == n
            for e in range(self.firsts[word], self.firsts[word + 1]):
                start, end, piece = self.edges[e, 0], self.edges[e, 1], self.edges[e, 2]
                forward[end] += forward[start] * probabilities[piece]
            if not forward[n]:
                continue
            for e in range(self.firsts[word + 1] - 1, self.firsts[word] - 1, -1):
                start, end, piece = self.edges[e, 0], self.edges[e, 1], self.edges[e, 2]
                share = backward[end] * probabilities[piece]
                backward[start] += share
                counts[piece] += weights[word] * forward[start] * share / forward[n]
        return np.asarray(counts)

    def best(self, const double[::1] probabilities not None):
        """Returns the probability of each word's best segmentation, using Viterbi's algorithm."""
        cdef double[MAX_LETTERS + 1] best
        cdef double[::1] result = np.zeros(self.lengths.shape[0])
        cdef Py_ssize_t word, e, i
        if probabilities.shape[0] != self.pieces:
            raise ValueError("there must be a probability for each piece")
        for word in range(self.lengths.shape[0]):
            for i in range(MAX_LETTERS + 1):
                best[i] = i == 0
            for e in range(self.firsts[word], self.firsts[word + 1]):
                best[self.edges[e, 1]] = max(
                    best[self.edges[e, 1]], best[self.edges[e, 0]] * probabilities[self.edges[e, 2]]
                )
            result[word] = best[self.lengths[word]]
        return np.asarray(result)

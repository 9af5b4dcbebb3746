"""The trainer's loops over embeddings. Each word is a row of `rows`, with 0 for no feature."""

from libc.stdint cimport uint32_t

from ..learn._adagrad cimport add_times, descend, dot

import numpy as np


def sum_embeddings(const float[:, ::1] embeddings, const uint32_t[:, ::1] rows):
    """Returns the sum of each word's embeddings."""
    array = np.zeros((rows.shape[0], embeddings.shape[1]), np.float32)
    cdef float[:, ::1] sums = array
    cdef Py_ssize_t word, i
    for word in range(rows.shape[0]):
        for i in range(rows.shape[1]):
            if rows[word, i]:
                add_times(&sums[word, 0], &embeddings[rows[word, i], 0], 1, sums.shape[1])
    return array


def move_embeddings(
    float[:, ::1] embeddings, float[::1] squares, const uint32_t[:, ::1] rows,
    const float[:, ::1] errors, float rate,
):
    """Takes a step of Adagrad for each word, given the gradient for the sum of its embeddings."""
    cdef Py_ssize_t word, i
    cdef int width = embeddings.shape[1]
    cdef const float* error
    cdef float size
    cdef uint32_t row
    for word in range(rows.shape[0]):
        error = &errors[word, 0]
        size = dot(error, error, width) / width
        for i in range(rows.shape[1]):
            if row := rows[word, i]:
                descend(&embeddings[row, 0], &squares[row], error, 1, size, rate, width)

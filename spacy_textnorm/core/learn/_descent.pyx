"""One pass of Adagrad over some examples, for learner.py. _vectors.pxi has the update."""

from libc.math cimport expf, sqrtf
from libc.stdint cimport int64_t, uint32_t, uint64_t

include "_adagrad.pxi"

cdef enum:
    MAX_SIZE = 256  # features, units or classes


def epoch(
    float[:, ::1] embeddings, float[::1] embedding_squares, float[:, ::1] output,
    float[::1] output_squares, const uint32_t[:, ::1] rows, const int64_t[::1] labels,
    const int64_t[::1] order, float rate, float dropout, uint64_t seed,
):
    """Row 0 of `embeddings` is the hidden units' biases, and the last of `output` the classes'."""
    cdef int units = embeddings.shape[1], classes = output.shape[1], count, i
    cdef uint32_t[MAX_SIZE] kept
    cdef float[MAX_SIZE] hidden, error, back
    cdef float gain = 1 / (1 - dropout), top, total, size
    cdef Py_ssize_t step, at
    if max(units, classes, rows.shape[1]) >= MAX_SIZE:
        raise ValueError("the network is too large")
    for step in range(order.shape[0]):
        at, count = order[step], 0
        for i in range(rows.shape[1]):
            kept[count] = rows[at, i]
            count += rows[at, i] != 0 and uniform(&seed) >= dropout
        for i in range(units):
            hidden[i] = embeddings[0, i]
        for i in range(count):
            add_times(hidden, &embeddings[kept[i], 0], gain, units)
        for i in range(classes):
            error[i] = output[units, i]
        for i in range(units):
            hidden[i] = hidden[i] * gain if hidden[i] > 0 and uniform(&seed) >= dropout else 0
            if hidden[i]:
                add_times(error, &output[i, 0], hidden[i], classes)
        top, total = error[0], 0
        for i in range(classes):
            top = max(top, error[i])
        for i in range(classes):
            error[i] = expf(max(error[i] - top, -30))
            total += error[i]
        for i in range(classes):
            error[i] = error[i] / total - (i == labels[at])
        size = dot(error, error, classes) / classes
        if size < 1e-9:
            continue
        hidden[units] = 1
        for i in range(units + 1):
            back[i] = gain * dot(error, &output[i, 0], classes) if hidden[i] else 0
            if hidden[i]:
                descend(&output[i, 0], &output_squares[i], error, hidden[i], size, rate, classes)
        size = dot(back, back, units) / units
        descend(&embeddings[0, 0], &embedding_squares[0], back, 1, size, rate, units)
        for i in range(count):
            at = kept[i]
            descend(&embeddings[at, 0], &embedding_squares[at], back, gain, size, rate, units)

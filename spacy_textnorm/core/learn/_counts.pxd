from libc.stdint cimport uint32_t, uint64_t

from ..native._table cimport WordTable, look_up


cdef struct Count:  # How often a key was seen with one label and one value.
    uint32_t label, value
    uint32_t count  # It is 0 if all the events were in a fold that has been left out.


cdef struct Found:
    const Count* rows
    Py_ssize_t size


cdef class CountTable:
    cdef WordTable groups
    cdef const uint32_t[::1] starts
    cdef const uint32_t[:, ::1] rows


cdef inline Found counts_of(CountTable table, uint64_t key) noexcept:
    """Returns a key's rows, the commonest first."""
    cdef Py_ssize_t group = look_up(table.groups, key)
    if not 0 < group < table.starts.shape[0]:
        return Found(NULL, 0)
    cdef uint32_t start = table.starts[group - 1]
    return Found(<const Count*>&table.rows[start, 0], table.starts[group] - start)

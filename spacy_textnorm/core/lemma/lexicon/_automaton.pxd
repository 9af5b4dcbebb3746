from libc.stdint cimport uint32_t


cdef class Automaton:
    cdef const uint32_t[:, ::1] cells

    cdef uint32_t find(self, const Py_UCS4* s, Py_ssize_t start, Py_ssize_t end) noexcept

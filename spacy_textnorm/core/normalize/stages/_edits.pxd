from ...native._text cimport Text


cdef struct Span:
    Py_ssize_t start
    Py_ssize_t end


cdef class Edits:
    cdef Text text
    cdef Span* spans
    cdef list replacements
    cdef Py_ssize_t length, room

    cdef int add(self, Py_ssize_t start, Py_ssize_t end, replacement) except -1
    cdef int close_gaps(self) except -1
    cdef int close_gap(self, Py_ssize_t first, Py_ssize_t last, bint is_open) except -1
    cdef bint is_removal(self, Py_ssize_t number) noexcept
    cdef str applied(self)
    cdef list as_list(self)

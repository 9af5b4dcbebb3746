from libc.stdint cimport uint64_t


cdef class EditRule:
    cdef str old_prefix, new_prefix, old_suffix, new_suffix, mark
    cdef bint removes_mark, is_identity
    cdef int mark_place
    cdef uint64_t key, prefix_key  # hashes of the whole rule, and of what it does to the prefix

    cpdef str apply(self, str word)

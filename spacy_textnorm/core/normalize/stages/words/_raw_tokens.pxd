cdef enum Trait:  # bits for how a raw token and its neighbours may affect each other
    TANGLED = 1  # Its outcome depends on them: "it," loses the space before it.
    CLOSES = 2  # It starts with a mark that attaches to an earlier word if the words between go.
    ASKS_ROLE = 4  # Its outcome is only valid for the role that it has in the unchanged text.
    READS_AHEAD = 8  # That role may depend on more than the previous word, unlike the role of "a".
    CHANGED_EARLY = 16  # It changes before roles are read, which may change a neighbour's role.


cdef class Outcome:
    cdef str result
    cdef tuple terms  # None if the result is one token
    cdef int traits


cdef Outcome outcome_of_words(str result, int traits)

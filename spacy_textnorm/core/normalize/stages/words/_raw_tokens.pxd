cdef enum Trait:  # how a raw token and its neighbours may affect each other, as bits
    TANGLED = 1  # its outcome cannot be known without them: "it," loses the space before it
    CLOSES = 2  # it opens with a mark that moves up to the word before, if what is between goes
    ASKS_ROLE = 4  # its outcome holds for the role that it has in the unchanged text
    READS_AHEAD = 8  # that role may depend on more than the word before, unlike that of "a"
    CHANGED_EARLY = 16  # it changes before roles are read, which may change a neighbour's role


cdef class Outcome:
    cdef str result
    cdef tuple terms  # None if the result is one token
    cdef int traits


cdef Outcome outcome_of_words(str result, int traits)

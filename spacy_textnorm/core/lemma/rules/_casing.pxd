from ...native._text cimport Case

cpdef enum Recasing:  # The ways to give a lowercase lemma its case. Models store these numbers.
    LIKE_WORD  # "iPhones" gives "iPhone".
    TO_LOWERCASE
    TO_CAPITALIZED
    TO_CAPITALS

cdef enum:
    CASES = 5  # the number of values of Case
    NOT_LISTED = CASES  # This stands for the Case of a lemma that no lexicon has.


cdef class Casing:
    cdef readonly bint has_dotless_i, drops_marks

    cpdef str lowercase(self, str word)
    cpdef str recase(self, str lemma, Recasing how, str word)
    cdef str composed(self, str word)
    cdef str uppercase(self, str word)


cpdef Case case_of(str word) noexcept

# The lemmas of common words, as training worked them out.
#
# A paradigm has a rule for each tag: whether to lower the word, how many letters to cut, and what
# to add. So "ponies" and "cities" share one, with ("NNS", False, 3, "y") in it.

@cython.final
cdef class Paradigms:
    cdef WordTable numbers  # from 1: the low half for a small word, the high half for a capitalized
    cdef list paradigms

    def __cinit__(self, numbers, paradigms):
        self.numbers = WordTable(numbers)
        self.paradigms = [
            [(str(tag), bool(lowers), int(cut), str(ending)) for tag, lowers, cut, ending in rules]
            for rules in paradigms
        ]

    cdef dict analyses(self, const WordForm* word):
        """None for a word that has no paradigm."""
        cdef Py_ssize_t cut, number = look_up(self.numbers, word.key)
        number = number & 0xffff if word.case == SMALL else number >> 16
        if not 0 < number <= len(self.paradigms):
            return None
        cdef str string = <str>word.string, lowered = string.lower(), ending
        if not lowered.isascii() or string[1:] != lowered[1:]:
            return None
        cdef dict analyses = {}
        for tag, lowers, cut, ending in <list>self.paradigms[number - 1]:
            analyses[tag] = (lowered if lowers else string)[: len(lowered) - cut] + ending
        return analyses

"""Looks up the lemmas that training precomputed for common words.

A paradigm has one edit rule for each tag: whether to lowercase the word, how many letters to
remove, and what to append. "ponies" and "cities" share a paradigm with ("NNS", False, 3, "y").
"""

cimport cython

from ..native._table cimport look_up
from ..native._text cimport Case


@cython.final
cdef class Paradigms:
    """`numbers` maps a word to two paradigm numbers, which count from 1.

    The low 16 bits are for the lowercase word, and the high 16 bits for the capitalized one.
    """

    def __cinit__(self, numbers, paradigms):
        self.numbers = WordTable(numbers)
        self.paradigms = [
            [(str(tag), bool(lowers), int(cut), str(ending)) for tag, lowers, cut, ending in rules]
            for rules in paradigms
        ]

    cdef dict analyses(self, const WordForm* word):
        """Returns the word's lemma for each tag, or None if it has no paradigm."""
        cdef Py_ssize_t cut, number = look_up(self.numbers, word.key)
        number = number & 0xffff if word.case == Case.LOWERCASE else number >> 16
        if not 0 < number <= len(self.paradigms):
            return None
        cdef str string = <str>word.string, lowered = string.lower(), ending
        # Only ASCII words are stored, since lowercasing never changes their length.
        if not lowered.isascii() or string[1:] != lowered[1:]:
            return None
        cdef dict analyses = {}
        for tag, lowers, cut, ending in <list>self.paradigms[number - 1]:
            analyses[tag] = (lowered if lowers else string)[: len(lowered) - cut] + ending
        return analyses

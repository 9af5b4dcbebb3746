"""The short cut through a stage's steps that most new words can take. WordStep explains it."""

cimport cython

from ...native._text cimport ALNUM, DIGIT, LETTER, UPPER, kind
from ...tokens._scanner cimport WORD


@cython.final
cdef class PlainWords:
    """A chain of WordSteps, for plain words: its first step, and the `rest`.

    The last link has no step. A word is not plain if it is one of the tokenizer's `exceptions`, or
    if the `guard` finds a tag in it.
    """

    cdef set exceptions
    cdef object guard
    cdef PlainWords rest
    cdef object plain, special
    cdef frozenset listed
    cdef tuple endings
    cdef bint takes_compounds, takes_digits

    def __cinit__(self, set exceptions not None, guard):
        self.exceptions, self.guard, self.takes_digits = exceptions, guard, True

    def after(self, step):
        """The chain with one more step at its start."""
        cdef PlainWords chain = PlainWords(self.exceptions, self.guard)
        chain.rest, chain.plain, chain.special = self, step.plain, step.special
        chain.listed, chain.endings = frozenset(step.listed), step.endings
        chain.takes_compounds = step.style != "ud"
        chain.takes_digits = self.takes_digits and not step.changes_digits
        return chain

    def result_or(self, make, int rule, int role, str token):
        """`make(rule, role, token)`, unless it is letters that stay one word: that needs no Python.
        """
        if rule == WORD and token.isalpha():
            if (result := self.result(token, role)) is not None and result.isalpha():
                return result
        return make(rule, role, token)

    cpdef str result(self, str text, int role):
        """What the steps make of one or more words, or None unless they are plain all the way."""
        if self.guard is not None and self.guard.search(text):
            return None
        if " " in text:
            words = [self.result(word, role) for word in text.split(" ")]
            return None if None in words else " ".join(filter(None, words))
        cdef str small = self.in_lower_case(text), new
        if small is None or small in self.exceptions:
            return None
        cdef bint is_compound = "-" in text
        cdef PlainWords link = self
        while link.rest is not None:
            if is_compound and not link.takes_compounds:
                return None
            if link.special is not None and (small in link.listed or small.endswith(link.endings)):
                new = link.special(text, role)
            else:
                new = text if link.plain is None else link.plain(text)
            if new != text:
                return link.rest.result(new, role) if new else new
            link = link.rest
        return text

    cdef str in_lower_case(self, str word):
        """That, or None if the word has not the shape of a plain one."""
        cdef Py_UCS4 c, before = "-"
        cdef bint is_number = False, is_compound = False
        cdef unsigned int classes = 0
        for c in word:
            if c >= 128 or not (kind(c) & ALNUM or c == "-" != before):
                return None
            if before == "-":
                is_number = kind(c) & DIGIT
            if is_number and (kind(c) & LETTER or not self.takes_digits):  # 2nd and 10kg
                return None
            is_compound |= c == "-"
            classes |= kind(c)
            before = c
        if before == "-" or (is_compound and not classes & LETTER):  # which may be a date
            return None
        return word.lower() if classes & UPPER else word

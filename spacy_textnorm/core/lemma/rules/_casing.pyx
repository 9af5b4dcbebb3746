"""Rules work on lowercase words. This module takes a word's case off, and gives it to the lemma."""

cimport cython

from unicodedata import combining, normalize

from ...native._text import straightened

CASE_COUNT, UNLISTED_CASE = CASES, NOT_LISTED


@cython.final
cdef class Casing:
    """In an alphabet with a dotless i, such as Turkish, "Işık" is "ışık" and "İyi" is "iyi".

    With `drops_marks`, a combining mark is removed unless it makes one character with its letter.
    So the Russian "би́тва" loses its mark of stress, and "ёлка" stays as it is.
    """

    def __cinit__(self, bint has_dotless_i, bint drops_marks=False):
        self.has_dotless_i, self.drops_marks = has_dotless_i, drops_marks

    cpdef str lowercase(self, str word):
        """Also composes accents and straightens apostrophes, so that each word has one spelling."""
        if not word.isascii():
            word = straightened(self.composed(word)).replace("İ", "i")
        return (word.replace("I", "ı") if self.has_dotless_i else word).lower()

    cpdef str recase(self, str lemma, Recasing how, str word):
        """Returns a lowercase lemma in some case. `word` is its form, as it was typed."""
        if how == TO_LOWERCASE:
            return lemma
        if how == TO_CAPITALIZED:
            return self.uppercase(lemma[:1]) + lemma[1:]
        if how == TO_CAPITALS:
            return self.uppercase(lemma)
        cdef str lowered = self.lowercase(word)
        if not word.isascii():
            word = self.composed(word)
        if lemma == lowered:
            return word
        cdef Py_ssize_t i, shared = min(len(lemma), len(word), len(lowered))
        cdef list letters = list(lemma)
        for i in range(shared):
            if word[i] != lowered[i]:
                letters[i] = word[i] if lemma[i] == lowered[i] else self.uppercase(lemma[i])
        if case_of(word) == Case.CAPITALS:
            return "".join(letters[:shared]) + self.uppercase(lemma[shared:])
        return "".join(letters)

    cdef str composed(self, str word):
        word = normalize("NFC", word)
        if self.drops_marks and not word.isalpha():
            return "".join([c for c in word if not combining(c)]) or word
        return word

    cdef str uppercase(self, str word):
        return (word.replace("i", "İ") if self.has_dotless_i else word).upper()


cpdef Case case_of(str word) noexcept:
    """A word with a hyphen or an apostrophe is CAPITALIZED whatever follows it: "Saint-Denis"."""
    cdef Py_ssize_t capitals = 0, lowercase = 0
    cdef bint starts_upper = False, has_inner_capital = False, follows_letter = False
    cdef Py_UCS4 c
    for c in word:
        if c.isupper():
            starts_upper |= capitals + lowercase == 0
            has_inner_capital |= follows_letter
            capitals += 1
        lowercase += c.islower()
        follows_letter = c.isalpha()
    if not capitals:
        return Case.LOWERCASE if lowercase else Case.UNCASED
    if capitals > 1 and not lowercase:
        return Case.CAPITALS
    return Case.CAPITALIZED if starts_upper and not has_inner_capital else Case.MIXED

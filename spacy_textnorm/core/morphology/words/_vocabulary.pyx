"""Holds all that a model knows of single words: the treebank's counts, and perhaps more.

A lexicon and word classes are optional. training/word_classes.py explains the latter.
"""

cimport cython

from ...learn._counts cimport Found, counts_of
from ...lemma.rules._casing cimport CASES, TO_CAPITALS
from ...native._text cimport hash_word, word_hash

import numpy as np

LONGEST_WORD = MAX_WORD_LENGTH


@cython.final
cdef class Vocabulary:
    """`lemma_strings` begins with an empty string, which stands for NO_LEMMA_ID."""

    def __cinit__(
        self, inventory, Casing casing not None, list lemma_strings not None, list rules not None,
        arrays, Lexicon lexicon,
    ):
        self.casing, self.lexicon, self.parts = casing, lexicon, len(inventory.parts)
        self.classes, self.inflections = inventory.classes, inventory.inflections
        self.lemma_strings = lemma_strings
        self.lowercase_lemmas = [casing.lowercase(<str?>lemma or "") for lemma in lemma_strings]
        labels = self.classes.shape[0] << CASE_BITS
        self.forms = CountTable(arrays, "forms", labels, len(lemma_strings))
        self.lemmas = CountTable(arrays, "lemmas", self.parts, len(lemma_strings))
        self.endings = Endings(CountTable(arrays, "endings", self.parts, len(rules)), rules)
        self.recasings = recasings = arrays["recasings"]
        self.trusts_lexicon = arrays["trusts_lexicon"]
        if not (
            recasings.shape == (self.parts, CASES, CASES + 1) and recasings.max() <= TO_CAPITALS
            and self.trusts_lexicon.shape[0] == self.parts
        ):
            raise ValueError("the tables do not fit the parts of speech")
        listed = [] if lexicon is None else lexicon.parts_of_speech
        self.pos_of_part = positions(inventory.parts, listed, NO_POS)
        self.part_of_pos = positions(listed, inventory.parts, 0)
        if "word_classes" in arrays:
            self.class_rows = WordTable(arrays["word_class_rows"])
            self.word_classes = arrays["word_classes"]
            if self.word_classes.shape[1] != MAX_WORD_CLASSES:
                raise ValueError("the word classes have the wrong form")

    def annotations_of(self, str word not None):
        """Returns the annotations that the treebank gave a word, the commonest first."""
        cdef Found found = counts_of(self.forms, word_hash(self.casing.lowercase(word)))
        cdef Py_ssize_t i
        counts = {}
        for i in range(found.size):
            number = annotation_in(&found.rows[i])
            counts[number] = counts.get(number, 0) + found.rows[i].count
        return sorted(counts, key=counts.get, reverse=True)

    def parts_of_speech_of(self, str word not None):
        """Returns the set of the parts of speech that the lexicon lists for a word."""
        if self.lexicon is None:
            return set()
        return {pos for _, pos, _ in self.lexicon.analyses(self.casing.lowercase(word))}

    cdef uint32_t uses_of_form(self, Text word, Py_ssize_t start, Py_ssize_t end) noexcept:
        """Returns how often the treebank has a stretch of a lowercase word as a word."""
        cdef Found found = counts_of(self.forms, hash_word(word.chars, start, end))
        cdef uint32_t total = 0
        cdef Py_ssize_t i
        for i in range(found.size):
            total += found.rows[i].count
        return total

    cdef Paradigm listed(self, Text word, Py_ssize_t start, Py_ssize_t end) noexcept:
        """Returns the lexicon's entries for a stretch of a lowercase word."""
        if self.lexicon is None:
            return Paradigm(NULL, 0)
        return self.lexicon.find(word.chars, start, end)

    cdef bint is_known(self, Text word, Py_ssize_t start, Py_ssize_t end) noexcept:
        return self.uses_of_form(word, start, end) or self.listed(word, start, end).size


cdef object positions(names, others, int absent):
    """Returns the index of each name among the others."""
    index = {name: at for at, name in enumerate(others)}
    return np.array([index.get(name, absent) for name in names], np.int32)


def form_label(int annotation, int case):
    """Returns the label under which `forms` counts an annotation and a word's Case."""
    return annotation << CASE_BITS | case

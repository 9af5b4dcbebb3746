"""Looks words up in the arrays that building.py makes.

An automaton maps each lowercase form to a paradigm, which is its list of entries. An entry has an
edit rule in place of its lemma, so most forms share their paradigm with thousands of others.
"""

cimport cython

from ...learn._counts cimport CountTable
from ...native._text cimport Text, read_text
from ..rules._casing cimport CASES
from ..rules._edits cimport EditRule

import numpy as np

TAG_FIELDS = MAX_TAG_FIELDS
ENTRY = np.dtype(
    [("rule", "<u4"), ("tags", "<u4"), ("pos", "<u2"), ("form_case", "u1"), ("lemma_case", "u1")]
)


@cython.final
cdef class Lexicon:
    def __cinit__(self, meta, arrays):
        self.parts_of_speech = [str(pos) for pos in meta["parts_of_speech"]]
        self.rules = [EditRule(*rule) for rule in meta["rules"]]
        self.forms, self.fields = Automaton(arrays["lexicon_forms"]), arrays["lexicon_fields"]
        self.starts = starts = arrays["lexicon_starts"]
        self.entries = arrays["lexicon_entries"]
        counts = CountTable(arrays, "lexicon_endings", len(self.parts_of_speech), len(self.rules))
        self.endings = Endings(counts, self.rules)
        entries = arrays["lexicon_entries"].view(ENTRY)
        limits = len(self.rules), self.fields.shape[0], len(self.parts_of_speech), CASES, CASES
        if not (
            entries.shape[1] == 1 and self.fields.shape[1] == MAX_TAG_FIELDS
            and starts[len(starts) - 1] == len(entries)
            and np.all(starts[: len(starts) - 1] < starts[1:])
            and all([np.all(entries[name] < limit) for name, limit in zip(ENTRY.names, limits)])
        ):
            raise ValueError("the lexicon is inconsistent")

    def analyses(self, str word not None):
        """Returns the lowercase lemma, part of speech and lemma's Case of a form's entries."""
        cdef Text text = read_text(word)
        cdef Paradigm paradigm = self.find(text.chars, 0, text.length)
        cdef Entry entry
        return [
            (self.rules[entry.rule].apply(word), self.parts_of_speech[entry.pos], entry.lemma_case)
            for entry in paradigm.entries[: paradigm.size]
        ]

    cdef Paradigm find(self, const Py_UCS4* s, Py_ssize_t start, Py_ssize_t end) noexcept:
        """Returns the entries of a lowercase form."""
        cdef Py_ssize_t number = self.forms.find(s, start, end)
        if not 0 < number < self.starts.shape[0]:
            return Paradigm(NULL, 0)
        cdef uint32_t first = self.starts[number - 1]
        return Paradigm(<const Entry*>&self.entries[first, 0], self.starts[number] - first)

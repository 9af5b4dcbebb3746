"""Guesses the edit rule of an unknown word from the known words that end like it.

P(rule | ending) is interpolated over endings of every length, as in the suffix model of Brants
(2000), "TnT", with the weights of Witten and Bell (1991). Each distinct word counts once, since an
unknown word is more like a rare one than a common one.
"""

cimport cython

from ...learn._counts cimport Count, Found, counts_of
from ...native._text cimport combine, hash_word, read_text
from ._edits cimport EditRule

cdef enum:
    MAX_ENDING = 7  # letters

cdef float MIN_WEIGHT = 0.02  # Shorter endings are ignored once they would weigh less than this.


@cython.final
cdef class Endings:
    """`table` counts a label and a rule's index for each key of `ending_keys`."""

    def __cinit__(self, CountTable table not None, list rules not None):
        self.table, self.rules = table, rules
        self.has_prefix = bytes([bool((<EditRule?>rule).old_prefix) for rule in rules])

    cdef int guess(self, Text word, uint64_t context, int label, Guesses* out) except -1:
        """Finds the likeliest rules for a lowercase word, among those with a label or ANY_LABEL."""
        cdef float weight = 1, total, kinds
        cdef Py_ssize_t length, i
        cdef Found found
        out.count = 0
        for length in range(min(MAX_ENDING, word.length), -1, -1):
            found, total, kinds = counts_of(self.table, key_of(word, context, length)), 0, 0
            for i in range(found.size):
                if fits(&found.rows[i], self, word, label):
                    total, kinds = total + found.rows[i].count, kinds + 1
            if not total:
                continue
            for i in range(found.size):
                if fits(&found.rows[i], self, word, label):
                    add_evidence(out, &found.rows[i], weight / (total + kinds), length)
            weight *= kinds / (total + kinds)
            if weight < MIN_WEIGHT:
                break
        sort_guesses(out)
        return 0


cdef inline bint fits(const Count* row, Endings endings, Text word, int label) except -1:
    """The ending has matched already, but a rule may need a prefix too."""
    if not row.count or label != ANY_LABEL and <int>row.label != label:
        return False
    if not (<const char*>endings.has_prefix)[row.value]:  # This spares a visit to the rule.
        return True
    return word.string.startswith((<EditRule>endings.rules[row.value]).old_prefix)


cdef inline uint64_t key_of(Text word, uint64_t context, Py_ssize_t length) noexcept:
    return combine(context, hash_word(word.chars, word.length - length, word.length))


cdef inline void add_evidence(Guesses* out, const Count* row, float weight, int length) noexcept:
    """Long endings and common rules come first, so a full list lacks only unlikely guesses."""
    cdef int i = 0
    while i < out.count and (out.items[i].rule != row.value or out.items[i].label != row.label):
        i += 1
    if i == out.count < MAX_GUESSES:
        out.items[i], out.count = Guess(row.value, row.label, 0, length), i + 1
    if i < MAX_GUESSES:
        out.items[i].probability += weight * row.count


cdef void sort_guesses(Guesses* out) noexcept:
    cdef int i, at
    cdef Guess moved
    for i in range(1, out.count):
        at, moved = i, out.items[i]
        while at and out.items[at - 1].probability < moved.probability:
            out.items[at] = out.items[at - 1]
            at -= 1
        out.items[at] = moved


def ending_keys(str word, str old_suffix, uint64_t context=0, Py_ssize_t longest=MAX_ENDING):
    """Returns the keys under which to count a word's rule: its endings that hold all it removes."""
    cdef Text text = read_text(word)
    cdef Py_ssize_t length, stop = min(longest, text.length) + 1
    return [key_of(text, context, length) for length in range(len(old_suffix), stop)]

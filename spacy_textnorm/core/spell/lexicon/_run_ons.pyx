"""Splits a run-on such as "alot" into common words, by a depth-first search."""

from libc.stdint cimport uint32_t, uint64_t

from ...native._text cimport SEED, PyUnicode_Substring, Text, fold, hash_step, read_text
from ._ngrams cimport NAME, COMMON, Gram, LanguageModel

cdef enum:
    MAX_WORDS = 6
    MAX_SPLITS = 20
    BIGRAM_GAIN = 3  # Each further word may still gain this many nats from its bigram.

# Almost any string can be spelled with rare short words, so short pieces must be common.
cdef double[4] MAX_COST_BY_LENGTH = [0, 5.5, 8, 11]


def splits(LanguageModel model not None, word, double budget, double space, uint32_t barred):
    """Returns the ways to split a word whose pieces and spaces cost no more than the budget.

    `space` is the cost of each lost space. No piece may have a `barred` flag.
    """
    cdef list found = []
    extend(model, read_text(word), 0, budget, space, barred | NAME, (), found)
    return found


cdef int extend(
    LanguageModel model, Text text, Py_ssize_t start, double budget, double space,
    uint32_t barred, tuple words, list found,
) except -1:
    cdef uint64_t key = SEED
    cdef Py_ssize_t end
    cdef Gram gram
    cdef double cost
    for end in range(start + 1, text.length + bool(start)):
        key = hash_step(key, fold(text.chars[end - 1]))
        if not model.may_be_common(key):
            continue
        gram = model.gram(key)
        if not gram.flags & COMMON or gram.flags & barred or len(found) >= MAX_SPLITS:
            continue
        cost = model.cost(NULL, NULL, &gram)
        if cost > budget or (end - start < 4 and cost > MAX_COST_BY_LENGTH[end - start]):
            continue
        longer = words + (PyUnicode_Substring(text.string, start, end),)
        if end == text.length:
            found.append(longer)
        elif len(longer) < MAX_WORDS:
            extend(
                model, text, end, budget - cost - space + BIGRAM_GAIN, space, barred, longer,
                found,
            )
    return 0

"""Splits unspaced text into its likeliest words, by Viterbi's algorithm over bigrams.

    best[end] = min over start of best[start] + cost(text[start:end] | the last word of best[start])

Only the best path to each position is kept, and words have a maximum length, so time is linear.
"""

from cpython.mem cimport PyMem_Free
from libc.math cimport INFINITY
from libc.stdint cimport uint64_t

from ...native._table cimport WordTable, look_up
from ...native._text cimport (
    DIGIT, LETTER, LOWER, MARK, SEED, UPPER, PyUnicode_Substring, Text, fold, grow, hash_step, kind,
    read_text, skip,
)
from ._ngrams cimport VALID, Gram, LanguageModel

cdef enum:
    MAX_WORD_LENGTH = 24

cdef double UNKNOWN = 10, PER_LETTER = 2.8  # the cost of a word that the model lacks
cdef double SEEN_NON_WORD = 5  # "thankyou" is attested, but is not a word.
cdef double AVOIDED = 2
cdef double SPANNED_CAPITAL = 9  # "BlackFriday" is split at its capital, but "McDonald" is not.


cdef struct BestPath:  # the best segmentation of the letters up to some position
    double cost
    Py_ssize_t start  # the start of its last word
    Gram last


def segment(LanguageModel model not None, WordTable avoided not None, string):
    """Returns the words. An `avoided` word is used only if no other split comes close."""
    cdef Text text = read_text(string)
    cdef const Py_UCS4* s = text.chars
    cdef list words = []
    cdef Py_ssize_t i = 0, end
    while i < text.length:
        end = i + 1
        if kind(s[i]) & DIGIT:
            end = skip(s, i, DIGIT)
            words.append(PyUnicode_Substring(text.string, i, end))
        elif kind(s[i]) & LETTER:
            end = skip(s, i, LETTER | MARK)
            while s[end] in "'’" and kind(s[end + 1]) & LETTER:
                end = skip(s, end + 1, LETTER | MARK)
            words += cut(model, avoided, text, i, end - i)
        i = end
    return words


cdef list cut(
    LanguageModel model, WordTable avoided, Text text, Py_ssize_t offset, Py_ssize_t length
):
    cdef BestPath* paths = <BestPath*>grow(NULL, (length + 1) * sizeof(BestPath))
    cdef list words = []
    cdef Py_ssize_t start, end
    try:
        for end in range(length + 1):
            paths[end].cost = INFINITY if end else 0
        paths[0].last = model.gram(0)
        for start in range(length):
            if paths[start].cost < INFINITY:
                extend(model, avoided, text.chars + offset, start, length, paths)
        end = length
        while end:
            start = paths[end].start
            words.append(PyUnicode_Substring(text.string, offset + start, offset + end))
            end = start
    finally:
        PyMem_Free(paths)
    return words[::-1]


cdef void extend(
    LanguageModel model, WordTable avoided, const Py_UCS4* s, Py_ssize_t start, Py_ssize_t length,
    BestPath* paths,
) noexcept:
    """Extends the best path to `start` by every word that starts there."""
    cdef uint64_t key = SEED
    cdef double before = paths[start].cost, cost
    cdef Py_ssize_t end
    cdef Gram gram
    # An accent or an apostrophe starts a word only as a last resort.
    if not kind(s[start]) & LETTER:
        before += UNKNOWN
    for end in range(start + 1, min(start + MAX_WORD_LENGTH, length) + 1):
        key = hash_step(key, fold(s[end - 1]))
        if end - 1 > start and opens_word(s, end - 1):
            before += SPANNED_CAPITAL
        gram = model.gram(key)
        cost = UNKNOWN + PER_LETTER * (end - start)
        if gram.flags:
            cost = model.cost(NULL, &paths[start].last, &gram)
            cost += 0 if gram.flags & VALID else SEEN_NON_WORD
            cost += AVOIDED if look_up(avoided, key) else 0
        if before + cost < paths[end].cost:
            paths[end] = BestPath(before + cost, start, gram)


cdef inline bint opens_word(const Py_UCS4* s, Py_ssize_t i) noexcept:
    """Whether a capital starts a word, as in "BlackFriday" and "HTMLParser"."""
    return kind(s[i]) & UPPER and (kind(s[i - 1]) | kind(s[i + 1])) & LOWER

"""Cuts unspaced text into its likeliest words, by bigrams, in time linear in its length."""

from cpython.mem cimport PyMem_Free
from libc.math cimport INFINITY
from libc.stdint cimport uint64_t

from ...native._text cimport (
    DIGIT, LETTER, LOWER, MARK, SEED, UPPER, PyUnicode_Substring, Text, fold, grow, hash_step, kind,
    read_text, skip,
)
from ._ngrams cimport VETTED, Gram, LanguageModel

cdef enum:
    LONGEST = 24  # letters in a word

cdef double UNKNOWN = 10, PER_LETTER = 2.8  # the cost of a word that the model lacks
cdef double UNVETTED = 5  # "thankyou" has been seen, but is no word
cdef double SPANNED_CAPITAL = 9  # "BlackFriday" is cut at its capital, and "McDonald" is not


cdef struct Step:  # the best reading of the letters up to some place
    double cost
    Py_ssize_t start  # of its last word
    Gram last


def segment(LanguageModel model not None, string):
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
            words += cut(model, text, i, end - i)
        i = end
    return words


cdef list cut(LanguageModel model, Text text, Py_ssize_t offset, Py_ssize_t length):
    cdef Step* steps = <Step*>grow(NULL, (length + 1) * sizeof(Step))
    cdef list words = []
    cdef Py_ssize_t start, end
    try:
        for end in range(length + 1):
            steps[end].cost = INFINITY if end else 0
        steps[0].last = model.gram(0)
        for start in range(length):
            if steps[start].cost < INFINITY:
                extend(model, text.chars + offset, start, length, steps)
        end = length
        while end:
            start = steps[end].start
            words.append(PyUnicode_Substring(text.string, offset + start, offset + end))
            end = start
    finally:
        PyMem_Free(steps)
    return words[::-1]


cdef void extend(
    LanguageModel model, const Py_UCS4* s, Py_ssize_t start, Py_ssize_t length, Step* steps
) noexcept:
    """Offers every word that starts here to the place where it ends."""
    cdef uint64_t key = SEED
    cdef double before = steps[start].cost, cost
    cdef Py_ssize_t end
    cdef Gram gram
    if not kind(s[start]) & LETTER:  # an accent or an apostrophe starts a word only at need
        before += UNKNOWN
    for end in range(start + 1, min(start + LONGEST, length) + 1):
        key = hash_step(key, fold(s[end - 1]))
        if end - 1 > start and opens_word(s, end - 1):
            before += SPANNED_CAPITAL
        gram = model.gram(key)
        cost = UNKNOWN + PER_LETTER * (end - start)
        if gram.kind:
            cost = model.cost(NULL, &steps[start].last, &gram)
            cost += 0 if gram.kind & VETTED else UNVETTED
        if before + cost < steps[end].cost:
            steps[end] = Step(before + cost, start, gram)


cdef inline bint opens_word(const Py_UCS4* s, Py_ssize_t i) noexcept:
    """The F of "BlackFriday", and the P of "HTMLParser"."""
    return kind(s[i]) & UPPER and (kind(s[i - 1]) | kind(s[i + 1])) & LOWER

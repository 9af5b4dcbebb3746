"""Cuts text into the words that a subword model sees, as Hugging Face's pre-tokenizers do."""

from cpython.mem cimport PyMem_Calloc
from libc.stdint cimport int64_t, uint8_t

from ..native._cache cimport Query, WordCache, find, prepare
from ..native._text cimport Text, read_text

import numpy as np
import regex

from .bert import characters

cpdef enum Pretokenizer:
    WHITESPACE
    BERT  # Also splits around each punctuation mark.
    GPT2  # Finds runs of letters, digits or other characters, each with its leading space.

cdef enum:
    BLANK = 1
    LETTER
    NUMBER
    OTHER
    CATEGORY = 7
    PUNCTUATION = 8  # This flag is combined with the category, for BERT.

cdef enum:
    BATCH = 24

# The categories come from the `regex` module, whose Unicode tables are as recent as those of
# `tokenizers`.
cdef uint8_t* CATEGORIES = <uint8_t*>PyMem_Calloc(0x110000, 1)
if CATEGORIES == NULL:
    raise MemoryError
_CATEGORY = regex.compile(r"(\p{White_Space})|(\p{L})|(\p{N})|(.)", regex.DOTALL)


cdef int classify(Py_UCS4 c) except -1:
    CATEGORIES[<unsigned int>c] = _CATEGORY.match(c).lastindex
    if c in characters("punctuation"):
        CATEGORIES[<unsigned int>c] |= PUNCTUATION
    return 0


cdef inline uint8_t category(Py_UCS4 c) noexcept:
    return CATEGORIES[<unsigned int>c] & CATEGORY


cdef inline bint is_punctuation(Py_UCS4 c) noexcept:
    return CATEGORIES[<unsigned int>c] >= PUNCTUATION


cdef Text read_classified(string):
    cdef Text text = read_text(string)
    cdef Py_UCS4 c
    cdef int code
    for code in range(0 if category(255) else 256):
        classify(code)
    for c in text.chars[:text.length if text.narrow == NULL else 0]:
        if not category(c):
            classify(c)
    return text


cdef inline Py_ssize_t word_end(Text text, Py_ssize_t i, Pretokenizer style) noexcept:
    cdef const Py_UCS4* s = text.chars
    cdef uint8_t first
    cdef Py_ssize_t start = i
    if style != GPT2:
        if style == BERT and is_punctuation(s[i]):
            return i + 1
        while category(s[i]) != BLANK and not (style == BERT and is_punctuation(s[i])):
            i += 1
        return i
    if s[i] == "'":
        if s[i + 1] in "stmd":
            return i + 2
        if s[i + 1] in "rv" and s[i + 2] == "e" or s[i + 1] == "l" and s[i + 2] == "l":
            return i + 3
    if s[i] == " " and category(s[i + 1]) != BLANK:
        i += 1
    first = category(s[i])
    if first != BLANK:
        while category(s[i]) == first:
            i += 1
        return i
    while i < text.length and category(s[i]) == BLANK:
        i += 1
    return i - (i < text.length and i - start > 1)  # The last space joins the next word.


cdef inline Py_ssize_t word_start(Text text, Py_ssize_t i, Pretokenizer style) noexcept:
    while style != GPT2 and i < text.length and category(text.chars[i]) == BLANK:
        i += 1
    return i


cdef int next_batch(
    Query* batch, WordCache cache, Text text, Py_ssize_t* at, Pretokenizer style
) noexcept:
    cdef Py_ssize_t start
    cdef int count = 0
    while count < BATCH and (start := word_start(text, at[0], style)) < text.length:
        at[0] = word_end(text, start, style)
        prepare(cache, batch + count, text, start, at[0])
        count += 1
    return count


def word_spans(string, int style):
    cdef Text text = read_classified(string)
    cdef list spans = []
    cdef Py_ssize_t start, end = 0
    while (start := word_start(text, end, <Pretokenizer>style)) < text.length:
        end = word_end(text, start, <Pretokenizer>style)
        spans.append((start, end))
    return spans


def count_words(texts, int style):
    """Returns each distinct word's count, in order of first occurrence."""
    cdef dict numbers = {}
    cdef WordCache cache = WordCache(lambda word: numbers.setdefault(word, len(numbers)), 1 << 17)
    cdef int64_t[::1] counts = np.zeros(1024, np.int64)
    cdef Py_ssize_t at, i, size, number
    cdef Query[BATCH] batch
    cdef Text text
    for string in texts:
        text, at = read_classified(string), 0
        while size := next_batch(batch, cache, text, &at, <Pretokenizer>style):
            for i in range(size):
                number = find(cache, batch + i, text)
                if number == counts.shape[0]:
                    counts = np.pad(counts, (0, number))
                counts[number] += 1
    return dict(zip(numbers, np.asarray(counts).tolist()))


def encode(string, int style, WordCache cache not None):
    """Returns a text's ids. The cache maps each word to one id or to a tuple of ids."""
    cdef Text text = read_classified(string)
    cdef list ids = []
    cdef Py_ssize_t at = 0, i, size
    cdef Query[BATCH] batch
    while size := next_batch(batch, cache, text, &at, <Pretokenizer>style):
        for i in range(size):
            known = find(cache, batch + i, text)
            if type(known) is tuple:
                for one in <tuple>known:
                    ids.append(one)
            else:
                ids.append(known)
    return ids

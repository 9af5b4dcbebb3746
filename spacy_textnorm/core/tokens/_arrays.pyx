"""Converts between a text and a Doc's arrays, without running Python code for each token.

It follows spaCy's conventions without using its types: a single space after a token is a flag, and
any other white space is a token of its own.
"""

cimport cython
from cpython.object cimport PyObject
from cpython.sequence cimport PySequence_Fast_ITEMS
from libc.stdint cimport int64_t, uint64_t

from ..native._cache cimport Query, WordCache, find, prepare
from ..native._table cimport prefetch
from ..native._text cimport Text
from ._scanner cimport TokenRule, Token, Tokens

import numpy as np

cdef enum:
    BATCH = 32
    SLOTS = 1 << 16
    MAX_CACHED_LENGTH = 64
    NUMBER_BITS = 32  # These low bits of a number in Strings count its strings.


cdef inline void prepare_batch(
    WordCache cache, Query* batch, Tokens tokens, Py_ssize_t first
) noexcept:
    cdef const Token* token = tokens.items + first
    cdef Py_ssize_t i, count = min(BATCH, tokens.length - first)
    for i in range(count):
        prepare(cache, batch + i, tokens.text, token[i].start, token[i].end)
    for i in range(count):
        prefetch(cache.slots[batch[i].at].value)


def doc_words(Tokens tokens not None, WordCache cache not None):
    """Returns the cache's value for each token of the Doc, the space flags and the norms."""
    cdef Text text = tokens.text
    cdef list words = [], spaces = [], norms = []
    cdef Py_ssize_t i, at = 0
    cdef Query[BATCH] batch
    cdef bint spaced, has_norms = tokens.norms
    cdef Token* token
    for i in range(tokens.length):
        token = tokens.items + i
        if i % BATCH == 0:
            prepare_batch(cache, batch, tokens, i)
        if at < token.start:
            words.append(cache.get(text, at, token.start))
            spaces.append(False)
        if has_norms and token.rule >= TokenRule.ABBREVIATION and i in tokens.norms:
            norms.append((len(words), tokens.norms[i]))
        spaced = token.end < text.length and text.chars[token.end] == " "
        words.append(find(cache, batch + i % BATCH, text))
        spaces.append(spaced)
        at = token.end + spaced
    if at < text.length:
        words.append(cache.get(text, at, text.length))
        spaces.append(False)
    return words, spaces, norms


def token_table(Tokens tokens not None, WordCache hashes not None):
    """Returns what the Doc would have for ORTH, SENT_START, SPACY, IDX, LENGTH and IS_SPACE.

    No sentence starts are set.
    """
    cdef Text text = tokens.text
    table = np.empty((2 * tokens.length + 1, 6), np.uint64)
    cdef uint64_t[:, ::1] rows = table
    cdef Py_ssize_t i, start, end, at = 0, count = 0
    cdef Query[BATCH] batch
    cdef bint spaced
    for i in range(tokens.length + 1):
        start = tokens.items[i].start if i < tokens.length else text.length
        if at < start:
            set_row(&rows[count, 0], hashes.get(text, at, start), False, at, start, True)
            count += 1
        if i < tokens.length:
            if i % BATCH == 0:
                prepare_batch(hashes, batch, tokens, i)
            end = tokens.items[i].end
            spaced = end < text.length and text.chars[end] == " "
            orth = find(hashes, batch + i % BATCH, text)
            set_row(&rows[count, 0], orth, spaced, start, end, False)
            at, count = end + spaced, count + 1
    return table[:count]


cdef inline void set_row(
    uint64_t* row, uint64_t orth, bint spaced, Py_ssize_t start, Py_ssize_t end, bint is_space
) noexcept:
    row[0], row[1], row[2], row[3], row[4], row[5] = orth, 0, spaced, start, end - start, is_space


@cython.final
cdef class HashCache:
    """Caches `function(string)` by the string's hash. A slot keeps the latest that fell into it.

    A string has the same hash in every vocabulary, so they can all share one cache.
    """

    cdef uint64_t[SLOTS] hashes  # That of the empty string is 0.
    cdef list values
    cdef object function

    def __cinit__(self, function):
        self.function, self.values = function, [function("")] * SLOTS

    def values_of(self, const uint64_t[:] orths not None, store):
        """Returns the value for each of a column of hashes. `store` has their strings."""
        cdef Py_ssize_t i, at, count = orths.shape[0]
        cdef PyObject** values = PySequence_Fast_ITEMS(self.values)
        cdef list found = []
        for i in range(count):
            if i + BATCH < count:  # The slot is prefetched first, and its value later.
                at = orths[i + BATCH] & (SLOTS - 1)
                prefetch(self.hashes + at)
                prefetch(values + at)
                prefetch(values[orths[i + BATCH // 2] & (SLOTS - 1)])
            found.append(self.get(orths[i], store))
        return found

    cdef inline object get(self, uint64_t key, store):
        cdef Py_ssize_t at = key & (SLOTS - 1)
        if self.hashes[at] == key:
            return self.values[at]
        cdef str word = store[key]
        value = self.function(word)
        if len(word) <= MAX_CACHED_LENGTH:
            self.values[at], self.hashes[at] = value, key
        return value


cdef HashCache STRINGS = HashCache(str)
strings_of = STRINGS.values_of


cdef uint64_t stores_made = 0


@cython.final
cdef class Strings:
    """Stands in for spaCy's StringStore where there is no vocabulary.

    In place of hashes it gives consecutive numbers, which never share a slot in a cache of moderate
    size. Each store has a range of its own, so a cache never confuses the strings of two.
    """

    cdef uint64_t first
    cdef list strings
    cdef dict numbers

    def __cinit__(self):
        global stores_made
        stores_made += 1
        self.first, self.strings, self.numbers = stores_made << NUMBER_BITS, [], {}

    def add(self, str string not None):
        number = self.numbers.setdefault(string, self.first + len(self.strings))
        if len(self.numbers) > len(self.strings):
            self.strings.append(string)
        return number

    def __len__(self):
        return len(self.strings)

    def __contains__(self, uint64_t number):
        return number - self.first < <uint64_t>len(self.strings)

    def __getitem__(self, number):
        if number not in self:
            raise KeyError(number)
        return self.strings[<uint64_t>number - self.first]


def joined(const uint64_t[:, :] rows not None, store):
    """Rebuilds the text from rows of ORTH and SPACY."""
    cdef list pieces = []
    cdef Py_ssize_t i
    for i in range(rows.shape[0]):
        pieces.append(STRINGS.get(rows[i, 0], store))
        if rows[i, 1]:
            pieces.append(" ")
    return "".join(pieces)


def mark_starts(uint64_t[::1] column not None, list spans not None):
    """Overwrites a column of token offsets with SENT_START values, given the sentence spans.

    White space belongs to the previous sentence. A start inside a token moves to the next token.
    """
    cdef Py_ssize_t i, number = 0
    cdef int64_t offset, start = 0
    for i in range(column.shape[0]):
        offset, column[i] = column[i], <uint64_t>-1
        while 0 <= start <= offset:
            column[i] = 1
            number += 1
            start = spans[number][0] if number < len(spans) else -1

"""Moves between a text and a Doc's arrays, without a Python step for each token.

It knows spaCy's conventions, and none of its types: one space after a token is a flag, and any
other white space is a token of its own.
"""

from cpython.mem cimport PyMem_Free
from libc.stdint cimport int64_t, uint64_t

from .._table cimport WordCache
from .._text cimport PyUnicode_FromKindAndData, Text, grow
from ._scanner cimport Rule, Token, Tokens

import numpy as np

cdef enum:
    CACHED_STRINGS = 1 << 16
    LONGEST_CACHED = 64


def doc_words(Tokens tokens not None, WordCache cache not None):
    """What the cache gives for each token of the Doc, its space flags, and the Doc's norms."""
    cdef Text text = tokens.text
    cdef list words = [], spaces = [], norms = []
    cdef Py_ssize_t i, at = 0
    cdef bint spaced, has_norms = tokens.norms
    cdef Token* token
    for i in range(tokens.length):
        token = tokens.items + i
        if at < token.start:
            words.append(cache.get(text, at, token.start))
            spaces.append(False)
        if has_norms and token.rule >= Rule.CLITIC and i in tokens.norms:
            norms.append((len(words), tokens.norms[i]))
        spaced = token.end < text.length and text.chars[token.end] == " "
        words.append(cache.get(text, token.start, token.end))
        spaces.append(spaced)
        at = token.end + spaced
    if at < text.length:
        words.append(cache.get(text, at, text.length))
        spaces.append(False)
    return words, spaces, norms


# A string has one hash in every vocabulary, so one small cache serves them all.
cdef uint64_t[CACHED_STRINGS] HASHES
cdef list STRINGS = [""] * CACHED_STRINGS


cdef inline str string_of(uint64_t key, store):
    cdef Py_ssize_t at = key & (CACHED_STRINGS - 1)
    if HASHES[at] == key:
        return <str>STRINGS[at]
    cdef str word = store[key]
    if len(word) <= LONGEST_CACHED:
        STRINGS[at], HASHES[at] = word, key
    return word


def strings_of(const uint64_t[:] orths not None, store):
    cdef Py_ssize_t i
    return [string_of(orths[i], store) for i in range(orths.shape[0])]


def text_of(const uint64_t[:, :] rows not None, store):
    """The text and each token's offset, for rows of ORTH and SPACY."""
    cdef Py_ssize_t i, length = 0, room = 0
    cdef Py_UCS4* chars = NULL
    cdef Py_UCS4 c
    cdef str word
    offsets = np.empty(rows.shape[0], np.int64)
    cdef int64_t[::1] starts = offsets
    try:
        for i in range(rows.shape[0]):
            word, starts[i] = string_of(rows[i, 0], store), length
            if length + len(word) >= room:
                room = 2 * (length + len(word)) + 1024
                chars = <Py_UCS4*>grow(chars, room * sizeof(Py_UCS4))
            for c in word:
                chars[length] = c
                length += 1
            chars[length] = " "
            length += rows[i, 1] != 0
        return PyUnicode_FromKindAndData(4, chars, length), offsets
    finally:
        PyMem_Free(chars)


def start_column(const int64_t[::1] offsets not None, list spans not None):
    """The SENT_START column, for the tokens' offsets and the sentences' spans.

    White space goes with the sentence before it. A start inside a token moves to the next token.
    """
    column = np.empty(offsets.shape[0], np.uint64)
    cdef uint64_t[::1] starts = column
    cdef Py_ssize_t i, number = 0
    cdef int64_t start = 0
    for i in range(offsets.shape[0]):
        starts[i] = <uint64_t>-1
        while 0 <= start <= offsets[i]:
            starts[i] = 1
            number += 1
            start = spans[number][0] if number < len(spans) else -1
    return column


def sentence_starts(const uint64_t[:] column not None):
    return [i for i in range(column.shape[0]) if column[i] == 1]


def lemma_column(const uint64_t[:] orths not None, list words not None, list lemmas not None, add):
    """The LEMMA column. `add` stores a string and gives its hash."""
    if not orths.shape[0] == len(words) == len(lemmas):
        raise ValueError("there must be a word and a lemma for each token")
    column = np.empty(orths.shape[0], np.uint64)
    cdef uint64_t[::1] hashes = column
    cdef Py_ssize_t i
    for i in range(orths.shape[0]):
        hashes[i] = orths[i] if lemmas[i] is words[i] else add(lemmas[i])
    return column

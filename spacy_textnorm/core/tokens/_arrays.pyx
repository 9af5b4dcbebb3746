"""Converts between a text and a Doc's arrays, without running Python code for each token.

It follows spaCy's conventions without using its types: a single space after a token is a flag, and
any other white space is a token of its own.
"""

from libc.stdint cimport int64_t, uint64_t

from ..native._cache cimport Query, WordCache, find, prepare
from ..native._table cimport prefetch
from ..native._text cimport Text
from ._scanner cimport TokenRule, Token, Tokens

cdef enum:
    BATCH = 32
    CACHED_STRINGS = 1 << 16
    MAX_CACHED_LENGTH = 64


def doc_words(Tokens tokens not None, WordCache cache not None):
    """Returns the cache's value for each token of the Doc, the space flags and the norms."""
    cdef Text text = tokens.text
    cdef list words = [], spaces = [], norms = []
    cdef Py_ssize_t i, k, at = 0
    cdef Query[BATCH] batch
    cdef bint spaced, has_norms = tokens.norms
    cdef Token* token
    for i in range(tokens.length):
        token = tokens.items + i
        if i % BATCH == 0:
            for k in range(min(BATCH, tokens.length - i)):
                prepare(cache, batch + k, text, token[k].start, token[k].end)
            for k in range(min(BATCH, tokens.length - i)):
                prefetch(cache.slots[batch[k].at].value)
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


# A string has the same hash in every vocabulary, so they can all share one small cache.
cdef uint64_t[CACHED_STRINGS] HASHES
cdef list STRINGS = [""] * CACHED_STRINGS


cdef inline str string_of(uint64_t key, store):
    cdef Py_ssize_t at = key & (CACHED_STRINGS - 1)
    if HASHES[at] == key:
        return <str>STRINGS[at]
    cdef str word = store[key]
    if len(word) <= MAX_CACHED_LENGTH:
        STRINGS[at], HASHES[at] = word, key
    return word


def strings_of(const uint64_t[:] orths not None, store):
    cdef Py_ssize_t i
    return [string_of(orths[i], store) for i in range(orths.shape[0])]


def joined(const uint64_t[:, :] rows not None, store):
    """Rebuilds the text from rows of ORTH and SPACY."""
    cdef list pieces = []
    cdef Py_ssize_t i
    for i in range(rows.shape[0]):
        pieces.append(string_of(rows[i, 0], store))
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

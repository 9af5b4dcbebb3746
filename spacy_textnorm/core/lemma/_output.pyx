"""Writes out a text's lemmas, as strings or as spaCy's column of hashes.

`chosen` has a byte for each word: an index into its `lemmas`, or AS_TYPED.
"""

from libc.stdint cimport uint64_t

from ..tagger._sentences cimport SentenceCursor
from ..tagger._word_forms cimport AS_TYPED, WordForm, lemma_at

import numpy as np


def lemma_strings(SentenceCursor cursor not None, bytearray chosen not None):
    cdef Py_ssize_t i
    return [lemma_at(cursor.words[i], chosen[i]) for i in range(cursor.count)]


def lemma_column(SentenceCursor cursor not None, bytearray chosen not None, store):
    """Returns a Doc's LEMMA column, and adds any new lemmas to its StringStore."""
    cdef Py_ssize_t i
    cdef int lemma
    cdef WordForm* word
    column = np.empty(cursor.count, np.uint64)
    cdef uint64_t[::1] hashes = column
    for i in range(cursor.count):
        word, lemma = cursor.words[i], chosen[i]
        if lemma == word.itself or lemma == AS_TYPED:
            hashes[i] = word.orth
        # A cached hash may come from another store, or from a memory zone that has ended.
        elif lemma == word.hashed_lemma and word.lemma_hash in store:
            hashes[i] = word.lemma_hash
        else:
            hashes[i] = store.add(lemma_at(word, lemma))
            word.hashed_lemma, word.lemma_hash = lemma, hashes[i]
    return column

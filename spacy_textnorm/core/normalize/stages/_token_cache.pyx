"""The one pass over a text's tokens that a stage of word steps makes, with a cache of results."""

from functools import partial

cimport cython
from libc.stdint cimport uint8_t, uint32_t, uint64_t

from ...native._cache cimport WordCache
from ...native._table cimport WordTable, look_up
from ...native._text cimport (
    ALNUM, LETTER, LOWER, UPPER, fold, hash_word, is_apostrophe, kind, skip,
)
from ...tokens._scanner cimport (
    ABBREVIATION, NUMBER, PHRASE, PUNCTUATION, WORD, Token, Tokens,
)
from ._edits cimport Edits

from ...native._text import word_hash

cdef uint64_t THE = word_hash("the"), OF = word_hash("of")

cdef enum:
    RULES = PHRASE + 1  # the members of TokenRule
    MOST_WORDS = 1 << 16  # in the cache of ordinary words
    MOST_OTHERS = 1 << 13  # in that of each other rule and role

include "_roles.pxi"


@cython.final
cdef class TokenCache:
    """Remembers `make(rule, role, token)`, which is None for a token that does not change.

    Without a table of `cues`, every token's role is ORDINARY.
    """

    cdef object make
    cdef WordTable cues
    cdef list caches  # a WordCache for each rule and role, made on first use

    def __cinit__(self, make, WordTable cues):
        self.make, self.cues, self.caches = make, cues, [None] * (RULES * ROLES)

    def rewritten(self, Tokens tokens not None):
        """The text with each token's value, a string, in its place."""
        cdef Edits edits = Edits(tokens.text)
        cdef Py_ssize_t first = 0, last
        while first < tokens.length:
            last = unit_end(tokens, first)
            if (new := self.value(tokens, first, last)) is not None:
                edits.add(tokens.items[first].start, tokens.items[last].end, <str?>new)
            first = last + 1
        edits.close_gaps()
        return edits.applied()

    def changes(self, Tokens tokens not None):
        """The start, end and value of each token that has one."""
        cdef list found = []
        cdef Py_ssize_t first = 0, last
        while first < tokens.length:
            last = unit_end(tokens, first)
            if (value := self.value(tokens, first, last)) is not None:
                found.append((tokens.items[first].start, tokens.items[last].end, value))
            first = last + 1
        return found

    cdef inline object value(self, Tokens tokens, Py_ssize_t first, Py_ssize_t last):
        cdef int rule = tokens.items[first].rule if first == last else PHRASE
        cdef int role = ORDINARY if self.cues is None else role_of(self.cues, tokens, first)
        cache = self.caches[rule * ROLES + role]
        if cache is None:
            cache = self.caches[rule * ROLES + role] = self.new_cache(rule, role)
        return (<WordCache>cache).get(
            tokens.text, tokens.items[first].start, tokens.items[last].end
        )

    cdef WordCache new_cache(self, int rule, int role):
        limit = MOST_WORDS if rule == WORD and role == ORDINARY else MOST_OTHERS
        return WordCache(partial(self.make, rule, role), limit)


cdef inline Py_ssize_t unit_end(Tokens tokens, Py_ssize_t first) noexcept:
    """The last of the tokens that go with one as a phrase, since some steps read them as one word.

    Those are words that slashes join, "and/or", and one whose g was dropped, "walkin'".
    """
    cdef const Py_UCS4* s = tokens.text.chars
    cdef Py_ssize_t last = first, end = tokens.items[first].end
    if tokens.items[first].rule != WORD:
        return first
    while s[end] == "/" and kind(s[end + 1]) & ALNUM and is_lone_mark(tokens, last + 1):
        if last + 2 == tokens.length or tokens.items[last + 2].rule != WORD:
            break
        last += 2
        end = tokens.items[last].end
    if s[end] in "'’ʼ" and fold(s[end - 1]) == "n" and is_lone_mark(tokens, last + 1):
        return last + (s[tokens.items[first].start - 1] not in "'‘")
    return last


cdef inline bint is_lone_mark(Tokens tokens, Py_ssize_t i) noexcept:
    return (
        i < tokens.length and tokens.items[i].rule == PUNCTUATION
        and tokens.items[i].end - tokens.items[i].start == 1
    )

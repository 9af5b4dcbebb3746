"""The one pass over a text's tokens that a stage of word steps makes, with a cache of results."""

from functools import partial

cimport cython
from libc.stdint cimport uint8_t, uint32_t, uint64_t

from ...native._cache cimport Query, WordCache, find, prepare
from ...native._table cimport WordTable, look_up, prefetch
from ...native._text cimport (
    ALNUM, LETTER, LOWER, UPPER, fold, hash_word, is_apostrophe, kind, skip,
)
from ...tokens._scanner cimport (
    ABBREVIATION, NUMBER, PHRASE, PUNCTUATION, WORD, Token, Tokens,
)
from ._edits cimport Edits, stay_apart

from ...native._text import word_hash

cdef uint64_t THE = word_hash("the"), OF = word_hash("of")

cdef enum:
    RULES = PHRASE + 1  # the members of TokenRule
    MOST_WORDS = 1 << 16  # in the cache of ordinary words
    MOST_OTHERS = 1 << 11  # in that of each other rule and role
    BATCH = 64

include "_roles.pxi"


cdef struct Cursor:  # a place among a text's tokens
    Py_ssize_t start, end  # the offsets of what was last read
    Py_ssize_t next  # the number of the token to read next
    Py_ssize_t batch_start, batch_end  # the tokens that have a query
    Query[BATCH] queries


@cython.final
cdef class TokenCache:
    """Remembers a value for each token: `make(rule, role, token)`.

    Without a table of `cues`, every token's role is ORDINARY. `rewritten` and `terms` take each
    value for a result. That is a string if it is empty or one term, and else a pair of the string
    and its terms. The terms are None where they may depend on the token's neighbours.
    """

    cdef object make
    cdef WordTable cues
    cdef list caches  # a WordCache for each rule and role, made on first use
    cdef WordCache words  # that of ordinary words

    def __cinit__(self, make, WordTable cues):
        self.make, self.cues, self.caches = make, cues, [None] * (RULES * ROLES)
        self.words = WordCache(partial(make, <int>WORD, <int>ORDINARY), MOST_WORDS)

    def rewritten(self, Tokens tokens not None):
        """The text with each token's result in its place."""
        cdef Edits edits = Edits(tokens.text)
        cdef Cursor at
        at.next = at.batch_start = at.batch_end = 0
        while at.next < tokens.length:
            result = self.read(tokens, &at)
            edits.add(at.start, at.end, <str?>(result if type(result) is str else result[0]))
        edits.close_gaps()
        return edits.applied()

    def terms(self, Tokens tokens not None):
        """The tokens of the rewritten text, or None if only a scan of that text can tell."""
        cdef list terms = []
        cdef Py_ssize_t end = 0
        cdef Cursor at
        at.next = at.batch_start = at.batch_end = 0
        while at.next < tokens.length:
            result = self.read(tokens, &at)
            if type(result) is str and not <str>result:
                continue
            if end and not stay_apart(tokens.text, end, at.start):
                return None
            end = at.end
            if type(result) is str:
                terms.append(result)
            elif result[1] is None:
                return None
            else:
                terms.extend(result[1])
        return terms

    def changes(self, Tokens tokens not None):
        """The start, end and value of each token whose value is not None."""
        cdef list found = []
        cdef Cursor at
        at.next = at.batch_start = at.batch_end = 0
        while at.next < tokens.length:
            if (value := self.read(tokens, &at)) is not None:
                found.append((at.start, at.end, value))
        return found

    cdef inline object read(self, Tokens tokens, Cursor* at):
        """The value of the next token, or of the few that go together."""
        cdef Py_ssize_t first = at.next, last = unit_end(tokens, first)
        cdef int rule = tokens.items[first].rule if first == last else PHRASE
        cdef int role = ORDINARY if self.cues is None else role_of(self.cues, tokens, first)
        at.start, at.end, at.next = tokens.items[first].start, tokens.items[last].end, last + 1
        if rule == WORD and role == ORDINARY:
            if first >= at.batch_end:
                fetch_batch(self.words, tokens, first, at)
            return find(self.words, at.queries + (first - at.batch_start), tokens.text)
        cdef WordCache cache = self.caches[rule * ROLES + role]
        if cache is None:
            cache = WordCache(partial(self.make, rule, role), MOST_OTHERS)
            self.caches[rule * ROLES + role] = cache
        return cache.get(tokens.text, at.start, at.end)


cdef void fetch_batch(WordCache words, Tokens tokens, Py_ssize_t first, Cursor* at) noexcept:
    """Starts to fetch some tokens' slots, and then their values. Waiting for each is most of the
    cost of a lookup, unless the waits overlap.
    """
    cdef Py_ssize_t i, count = min(<Py_ssize_t>BATCH, tokens.length - first)
    cdef const Token* batch = tokens.items + first
    at.batch_start, at.batch_end = first, first + count
    for i in range(count):
        prepare(words, at.queries + i, tokens.text, batch[i].start, batch[i].end)
    for i in range(count):
        prefetch(words.slots[at.queries[i].at].value)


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

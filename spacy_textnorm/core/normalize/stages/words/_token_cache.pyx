"""Runs one step over a text's tokens, and caches its result for each distinct token."""

from functools import partial

cimport cython

from ....native._cache cimport WordCache
from ....native._table cimport WordTable
from ....native._text cimport ALNUM, fold, kind
from ....tokens._scanner cimport PHRASE, PUNCTUATION, WORD, Tokens
from .._edits cimport Edits
from ._roles cimport ORDINARY, ROLES, role_of

MAX_WORDS = 1 << 16  # the default cache size for ordinary words

cdef enum:
    RULES = PHRASE + 1  # the number of TokenRule's members
    MAX_OTHERS = 1 << 10  # the cache size for each other rule and role
    FROM_CONTEXT = -1  # This is passed in place of a role.


cdef struct Cursor:  # a position among a text's tokens
    Py_ssize_t start, end  # the offsets of what was read last
    Py_ssize_t next  # the index of the token to read next


@cython.final
cdef class TokenCache:
    """Caches `make(rule, role, token)` for each token.

    Without a table of `cues`, every token's role is ORDINARY. If `rules` are given, any other kind
    of token has the value None, except a phrase. For `rewritten` and `edits`, each value must be a
    tuple of edits to its token, or None.
    """

    cdef object make
    cdef WordTable cues
    cdef Py_ssize_t max_words
    cdef unsigned int wanted  # a bit for each rule
    cdef list caches  # a WordCache for each rule and role, made on first use

    def __cinit__(self, make, WordTable cues, rules=None, Py_ssize_t max_words=MAX_WORDS):
        cdef int rule
        self.make, self.cues, self.max_words = make, cues, max_words
        for rule in range(RULES):
            self.wanted |= (rules is None or rule in rules or rule == PHRASE) << rule
        self.caches = [None] * (RULES * ROLES)

    def rewritten(self, Tokens tokens not None, first_role=None):
        """Returns the edited text. `first_role`, if given, is the first token's role."""
        return self.collect(tokens, FROM_CONTEXT if first_role is None else first_role).applied()

    def edits(self, Tokens tokens not None):
        """Returns all the tokens' edits, with offsets into the text."""
        return self.collect(tokens, FROM_CONTEXT).as_list()

    def changes(self, Tokens tokens not None):
        """Returns the start, end and value of each token whose value is not None."""
        cdef list found = []
        cdef Cursor at
        at.next = 0
        while at.next < tokens.length:
            if (value := self.read(tokens, &at, FROM_CONTEXT)) is not None:
                found.append((at.start, at.end, value))
        return found

    cdef Edits collect(self, Tokens tokens, int first_role):
        cdef Edits edits = Edits(tokens.text)
        cdef Py_ssize_t start, end
        cdef Cursor at
        at.next = 0
        while at.next < tokens.length:
            value = self.read(tokens, &at, FROM_CONTEXT if at.next else first_role)
            if value is not None:
                for start, end, replacement in <tuple?>value:
                    edits.add(at.start + start, at.start + end, <str?>replacement)
        edits.close_gaps()
        return edits

    cdef inline object read(self, Tokens tokens, Cursor* at, int role):
        """Returns the value of the next token, or of the next few if they form a unit."""
        cdef Py_ssize_t first = at.next, last = unit_end(tokens, first)
        cdef int rule = tokens.items[first].rule if first == last else PHRASE
        at.start, at.end, at.next = tokens.items[first].start, tokens.items[last].end, last + 1
        if not self.wanted >> rule & 1:
            return None
        if role == FROM_CONTEXT:
            role = role_of(self.cues, tokens, first)
        cdef WordCache cache = self.caches[rule * ROLES + role]
        if cache is None:
            limit = self.max_words if rule == WORD and role == ORDINARY else MAX_OTHERS
            cache = WordCache(partial(self.make, rule, role), limit)
            self.caches[rule * ROLES + role] = cache
        return cache.get(tokens.text, at.start, at.end)


cdef inline Py_ssize_t unit_end(Tokens tokens, Py_ssize_t first) noexcept:
    """Returns the last token of a unit that some steps treat as one word.

    Units are words joined by slashes, such as "and/or", and words with a dropped g: "walkin'".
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

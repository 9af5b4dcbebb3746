"""The single pass that several word steps share. shared.py explains the design and its terms."""

from functools import partial

cimport cython

from ....native._cache cimport Query, WordCache, find, prepare
from ....native._table cimport WordTable, prefetch
from ....native._text cimport Text
from ....tokens._scanner cimport Tokens
from .._edits cimport Edits
from ._roles cimport ORDINARY, ROLES, role_of

cdef enum:
    MAX_ORDINARY = 1 << 16  # the cache size for raw tokens with the role ORDINARY
    MAX_OTHERS = 1 << 11  # the cache size for each other role, and for each kind of window
    BATCH = 64


@cython.final
@cython.no_gc
cdef class Outcome:
    """The steps' result for a raw token or a window, with its tokens and its Traits."""

    def __init__(self, str result not None, list terms not None, int traits):
        self.result, self.traits = result, traits
        self.terms = None if terms == [result] else tuple(terms)


cdef Outcome outcome_of_words(str result, int traits):
    """Returns the Outcome of a result whose tokens are just its words."""
    cdef Outcome outcome = Outcome.__new__(Outcome)
    outcome.result, outcome.traits = result, traits
    outcome.terms = tuple(result.split()) if not result or " " in result else None
    return outcome


cdef struct Batch:  # raw tokens whose cache slots are being prefetched
    Py_ssize_t count
    Query[BATCH] queries
    int[BATCH] roles
    Py_ssize_t[BATCH] ends  # A query excludes a final mark that is in `dropped`.


@cython.final
cdef class RawTokens:
    """Caches a value for each raw token, `make(role, raw_token)`, and for each window.

    The role is that of its first token. The value is an Outcome or, for an anchor, just the result.
    An anchor followed by one of the `dropped` marks, as in "flow,", has the bare word's value.

    A window's value is `make_window(has_anchor_before, has_anchor_after, text)`. That is an
    Outcome, or None if the whole text must go through the steps one by one. The methods then return
    None too.
    """

    cdef WordTable cues
    cdef str dropped
    cdef list caches  # a WordCache for each role
    cdef list windows  # one for each combination of anchors that a window may have

    def __cinit__(self, make, make_window, WordTable cues, str dropped not None):
        self.cues, self.dropped = cues, dropped
        self.caches = [
            WordCache(partial(make, role), MAX_ORDINARY if role == ORDINARY else MAX_OTHERS)
            for role in range(ROLES)
        ]
        self.windows = [
            WordCache(partial(make_window, before, after), MAX_OTHERS)
            for before in (False, True)
            for after in (False, True)
        ]

    def rewritten(self, Tokens tokens not None):
        """Returns the text after the steps."""
        cdef Edits pieces = self.pieces(tokens)
        cdef Py_ssize_t number
        for number, value in enumerate(pieces.replacements):
            if value is None:
                return None
            if type(value) is not str:
                pieces.replacements[number] = (<Outcome?>value).result
        pieces.close_gaps()
        return pieces.applied()

    def terms(self, Tokens tokens not None):
        """Returns the tokens of that text, without building it."""
        cdef list terms = []
        for value in self.pieces(tokens).replacements:
            if type(value) is str:
                terms.append(value)
            elif value is None:
                return None
            elif (<Outcome?>value).terms is None:
                terms.append((<Outcome>value).result)
            elif (<Outcome>value).terms:
                terms.extend((<Outcome>value).terms)
        return terms

    cdef Edits pieces(self, Tokens tokens):
        """Returns the spans of the raw tokens and windows, with their values as replacements."""
        cdef Edits pieces = Edits(tokens.text)
        cdef WordCache ordinary = self.caches[<int>ORDINARY]
        cdef Batch batch
        cdef Py_ssize_t next_token = 0, i, start, end
        cdef Py_ssize_t anchor = -1  # the index of the piece that holds the last anchor
        cdef int traits = 0  # the union over all raw tokens since that anchor
        cdef int last_traits = 0
        cdef bint follows_removal = False
        cdef Outcome outcome
        while next_token < tokens.length:
            next_token = self.fetch(&batch, ordinary, tokens, next_token)
            for i in range(batch.count):
                start, end = batch.queries[i].start, batch.ends[i]
                value = self.value_of(&batch, i, ordinary, tokens.text)
                if type(value) is not str:
                    outcome = <Outcome?>value
                    traits |= outcome.traits
                    if follows_removal and outcome.traits & CLOSES:
                        traits |= TANGLED
                    if last_traits & CHANGED_EARLY and outcome.traits & ASKS_ROLE:
                        traits |= TANGLED
                    follows_removal, last_traits = not outcome.result, outcome.traits
                    pieces.add(start, end, value)
                    continue
                if needs_window(traits):
                    self.add_window(pieces, anchor, start)
                pieces.add(start, end, value)
                anchor, traits, last_traits, follows_removal = pieces.length - 1, 0, 0, False
        if needs_window(traits):
            self.add_window(pieces, anchor, tokens.text.length)
        return pieces

    cdef int add_window(self, Edits pieces, Py_ssize_t anchor, Py_ssize_t end) except -1:
        """Replaces the pieces after index `anchor`, or all of them if it is -1, by one window."""
        cdef Py_ssize_t start = 0
        if anchor >= 0:  # A mark after the anchor belongs to the window.
            start = pieces.spans[anchor].end
            start -= pieces.text.chars[start - 1] in self.dropped
            pieces.spans[anchor].end = start
        pieces.length = anchor + 1
        del pieces.replacements[pieces.length:]
        cdef WordCache cache = self.windows[2 * (anchor >= 0) + (end < pieces.text.length)]
        return pieces.add(start, end, cache.get(pieces.text, start, end))

    cdef inline object value_of(self, Batch* batch, Py_ssize_t i, WordCache ordinary, Text text):
        if batch.roles[i] == ORDINARY:
            value = find(ordinary, batch.queries + i, text)
            if type(value) is str or batch.queries[i].end == batch.ends[i]:
                return value
        cdef WordCache cache = self.caches[batch.roles[i]]
        return cache.get(text, batch.queries[i].start, batch.ends[i])

    cdef Py_ssize_t fetch(
        self, Batch* batch, WordCache cache, Tokens tokens, Py_ssize_t i
    ) noexcept:
        """Prefetches a batch of raw tokens from token i on, and returns the next token's index.

        Waiting for memory is most of the cost of a lookup, unless the waits overlap.
        """
        cdef Py_ssize_t first, end, number
        batch.count = 0
        while i < tokens.length and batch.count < BATCH:
            first, batch.roles[batch.count] = i, role_of(self.cues, tokens, i)
            i += 1
            while i < tokens.length and tokens.items[i].start == tokens.items[i - 1].end:
                i += 1
            end = batch.ends[batch.count] = tokens.items[i - 1].end
            if i - first == 2 and tokens.items[first].end == end - 1:
                end -= tokens.text.chars[end - 1] in self.dropped
            prepare(cache, batch.queries + batch.count, tokens.text, tokens.items[first].start, end)
            batch.count += 1
        for number in range(batch.count):
            prefetch(cache.slots[batch.queries[number].at].value)
        return i


cdef inline bint needs_window(int traits) noexcept:
    return traits & TANGLED or (traits & READS_AHEAD and traits & CHANGED_EARLY)

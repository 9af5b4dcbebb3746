"""The fast path through a chain of word steps, which most new words can take. See WordStep."""

cimport cython
from libc.stdint cimport uint8_t
from libc.string cimport memcpy

from ....native._text cimport DIGIT, LETTER, UPPER, kind
from ....tokens._scanner cimport NUMBER, WORD
from ._raw_tokens cimport ASKS_ROLE, CHANGED_EARLY, READS_AHEAD, Outcome, outcome_of_words
from ._roles cimport ORDINARY


cdef enum Shape:  # bits for what a text contains besides lowercase ASCII letters
    CAPITALS = 1
    DIGITS = 2
    HYPHENS = 4
    SPACES = 8
    NOT_PLAIN = 16


cdef enum:
    MAX_BROKEN_OFF = 24  # The tokenizer splits the final hyphen off a much longer word.
    FILTER_BYTES = 1 << 13


cdef struct Trace:  # facts about a word, collected over all the forms that it has had so far
    int traits
    bint is_anchor
    bint is_sensitive  # It may affect its neighbours.


@cython.final
cdef class PlainWords:
    """A linked list of WordSteps for plain words: its first step, and the `rest`.

    The last link has no step. A word is not plain if it is one of the tokenizer's `exceptions`, or
    if `guard` finds a tag in it. `sensitive` words affect their neighbours: a period may be one
    token with "fig", and the letter after "vitamin" is a label.
    """

    cdef set exceptions, sensitive
    cdef object guard
    cdef PlainWords rest
    cdef object plain, special
    # the first step's words; and any step's, or either set's above
    cdef frozenset listed, all_listed
    cdef uint8_t filter[FILTER_BYTES]  # a single-hash Bloom filter of `all_listed`
    cdef tuple endings, all_endings  # the first step's endings, and any step's
    cdef unsigned long long last_letters  # a bit for the last letter of each of those endings
    cdef bint takes_compounds, takes_digits, changes_lowercase
    cdef bint reads_role, is_early, is_given_role

    def __init__(self, set exceptions not None, set sensitive not None, guard, takes_digits):
        self.exceptions, self.sensitive = exceptions, sensitive
        self.guard, self.takes_digits = guard, takes_digits
        self.all_listed, self.all_endings = frozenset(exceptions | sensitive), ()
        self.add_to_filter(self.all_listed)

    cdef int add_to_filter(self, frozenset words) except -1:
        for word in words:
            self.filter[filter_bit(word) // 8] |= 1 << filter_bit(word) % 8
        return 0

    def after(self, step, is_early=False, is_given_role=True):
        """Returns the chain with one more step at its start.

        Only one step of a chain `is_given_role`, and any step before that one `is_early`.
        """
        cdef PlainWords chain = PlainWords.__new__(PlainWords)
        chain.exceptions, chain.sensitive, chain.guard = self.exceptions, self.sensitive, self.guard
        chain.takes_digits = self.takes_digits and not step.changes_digits
        chain.rest, chain.plain, chain.special = self, step.plain, step.special
        chain.listed, chain.endings = frozenset(step.listed), step.endings
        chain.all_listed = chain.listed | self.all_listed if chain.listed else self.all_listed
        memcpy(chain.filter, self.filter, FILTER_BYTES)
        chain.add_to_filter(chain.listed)
        chain.all_endings = chain.endings + self.all_endings
        for ending in chain.all_endings:
            chain.last_letters |= bit_of_last_letter(ending)
        chain.takes_compounds, chain.changes_lowercase = step.style != "ud", step.changes_lowercase
        chain.reads_role = step.reads_role
        chain.is_early, chain.is_given_role = is_early, is_given_role
        return chain

    def edits_or(self, make, int rule, int role, str token):
        """Returns a token's edits for a TokenCache. It calls `make` unless the token is plain."""
        cdef Trace trace = Trace(0, True, False)
        if rule == WORD or rule == NUMBER:
            result = self.follow(token, role, &trace)
            if result == token:
                return None
            if result is not None and "-" not in token:
                return ((0, len(token), result),)
        return make(rule, role, token)

    def outcome_or(self, make, dict before, dict after, int role, str raw_token):
        """Returns a raw token's value for RawTokens. It calls `make` unless the token is plain.

        A plain word may have marks around it. `before` and `after` map those to their own results.
        """
        cdef Py_ssize_t start = 0, length = len(raw_token), end = length
        while start < end and not raw_token[start].isalnum():
            start += 1
        while start < end and not raw_token[end - 1].isalnum():
            end -= 1
        end += start < end == length - 1 and raw_token[end] == "-"  # a broken-off word
        cdef str opening = before.get(raw_token[:start]) if start else ""
        cdef str closing = after.get(raw_token[end:]) if end < length else ""
        if opening is None or closing is None:
            return make(role, raw_token)
        cdef Trace trace = Trace(0, True, False)
        cdef str result = self.follow(raw_token[start:end], role, &trace)
        if result is None:
            return make(role, raw_token)
        if end - start == length:
            if result and trace.is_anchor and not (trace.traits or trace.is_sensitive):
                return result
        elif not result or trace.is_sensitive or (start and trace.traits & ASKS_ROLE):
            return make(role, raw_token)
        if opening or closing:
            terms = [*opening, *result.split(), *closing]
            return Outcome(opening + result + closing, terms, trace.traits)
        return outcome_of_words(result, trace.traits)

    cdef str follow(self, str text, int role, Trace* trace):
        """Returns the steps' result for some words, or None if they ever stop being plain."""
        cdef int shape = shape_of(text)
        if shape & NOT_PLAIN or (shape & DIGITS and not self.takes_digits):
            return None
        if self.guard is not None and self.guard.search(text):
            return None
        if shape or len(text) == 1 or text == "of":
            trace.is_anchor = False
        if shape & SPACES:
            words = [self.follow(word, role, trace) for word in text.split(" ")]
            return " ".join(words) if all(words) else None
        cdef str lower = text.lower() if shape & CAPITALS else text, new
        cdef size_t bit = filter_bit(lower)  # For most words, this is the only lookup.
        cdef bint is_listed = self.filter[bit // 8] >> bit % 8 & 1 and lower in self.all_listed
        if is_listed and lower in self.exceptions:
            return None
        if is_listed or shape & HYPHENS or len(text) == 1:
            for part in lower.split("-"):
                trace.is_sensitive |= <bint>(len(part) == 1 or part in self.sensitive)
        cdef bint is_special = is_listed or (
            self.last_letters & bit_of_last_letter(lower) and lower.endswith(self.all_endings)
        )
        cdef PlainWords link = self
        while link.rest is not None:
            if shape & HYPHENS and not link.takes_compounds:
                return None
            if not (is_special and (lower in link.listed or lower.endswith(link.endings))):
                is_idle = link.plain is None or not (shape or link.changes_lowercase)
                new = text if is_idle else link.plain(text)
            elif not (link.reads_role and (shape & CAPITALS or len(text) == 1)):
                new = link.special(text, <int>ORDINARY)
            elif link.is_given_role and not (shape & HYPHENS or trace.traits & CHANGED_EARLY):
                trace.traits |= ASKS_ROLE | (READS_AHEAD if shape else 0)
                new = link.special(text, role)
            else:
                return None
            if new is not text and new != text:
                trace.traits |= CHANGED_EARLY if link.is_early else 0
                return link.rest.follow(new, role, trace) if new else new
            link = link.rest
        return text


cdef int shape_of(str text) noexcept:
    """Returns a text's Shape. A text with spaces may be plain if each of its words is."""
    cdef Py_UCS4 c, before = "-"
    cdef bint is_number = False, has_letter = False, has_point = False
    cdef int shape = 0
    for c in text:
        if c == " ":
            return SPACES
        if before == "-":
            is_number = c < 128 and kind(c) & DIGIT
        if c == "-" != before:
            shape |= HYPHENS
        elif c == "." and is_number and not has_point:
            has_point = True
        elif c < 128 and kind(c) & DIGIT:
            shape |= DIGITS
        elif c < 128 and kind(c) & LETTER and not is_number:  # not 2nd or 10kg
            shape |= CAPITALS if kind(c) & UPPER else 0
            has_letter = True
        else:
            return NOT_PLAIN
        before = c
    if before == "-":
        is_broken_off = 1 < len(text) <= MAX_BROKEN_OFF and not shape & DIGITS
        return shape if is_broken_off else NOT_PLAIN
    if before == "." or (shape & HYPHENS and (has_point or not has_letter)):  # 3-5-20 is a date.
        return NOT_PLAIN
    return shape


cdef inline unsigned long long bit_of_last_letter(str word) noexcept:
    return 1ULL << (<unsigned int><Py_UCS4>word[len(word) - 1] & 63)


cdef inline size_t filter_bit(str word) except? 0:
    return <size_t>hash(word) % (8 * FILTER_BYTES)

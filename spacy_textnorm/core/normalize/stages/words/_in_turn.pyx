"""Runs the steps of a shared stage one after another, on a window or on a single raw token."""

cimport cython

from ....native._table cimport WordTable
from ....tokens._scanner cimport Tokens
from ._raw_tokens cimport ASKS_ROLE, CHANGED_EARLY, CLOSES, READS_AHEAD, TANGLED, Outcome
from ._roles cimport needs_role

from .._edits import CLOSING_MARKS

# A raw token is tested between these. If a step removes any of their spaces, it would remove a
# neighbour's too. The tabs hide the ends of the text from the step.
cdef str BEFORE = "\t  ", AFTER = "  \t"
cdef str REMOVED = "\t  \t"  # what remains if the whole token is removed
ZERO_WIDTH_SPACE = "\u200b"  # It separates tokens, but a removal does not treat it as a space.


@cython.final
cdef class Pass:
    """One step. `rewrite` takes the tokens from `scan` or, if `scan` is None, the text itself.

    A step that reads roles has `cues`. PlainWords explains `is_early` and `is_given_role`.
    """

    cdef object rewrite, scan
    cdef WordTable cues
    cdef bint is_early, is_given_role

    def __cinit__(self, rewrite, scan, WordTable cues, is_early, is_given_role):
        self.rewrite, self.scan, self.cues = rewrite, scan, cues
        self.is_early, self.is_given_role = is_early, is_given_role


@cython.final
cdef class InTurn:
    """Runs some Passes in order. They reuse one scan until one of them changes the text."""

    cdef list passes
    cdef object scan_result, may_read_neighbours

    def __cinit__(self, list passes not None, scan_result, may_read_neighbours):
        self.passes, self.scan_result = passes, scan_result
        self.may_read_neighbours = may_read_neighbours

    def result(self, str text not None):
        cdef Pass step
        cdef str new
        tokens = scan = None
        for step in self.passes:
            if step.scan is not None and step.scan is not scan:
                tokens, scan = step.scan(text), step.scan
            new = step.rewrite(text if step.scan is None else tokens)
            if new != text:
                text, scan = new, None
        return text

    def outcome(self, int role, str raw_token not None):
        """Returns the steps' Outcome for a raw token alone, given the role of its first token."""
        cdef Pass step
        cdef str form = raw_token, text = BEFORE + raw_token + AFTER, new
        cdef int traits = self.traits_of_form(form)
        tokens = scan = None
        for step in self.passes:
            if step.scan is not None and step.scan is not scan:
                tokens, scan = step.scan(text), step.scan
            if step.cues is not None:
                traits |= traits_of_roles(step, tokens, traits)
            if traits & TANGLED:
                break
            if step.is_given_role and traits & ASKS_ROLE:
                new = step.rewrite(tokens, role)
            else:
                new = step.rewrite(text if step.scan is None else tokens)
            if new == text:
                continue
            text, scan, form = new, None, new[len(BEFORE):len(new) - len(AFTER)]
            traits |= CHANGED_EARLY if step.is_early else 0
            if text == REMOVED:
                return Outcome("", [], traits)
            is_in_frame = form and text == BEFORE + " ".join(form.split()) + AFTER
            traits |= self.traits_of_form(form) if is_in_frame else TANGLED
        if traits & TANGLED:
            return Outcome("", [], traits)
        return Outcome(form, self.scan_result(form).words(), traits)

    cdef int traits_of_form(self, str form) except -1:
        if ZERO_WIDTH_SPACE in form or (not form.isalpha() and self.may_read_neighbours(form)):
            return TANGLED
        return CLOSES if form[0] in CLOSING_MARKS else 0


cdef int traits_of_roles(Pass step, Tokens tokens, int traits_so_far) noexcept:
    """The shared scan only gives the role that a raw token's first token had in the source."""
    cdef Py_ssize_t i
    cdef int traits = 0
    for i in range(tokens.length):
        if needs_role(step.cues, tokens, i):
            if i or not step.is_given_role or traits_so_far & CHANGED_EARLY:
                return TANGLED
            traits = ASKS_ROLE | READS_AHEAD
    return traits

from libc.stdint cimport uint32_t

from ....native._table cimport WordTable
from ....native._text cimport LETTER, UPPER, kind
from ....tokens._scanner cimport Tokens


cpdef enum Role:
    ORDINARY
    ACRONYM  # capitals beside a word that has lowercase letters: "the US", "IT jobs"
    NAME  # part of a name or a term: "Pearl Harbor", "The Who", "vitamin A"


cpdef enum Cue:  # bits for facts about a word. Most are lists in data/normalize.txt.
    STOP_WORD = 1
    BEFORE_LETTER = 2  # vitamin A
    BEFORE_NUMERAL = 4  # World War I
    OPENS_NAME = 8  # Will Smith
    HAS_ROLE = 16  # The step needs this word's role. It is not computed for other words.


cdef enum:
    ROLES = 3


cdef bint needs_role(WordTable cues, Tokens tokens, Py_ssize_t i) noexcept
cdef Role role_in_context(WordTable cues, Tokens tokens, Py_ssize_t i) noexcept


cdef inline Role role_of(WordTable cues, Tokens tokens, Py_ssize_t i) noexcept:
    """Returns a token's role. It is always ORDINARY for a step that has no `cues`."""
    cdef const Py_UCS4* word = tokens.text.chars + tokens.items[i].start
    if cues is None or (kind(word[1]) & LETTER and not kind(word[0]) & UPPER):
        return ORDINARY
    return role_in_context(cues, tokens, i) if needs_role(cues, tokens, i) else ORDINARY

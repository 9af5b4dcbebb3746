"""Infers a token's role from its case and its neighbours. A word step gets no other context.

No rule reads past a lowercase word of two or more letters, unless that word is "of". Steps that
share a scan rely on this.
"""

from libc.stdint cimport uint8_t, uint64_t

from ....native._table cimport look_up
from ....native._text cimport LOWER, fold, hash_word, is_apostrophe, skip
from ....tokens._scanner cimport ABBREVIATION, NUMBER, WORD, Token

from ....native._text import word_hash

cdef uint64_t THE = word_hash("the"), OF = word_hash("of")

cdef enum:
    FARTHEST = 6  # At most this many tokens are examined on each side.


cdef bint needs_role(WordTable cues, Tokens tokens, Py_ssize_t i) noexcept:
    """Whether a token starts with a capital or a single letter, and may have a special role."""
    cdef const Py_UCS4* s = tokens.text.chars
    cdef Py_ssize_t start = tokens.items[i].start
    cdef bint is_lone_letter = kind(s[start]) & LETTER and not kind(s[start + 1]) & LETTER
    if not (is_lone_letter or kind(s[start]) & UPPER):
        return False
    return cues_of(cues, tokens, i) & HAS_ROLE or skip(s, start, LETTER) < tokens.items[i].end


cdef Role role_in_context(WordTable cues, Tokens tokens, Py_ssize_t i) noexcept:
    """Returns the role of a token for which `needs_role` is true."""
    cdef const Py_UCS4* s = tokens.text.chars
    cdef Py_ssize_t start = tokens.items[i].start
    if not kind(s[start + 1]) & LETTER:
        return NAME if is_label(cues, tokens, i) else ORDINARY
    if kind(s[start + 1]) & UPPER:
        around = case_around(tokens, i)
        if around == LOWER or is_lower(tokens, i - 1) or is_lower(tokens, i + 1):
            return ACRONYM
        if around & LOWER and s[start - 1] == "(":
            return ACRONYM
        return ORDINARY if around else NAME  # a one-word query such as "WHO"
    if cues_of(cues, tokens, i) & STOP_WORD:
        return NAME if is_stop_word_in_name(cues, tokens, i) else ORDINARY
    return NAME if has_name_beside(cues, tokens, i) else ORDINARY


cdef bint is_label(WordTable cues, Tokens tokens, Py_ssize_t i) noexcept:
    """Whether a single letter is a label, and not the word "a" or "I"."""
    cdef const Py_UCS4* s = tokens.text.chars
    cdef Py_ssize_t start = tokens.items[i].start
    cdef uint32_t before = cues_of(cues, tokens, i - 1)
    if is_apostrophe(s[start + 1]):  # I'm
        return False
    if before & (BEFORE_NUMERAL if fold(s[start]) == "i" else BEFORE_LETTER):
        return True
    if not kind(s[start]) & UPPER:
        return False
    if s[start + 1] == "-" and kind(s[start + 2]) & LETTER:  # A-frame, I-beam
        return True
    if s[start] == "I" or opens_sentence(tokens, i) or case_around(tokens, i) == UPPER:
        return False
    return not is_title_a(tokens, i)


cdef bint is_stop_word_in_name(WordTable cues, Tokens tokens, Py_ssize_t i) noexcept:
    """Whether a capitalized stop word is at the edge of a name: "Doctor Who", "saw Will Smith".

    One inside a run of capitalized words does not count, since other writers lowercase it: "Bank Of
    America". Neither does one that is capitalized because it starts a sentence.
    """
    cdef Py_ssize_t last = i
    cdef bint has_other_words = False
    while last - i < FARTHEST and (
        is_capitalized(tokens, last + 1) or is_title_a(tokens, last + 1)
    ):
        last += 1
        has_other_words |= not cues_of(cues, tokens, last) & STOP_WORD
    if not opens_sentence(tokens, i):
        return not (has_other_words and is_capitalized(tokens, i - 1))
    if cues_of(cues, tokens, i) & OPENS_NAME:  # "Will Smith" and "May 5"
        return has_other_words or (i + 1 < tokens.length and tokens.items[i + 1].rule == NUMBER)
    return last > i and not has_other_words and hash_letters(tokens, i) == THE  # "The Who"


cdef bint has_name_beside(WordTable cues, Tokens tokens, Py_ssize_t i) noexcept:
    """Whether another capitalized word is adjacent, or beyond "of": "Ministry of Defence"."""
    cdef Py_ssize_t side, other
    for side in range(-1, 2, 2):
        other = i + side * (1 + (hash_letters(tokens, i + side) == OF))
        if is_capitalized(tokens, other) and not cues_of(cues, tokens, other) & STOP_WORD:
            return True
    return False


cdef bint opens_sentence(Tokens tokens, Py_ssize_t i) noexcept:
    """Whether a token may start a sentence, since no word or comma directly precedes it."""
    if i == 0:
        return True
    cdef const Py_UCS4* s = tokens.text.chars
    cdef Token before = tokens.items[i - 1]
    if tokens.items[i].start - before.end != 1 or s[before.end] != " ":
        return True
    if before.rule == ABBREVIATION:  # "Dr. Who", but not "etc. The" or "U.S. The"
        return not is_capitalized(tokens, i - 1)
    return before.rule != WORD and s[before.start] != ","


cdef uint8_t case_around(Tokens tokens, Py_ssize_t i) noexcept:
    """Returns, for the nearest word on each side, UPPER if it is in capitals and else LOWER."""
    cdef const Py_UCS4* word
    cdef Py_ssize_t side, other
    cdef uint8_t cases = 0
    for side in range(-1, 2, 2):
        other = i + side
        while 0 <= other < tokens.length and side * (other - i) <= FARTHEST:
            word = tokens.text.chars + tokens.items[other].start
            if kind(word[0]) & LOWER or kind(word[0]) & kind(word[1]) & LETTER:
                cases |= kind(word[0]) & kind(word[1]) & UPPER or LOWER
                break
            other += side
    return cases


# The functions below accept any index, and return False or 0 if it is out of range.

cdef inline bint is_lower(Tokens tokens, Py_ssize_t i) noexcept:
    return 0 <= i < tokens.length and kind(tokens.text.chars[tokens.items[i].start]) & LOWER


cdef inline bint is_capitalized(Tokens tokens, Py_ssize_t i) noexcept:
    if not 0 <= i < tokens.length:
        return False
    cdef const Py_UCS4* word = tokens.text.chars + tokens.items[i].start
    return kind(word[0]) & UPPER and kind(word[1]) & LOWER


cdef inline bint is_title_a(Tokens tokens, Py_ssize_t i) noexcept:
    """Whether a token is the article in a title such as "Flow In A Pipe"."""
    if not (is_capitalized(tokens, i - 1) and is_capitalized(tokens, i + 1)):
        return False
    return tokens.text.chars[tokens.items[i].start] == "A"


cdef inline uint64_t hash_letters(Tokens tokens, Py_ssize_t i) noexcept:
    """Hashes a token's leading letters: "Who" for "Who's"."""
    if not 0 <= i < tokens.length:
        return 0
    cdef Py_ssize_t start = tokens.items[i].start
    return hash_word(tokens.text.chars, start, skip(tokens.text.chars, start, LETTER))


cdef inline uint32_t cues_of(WordTable cues, Tokens tokens, Py_ssize_t i) noexcept:
    return look_up(cues, hash_letters(tokens, i))

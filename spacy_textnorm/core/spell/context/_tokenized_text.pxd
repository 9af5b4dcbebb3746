from libc.stdint cimport int16_t, uint8_t, uint32_t, uint64_t

from ...native._text cimport Case, Text
from ...prose.plain._stretches cimport Stretch
from ..lexicon._ngrams cimport NAME, SEEN_AS_NAME, VALID, Gram, LanguageModel

cdef enum:
    NOT_LOOKED_UP = -1
    MAX_CONFUSABLES = 12  # Only this many words of a confusion set are scored.

cdef enum Link:  # how a word follows the one before it, for the n-grams
    SPACED
    JOINED  # by a hyphen, a line break or a quote, which keep the context
    BROKEN  # by a comma, a number or the like, which reset the context
    OPENS  # It starts a sentence.

cpdef enum Separator:  # what may stand between two words, for the network
    NO_SEPARATOR
    SENTENCE_EDGE
    CUT  # The text stops or starts in the middle of a sentence.
    HYPHEN
    QUOTE
    DASH  # or any other mark
    COMMA
    COLON
    OPENING_BRACKET
    CLOSING_BRACKET
    NUMBER
    CODE

cdef struct Gap:
    uint8_t link
    uint8_t first, last  # In `12), and` these are a NUMBER and a COMMA.

cdef struct Word:
    Py_ssize_t start, end
    Gram gram
    uint64_t joined_key  # the hash of the previous word and this one, with no space between them
    int record  # the offset of its record in the network, or NOT_LOOKED_UP
    int16_t neighbour_row, candidate_row  # from that record
    Gap gap  # the gap before it
    uint8_t case, is_ascii
    uint8_t is_fragment  # It is only part of a word.
    uint8_t is_perhaps_code
    uint8_t is_assumed  # `gram` holds its correction.


cdef class TokenizedText:
    cdef LanguageModel model
    cdef Text text
    cdef Word* words
    cdef readonly Py_ssize_t count
    cdef Py_ssize_t room
    cdef Gram opening, closing
    cdef Gap gap  # the gap after the last word

    cdef int read_prose(self, Py_ssize_t i, Py_ssize_t stop) except -1
    cdef int read_stretch(self, const Stretch* stretch) except -1
    cdef void add_punctuation(self, Py_ssize_t i) noexcept
    cdef void note_separator(self, Link link, Separator separator) noexcept
    cdef int add(self, Py_ssize_t start, Py_ssize_t end) except -1
    cdef Word* at(self, Py_ssize_t i) except NULL
    cdef bint opens_line(self, Py_ssize_t i) noexcept
    cdef const Gram* before(self, Py_ssize_t i) noexcept
    cdef const Gram* after(self, Py_ssize_t i) noexcept
    cdef double cost_in_place(
        self, Py_ssize_t first, Py_ssize_t last, const Gram* words, int count
    ) noexcept


cdef inline bint is_valid(const Word* word, uint32_t barred) noexcept:
    """Whether a word is valid, in this case and this dialect."""
    if word.case == Case.LOWERCASE:
        barred |= NAME
    elif word.gram.flags & SEEN_AS_NAME and word.gap.link != OPENS and not word.gram.flags & barred:
        return True
    return word.gram.flags & VALID and not word.gram.flags & barred


cdef inline bint is_plainly_a_word(const Word* word) noexcept:
    return not (word.is_fragment or word.is_perhaps_code)


cdef inline bint may_be_confused(const Word* word) noexcept:
    """Whether it is a real word, and neither a name nor a part of a word."""
    if not is_plainly_a_word(word) or word.gram.flags & NAME or not word.gram.flags & VALID:
        return False
    return word.case == Case.LOWERCASE or word.case == Case.CAPITALIZED and word.gap.link == OPENS

# A Text has its characters in `chars`, which every scanner calls `s`. `kind(c)` returns a
# character's class as bits, so `kind(s[i]) & LETTER` tests whether the character at i is a letter.

from libc.stdint cimport uint8_t, uint64_t

cdef extern from "Python.h":
    Py_UCS4 Py_UNICODE_TOLOWER(Py_UCS4)
    object PyUnicode_FromKindAndData(int, const void*, Py_ssize_t)
    object PyUnicode_Substring(object, Py_ssize_t, Py_ssize_t)

cdef extern from *:
    const uint64_t SEED "0xcbf29ce484222325ULL"

cdef enum:  # the bits of a character's class
    SPACE = 1
    LETTER = 2
    UPPER = 4
    LOWER = 8
    DIGIT = 16
    MARK = 32  # It attaches to the previous character: accents, joiners and skin tones.
    PUNCT = 64
    SYMBOL = 128
    ALNUM = LETTER | DIGIT
    WORDLIKE = LETTER | DIGIT | MARK

cpdef enum Case:  # Models store these numbers, so their order cannot change.
    UNCASED  # 42
    LOWERCASE  # paris
    CAPITALIZED  # Paris
    CAPITALS  # PARIS
    MIXED  # iPhone. Only the speller and a trained tagger distinguish this.

cdef enum:
    MARGIN = 8  # A Text is padded with this many spaces, so a scanner may read past its ends.

cdef uint8_t* CLASSES


cdef class Text:
    cdef readonly str string
    cdef Py_UCS4* chars
    cdef Py_ssize_t length
    cdef const uint8_t* narrow  # the string's own bytes, if it is all Latin-1


cdef Text read_text(object string)
cpdef uint64_t word_hash(object word) except? 0
cdef bint replace_letter_apostrophes(Text text, Py_UCS4 mark) except -1
cdef void* grow(void* memory, size_t size) except NULL


cdef inline uint8_t kind(Py_UCS4 c) noexcept:
    """Returns the class of a character, which must come from a Text."""
    return CLASSES[<unsigned int>c]


cdef inline Py_UCS4 fold(Py_UCS4 c) noexcept:
    """Lowercases a character, and straightens an apostrophe."""
    if c < 128:
        return <Py_UCS4>(<unsigned int>c | ((<unsigned int>c - 65 < 26) << 5))
    return 39 if c in "’ʼ" else Py_UNICODE_TOLOWER(c)


cdef inline uint64_t hash_step(uint64_t state, Py_UCS4 c) noexcept:
    """One step of FNV-1a. Model files hold these hashes, so it cannot change."""
    return (state ^ <uint64_t>c) * 0x100000001b3ULL


cdef inline uint64_t hash_more(
    uint64_t state, const Py_UCS4* s, Py_ssize_t start, Py_ssize_t end
) noexcept:
    cdef Py_ssize_t i
    for i in range(start, end):
        state = hash_step(state, fold(s[i]))
    return state


cdef inline uint64_t hash_word(const Py_UCS4* s, Py_ssize_t start, Py_ssize_t end) noexcept:
    return hash_more(SEED, s, start, end)


cdef inline uint64_t mix(uint64_t x) noexcept:
    """Spreads every bit of a hash over all the others."""
    x = (x ^ (x >> 32)) * 0x9e3779b97f4a7c15ULL
    x = (x ^ (x >> 29)) * 0xbf58476d1ce4e5b9ULL
    return x ^ (x >> 32)


cdef inline uint64_t combine(uint64_t a, uint64_t b) noexcept:
    """Hashes an ordered pair."""
    return ((a << 23 | a >> 41) + 0x632be59bd9b4e019ULL) * 0xd6e8feb86659fd93ULL + b


cdef inline Py_ssize_t skip(const Py_UCS4* s, Py_ssize_t i, uint8_t classes) noexcept:
    """Returns the end of a run of some classes.

    They must not include SPACE, so the margin stops it.
    """
    while kind(s[i]) & classes:
        i += 1
    return i


cdef inline Py_ssize_t skip_spaces(Text text, Py_ssize_t i) noexcept:
    while i < text.length and kind(text.chars[i]) & SPACE:
        i += 1
    return i


cdef inline bint is_ascii_lowercase(Py_UCS4 c) noexcept:
    """Whether it is one of a to z. For a lowercase letter of any script, test `kind(c) & LOWER`."""
    return <unsigned int>c - 97 < 26


cdef inline bint is_apostrophe(Py_UCS4 c) noexcept:
    return c in "'’`´"


cdef inline bint is_line_break(const Py_UCS4* s, Py_ssize_t i) noexcept:
    """Whether a line ends at i. CR LF counts once, at its LF."""
    return s[i] in "\n\x0b\x0c\x85\u2028\u2029" or (s[i] == "\r" and s[i + 1] != "\n")

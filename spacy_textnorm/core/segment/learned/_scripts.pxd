# The scripts that put no spaces between words, and their clusters.

from ...native._text cimport LETTER, MARK, kind

cdef enum Script:  # Models store these numbers.
    SPACED  # any other script, and all digits and punctuation
    CJK  # Chinese characters, kana and Bopomofo
    THAI
    LAO
    MYANMAR
    KHMER


cdef inline Script script_of(Py_UCS4 c) noexcept:
    """Returns the script of a letter or a mark, which must come from a Text."""
    if c < 0x0E00:
        return SPACED
    if 0x3400 <= c <= 0x4DBF or 0x4E00 <= c <= 0x9FFF or 0x20000 <= c <= 0x3FFFF or c == "〇":
        return CJK
    if not kind(c) & (LETTER | MARK):
        return SPACED
    if 0x3005 <= c <= 0x312F or 0x31F0 <= c <= 0x31FF:
        return CJK
    if 0xF900 <= c <= 0xFAFF or 0xFF66 <= c <= 0xFF9F:  # compatibility forms, half-width katakana
        return CJK
    if c <= 0x0EFF:
        return THAI if c < 0x0E80 else LAO
    if 0x1000 <= c <= 0x109F or 0xA9E0 <= c <= 0xA9FF or 0xAA60 <= c <= 0xAA7F:
        return MYANMAR
    return KHMER if 0x1780 <= c <= 0x17FF else SPACED


cdef inline bint extends_grapheme(Py_UCS4 c) noexcept:
    """Besides the marks, these are the Thai and Lao vowel "am", and half-width voicing marks."""
    return kind(c) & MARK or c in "\u0e33\u0eb3\uff9e\uff9f"


cdef inline bint is_stacker(Py_UCS4 c) noexcept:
    """In Khmer and Myanmar, these marks put the next letter below the last."""
    return c in "\u17d2\u1039"


cdef inline Script run_script(const Py_UCS4* s, Py_ssize_t i) noexcept:
    """Returns the script of the run that would start at i, or SPACED if none can."""
    cdef Script script = script_of(s[i])
    return SPACED if script == SPACED or extends_grapheme(s[i]) or is_stacker(s[i - 1]) else script


cdef inline bint continues_run(const Py_UCS4* s, Py_ssize_t i, Script script) noexcept:
    """A single period after a Thai letter is part of the run, for abbreviations such as พ.ศ."""
    if s[i] != ".":
        return script_of(s[i]) == script
    if script != THAI or s[i + 1] == ".":
        return False
    return not kind(s[i + 1]) & LETTER or script_of(s[i + 1]) == THAI


cdef inline bint is_leading_vowel(Py_UCS4 c) noexcept:
    """These Thai and Lao vowels are written before their consonant."""
    return "\u0e40" <= c <= "\u0e44" or "\u0ec0" <= c <= "\u0ec4"


cdef inline Py_ssize_t cluster_end(const Py_UCS4* s, Py_ssize_t i) noexcept:
    """A cluster is a grapheme, with any vowel before or after it that cannot stand alone: เกาะ."""
    cdef bint is_stacking = False
    i += 1 + (is_leading_vowel(s[i]) and script_of(s[i + 1]) == script_of(s[i]))
    while True:
        if extends_grapheme(s[i]) or s[i] in "\u0e30\u0e32\u0e45\u0eb0\u0eb2":
            is_stacking |= is_stacker(s[i])
        elif is_stacking and script_of(s[i]) in (KHMER, MYANMAR):
            is_stacking = False
        else:
            return i
        i += 1

# Runs over the words between which no sentence can end, which is nearly all of them.

cdef enum:
    CAPITAL = 1
    LOUD = 2  # anything but a small letter, a comma or a space
    HALT = 4  # a terminator, a colon, a dash, a line's end, or a character past Latin-1
    MOST_CAPITALS = 32


cdef extern from *:
    """
    #if defined(__SSE2__) && defined(__GNUC__)
    #include <emmintrin.h>
    static inline int quiet_prefix(const Py_UCS4* s) {
        const __m128i* v = (const __m128i*)s;
        __m128i c = _mm_packus_epi16(
            _mm_packs_epi32(_mm_loadu_si128(v), _mm_loadu_si128(v + 1)),
            _mm_packs_epi32(_mm_loadu_si128(v + 2), _mm_loadu_si128(v + 3)));
        __m128i letter = _mm_and_si128(
            _mm_cmpgt_epi8(c, _mm_set1_epi8('a' - 1)), _mm_cmplt_epi8(c, _mm_set1_epi8('z' + 1)));
        __m128i gap = _mm_or_si128(
            _mm_cmpeq_epi8(c, _mm_set1_epi8(' ')), _mm_cmpeq_epi8(c, _mm_set1_epi8(',')));
        return __builtin_ctz(~_mm_movemask_epi8(_mm_or_si128(letter, gap)));
    }
    #else
    #define quiet_prefix(s) 0
    #endif
    """
    # How many of the next 16 characters can be passed as a to z, spaces and commas.
    int quiet_prefix(const Py_UCS4* s) noexcept


cdef uint8_t[257] VOLUME
for _code in range(257):
    _c = chr(_code)
    if _code == 256 or _c in ".!?:=>" or (_c != " " and _c.isspace()):
        VOLUME[<int>_code] = HALT | LOUD
    elif not (_c.islower() or _c in " ,"):
        VOLUME[<int>_code] = LOUD | (CAPITAL if _c.isupper() else 0)


cdef struct Stretch:  # the text up to the next HALT
    Py_ssize_t start, end
    bint is_prose  # mostly small letters, and not the unmarked end of a paragraph
    int count, used
    Py_ssize_t capitals[MOST_CAPITALS]


cdef inline uint8_t volume(Py_UCS4 c) noexcept:
    return VOLUME[min(<unsigned int>c, 256U)]


cdef inline bint is_printable_ascii(const Py_UCS4* s) noexcept:
    """Of the next eight characters."""
    cdef unsigned int outside = 0
    cdef int i
    for i in range(8):
        outside |= <unsigned int>s[i] - 32 >= 96
    return not outside


cdef void survey(Stretch* stretch, const Py_UCS4* s, Py_ssize_t i, Py_ssize_t n) noexcept:
    cdef Py_ssize_t count = 0, loud = 0
    cdef uint8_t level
    cdef int quiet
    stretch.start = i
    while i < n:
        if i + 16 < n:
            quiet = quiet_prefix(s + i)
            if quiet == 16:
                i += 16
                continue
            i += quiet
        level = volume(s[i])
        if level & HALT:
            if not (s[i] in "’“”‘" or s[i] == "." and kind(s[i + 1]) & DIGIT):
                break
        stretch.capitals[count & (MOST_CAPITALS - 1)] = i
        count += level & CAPITAL
        loud += level
        i += 1
    stretch.end, stretch.count, stretch.used = i, min(count, MOST_CAPITALS), 0
    stretch.is_prose = (
        count < MOST_CAPITALS and 3 * loud < i - stretch.start and i < n
        and not (kind(s[i]) & SPACE and line_breaks(s, i, i + 4) > 1)
    )


cdef Py_ssize_t next_doubt(
    Stretch* stretch, WordTable words, const Py_UCS4* s, Py_ssize_t start, Py_ssize_t n
) noexcept:
    """The start of the next chunk that needs a look, or n.

    In prose that is a capitalized word that often opens sentences. Elsewhere (an address, a
    signature, a header) it is any chunk with more than small letters.
    """
    cdef Py_ssize_t i = start, end
    cdef uint64_t key
    cdef uint32_t known
    if start > stretch.end or not stretch.end:
        survey(stretch, s, start, n)
    if stretch.is_prose:
        while stretch.used < stretch.count:
            end = i = stretch.capitals[stretch.used]
            stretch.used += 1
            if i < start or s[i - 1] != " ":
                continue
            key = SEED
            while kind(s[end]) & LETTER:
                key = hash_step(key, fold(s[end]))
                end += 1
            known = look_up(words, key)
            if opens(known) >= OFTEN and habit(known) < MOSTLY_CAPITAL:
                return i
        i = stretch.end
    else:
        while i < n and not volume(s[i]) & LOUD:
            i += 1
    if i == n:
        return n
    while not kind(s[i - 1]) & SPACE:
        i -= 1
    while kind(s[i]) & SPACE:
        i += 1
    return i

# Skips the gaps at which no sentence can end, which is nearly all of them. A boundary is always
# near a notable character, such as a capital or a mark, and those are found 16 characters at a
# time.

cdef enum:  # the roles of a character
    CAPITAL = 1
    NOTABLE = 2  # anything but a lowercase letter, a comma or a space
    ENDS_STRETCH = 4  # a terminator, one of : = > @ #, a line break, or a character past Latin-1
    OPENER = 8  # It may open code, a formula, an aside or a title.

cdef enum:
    MAX_CAPITALS = 32
    MAX_STRETCH_LENGTH = 1000


cdef extern from *:
    """
    #if defined(__SSE2__) && defined(__GNUC__)
    #include <emmintrin.h>
    static inline unsigned int notable_bits(const Py_UCS4* s) {
        const __m128i* v = (const __m128i*)s;
        __m128i c = _mm_packus_epi16(
            _mm_packs_epi32(_mm_loadu_si128(v), _mm_loadu_si128(v + 1)),
            _mm_packs_epi32(_mm_loadu_si128(v + 2), _mm_loadu_si128(v + 3)));
        __m128i letter = _mm_and_si128(
            _mm_cmpgt_epi8(c, _mm_set1_epi8('a' - 1)), _mm_cmplt_epi8(c, _mm_set1_epi8('z' + 1)));
        __m128i gap = _mm_or_si128(
            _mm_cmpeq_epi8(c, _mm_set1_epi8(' ')), _mm_cmpeq_epi8(c, _mm_set1_epi8(',')));
        return ~_mm_movemask_epi8(_mm_or_si128(letter, gap)) & 0xffff;
    }
    #else
    #define notable_bits(s) 0xffff
    #endif
    """
    # Returns a bit for each of the next 16 characters that may be NOTABLE. It is a quick filter
    # that rules out only ASCII lowercase letters, spaces and commas.
    unsigned int notable_bits(const Py_UCS4* s) noexcept


cdef uint8_t[257] ROLES
for _code in range(257):
    _c = chr(_code)
    if _code == 256 or _c in ".!?:=>@#" or (_c != " " and _c.isspace()):
        ROLES[<int>_code] = ENDS_STRETCH | NOTABLE
    elif not (_c.islower() or _c in " ,"):
        ROLES[<int>_code] = NOTABLE | (CAPITAL if _c.isupper() else 0)
    ROLES[<int>_code] |= OPENER if _c in '`$\\(["' else 0


cdef struct Stretch:  # the text up to the next ENDS_STRETCH
    Py_ssize_t start, end
    bint is_prose  # It is mostly lowercase, and is not the unpunctuated end of a paragraph.
    int count, used
    Py_ssize_t capitals[MAX_CAPITALS]


cdef inline uint8_t roles_of(Py_UCS4 c) noexcept:
    return ROLES[min(<unsigned int>c, 256U)]


cdef inline bint is_opener(Py_UCS4 c) noexcept:
    return roles_of(c) & OPENER != 0 or c in "“《〈"


cdef inline bint is_decimal_point(const Py_UCS4* s, Py_ssize_t i) noexcept:
    return s[i] == "." and kind(s[i - 1]) & kind(s[i + 1]) & DIGIT


cdef void read_stretch(Pass p, Py_ssize_t i) noexcept:
    """Finds the end of the stretch that starts at i, and its capital letters."""
    cdef Stretch* stretch = &p.stretch
    cdef const Py_UCS4* s = p.s
    cdef Py_ssize_t count = 0, notable = 0, n = min(p.block.text_end, i + MAX_STRETCH_LENGTH)
    cdef uint8_t roles, all_roles = 0
    cdef unsigned int bits = 0
    cdef Py_ssize_t base = i - 16
    stretch.start = i
    while count < MAX_CAPITALS:
        while not bits and (base := base + 16) < n:
            bits = notable_bits(s + base) if base + 16 <= p.text.length + MARGIN else 0xffff
        i = min(n, base + lowest_bit(bits)) if bits else n
        if i == n:
            break
        bits &= bits - 1
        roles = roles_of(s[i])
        if roles & ENDS_STRETCH:
            if not (s[i] in "’“”‘" or is_decimal_point(s, i)):
                break
            all_roles |= OPENER if s[i] == "“" else 0
        stretch.capitals[count] = i
        count += roles & CAPITAL
        notable += roles & ~OPENER
        all_roles |= roles
    p.depends_on(i + 1)
    p.enclosures.may_open |= all_roles & OPENER != 0
    stretch.end, stretch.count, stretch.used = i, count, 0
    stretch.is_prose = (
        count < MAX_CAPITALS and 3 * notable < i - stretch.start and i < p.block.text_end
    )


cdef Py_ssize_t next_candidate(Pass p, Py_ssize_t start) noexcept:
    """Returns the start of the next token that must be examined, or the block's end.

    In prose that is a capitalized word that often starts sentences. In an address, a signature or a
    header, it is any token that is not all lowercase.
    """
    cdef Stretch* stretch = &p.stretch
    cdef const Py_UCS4* s = p.s
    cdef Py_ssize_t i = start, end
    cdef uint64_t key
    if start > stretch.end or not stretch.end:
        read_stretch(p, start)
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
            if look_up(p.splitter.openers, key):
                return i
        i = stretch.end
    else:
        while i < stretch.end and not roles_of(s[i]) & NOTABLE:
            i += 1
    if i >= p.block.text_end:
        return i
    while not kind(s[i - 1]) & SPACE:
        i -= 1
    return p.word_start(i)

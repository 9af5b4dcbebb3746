# Looks up a token's word in the language's table and in the model's statistics.

cdef enum:  # A word's statistics are one integer. Models store it, so the layout cannot change.
    TAG_BITS = 63  # the number of its usual part-of-speech tag
    OPENS_SHIFT = 6  # three bits for a UseShare: how often it starts a sentence
    CLOSES_SHIFT = 9  # the same for how often it ends one
    CAPITAL_SHIFT = 12  # three bits for a Capitalization
    FLAGS_SHIFT = 15
    IN_DICTIONARY = 1 << 15  # The dictionary has it in lowercase.
    SPELLED_OUT = 1 << 16  # It is a word or a name, and not only an abbreviation.
    OFTEN_ABBREVIATED = 1 << 17  # The corpus has it with a period inside sentences.

cdef enum UseShare:  # the share of a word's occurrences that start or end a sentence
    UNSEEN
    HARDLY_EVER
    SELDOM
    AT_TIMES
    FAIRLY_OFTEN
    OFTEN

cdef enum Capitalization:  # how a word is written inside a sentence
    NEVER_SEEN
    ALWAYS_LOWERCASE
    MOSTLY_LOWERCASE
    EITHER_WAY
    MOSTLY_CAPITAL
    ALWAYS_CAPITAL

cdef enum:  # `period_flags` adds these two. They reuse bits that are irrelevant at a period.
    INITIAL = Flag.CLITIC  # J.
    DOTTED = Flag.ELISION  # U.S.A.

cdef enum:
    MAX_SPACED_LETTERS = 3  # of an abbreviation such as "i. d. R."

cdef uint32_t ANY_CASE = (
    Flag.ABBREVIATION | Flag.TITLE | Flag.BEFORE_NUMBER | Flag.OWN | Flag.STANDS_ALONE
)
cdef uint32_t NEEDS_CAPITAL = Flag.IF_CAPITALIZED | Flag.CITATION | Flag.CITATION_WORD


cdef inline UseShare opens(uint32_t statistics) noexcept:
    return <UseShare>(statistics >> OPENS_SHIFT & 7)


cdef inline UseShare closes(uint32_t statistics) noexcept:
    return <UseShare>(statistics >> CLOSES_SHIFT & 7)


cdef inline Capitalization capitalization(uint32_t statistics) noexcept:
    return <Capitalization>(statistics >> CAPITAL_SHIFT & 7)


MAX_TAGS = TAG_BITS


def pack_statistics(
    *, uint32_t tag, uint32_t opening, uint32_t closing, uint32_t capitals,
    bint in_dictionary, bint spelled_out, bint often_abbreviated,
):
    """Packs a word's statistics.

    `opening` and `closing` are UseShares, `capitals` a Capitalization.
    """
    return (
        tag | opening << OPENS_SHIFT | closing << CLOSES_SHIFT | capitals << CAPITAL_SHIFT
        | in_dictionary * IN_DICTIONARY | spelled_out * SPELLED_OUT
        | often_abbreviated * OFTEN_ABBREVIATED
    )


def often_opens_sentences(uint32_t statistics):
    """Whether a word often starts a sentence, and is not a name. Training uses this."""
    return opens(statistics) >= OFTEN and capitalization(statistics) < MOSTLY_CAPITAL


cdef inline uint32_t statistics_of(Pass p, const RawToken* token) noexcept:
    return look_up(p.splitter.words, token.key)


cdef inline uint32_t opening_statistics(Pass p, const RawToken* token) noexcept:
    return look_up(p.splitter.words, opening_word(p.s, token))


cdef inline bint is_listed(Pass p, const RawToken* token, uint32_t flag) noexcept:
    return look_up(p.splitter.table, token.key) & flag != 0


cdef inline bint seldom_ends_sentence(Pass p, const RawToken* token, UseShare high=SELDOM) noexcept:
    """Whether the word ends sentences at most as often as `high`, as "of" and "the" do."""
    return UNSEEN < closes(statistics_of(p, token)) <= high


cdef inline bint is_common_opener(uint32_t statistics, UseShare low) noexcept:
    """Whether a word often starts a sentence and is not a name, such as "Write" or "Please"."""
    return capitalization(statistics) == ALWAYS_LOWERCASE and opens(statistics) >= low


cdef inline bint is_dictionary_word(Pass p, const RawToken* token) noexcept:
    return statistics_of(p, token) & IN_DICTIONARY != 0


cdef inline bint is_pronoun_i(const Py_UCS4* s, const RawToken* token) noexcept:
    return s[token.first] == "I" and not kind(s[token.first + 1]) & LETTER


cdef bint starts_sentences(Pass p, const RawToken* token) noexcept:
    """Whether it is a capitalized "The", "He" or the like, and not the initial "A."."""
    if initial_kind(p.s, token) != UPPER or p.s[token.first + 1] == ".":
        return False
    return look_up(p.splitter.table, opening_word(p.s, token)) & Flag.STARTER != 0


cdef bint has_needless_capital(Pass p, const RawToken* token) noexcept:
    """Whether a word's capital can only be explained by the start of a sentence."""
    return starts_sentences(p, token) or (
        case_of(p.s, token) == Case.CAPITALIZED
        and ALWAYS_LOWERCASE <= capitalization(statistics_of(p, token)) <= MOSTLY_LOWERCASE
    )


cdef uint32_t period_flags(Pass p, const RawToken* token) noexcept:
    """Returns the flags of the abbreviation before a token's period, or 0."""
    cdef const Py_UCS4* s = p.s
    cdef Py_ssize_t end = token.last + (s[token.last] == "°"), start = end
    cdef uint32_t flags
    if s[end] != "." or end == token.first:
        return 0
    if token.plain and end - token.first > 1 and not look_up(p.splitter.table, token.key):
        return 0
    while start > token.first and end - start < MAX_WORD_LENGTH and (
        kind(s[start - 1]) & WORDLIKE or s[start - 1] in ".°'’"
    ):
        start -= 1
    flags = look_up(p.splitter.table, hash_word(s, start, end))
    if flags & Flag.NO_ABBREVIATION:
        return 0
    if end - start == 1 and (s[start - 2] == "." or s[end + 3] == "."):
        if spaced := spaced_abbreviation_flags(p, start):
            return spaced
    if end - start == 1 and kind(s[start]) & UPPER:
        return 0 if s[start - 1] in "°º" else INITIAL
    flags &= ANY_CASE | (NEEDS_CAPITAL if kind(s[start]) & UPPER else 0)
    return flags | (DOTTED if initialism_end(s, start) == end + 1 else 0)


cdef uint32_t spaced_abbreviation_flags(Pass p, Py_ssize_t letter) noexcept:
    """Returns the flags of a listed abbreviation that is typed with spaces around this letter.

    German writes "u. a." and "i. d. R." for what the table lists as "u.a." and "i.d.r.".
    """
    cdef const Py_UCS4* s = p.s
    cdef Py_ssize_t first = letter, i, parts = 1
    while first - 3 >= p.sentence and is_spaced_letter(s, first - 3):
        first -= 3
        if letter - first == 3 * (MAX_SPACED_LETTERS - 1):
            break
    cdef uint64_t key = hash_step(SEED, fold(s[first]))
    cdef uint32_t flags, found = 0
    i = first
    while parts < MAX_SPACED_LETTERS and is_spaced_letter(s, i) and is_dotted_letter(s, i + 3):
        i, parts = i + 3, parts + 1
        p.depends_on(i + 1)
        key = hash_step(hash_step(key, "."), fold(s[i]))
        flags = look_up(p.splitter.table, key) & ANY_CASE
        if flags and i >= letter:
            found = flags | DOTTED | (Flag.TITLE if i > letter else 0)
    return found if kind(s[first]) & LOWER else 0  # Capitals are more often someone's initials.


cdef inline bint is_dotted_letter(const Py_UCS4* s, Py_ssize_t i) noexcept:
    return kind(s[i]) & LETTER and s[i + 1] == "." and not kind(s[i - 1]) & WORDLIKE


cdef inline bint is_spaced_letter(const Py_UCS4* s, Py_ssize_t i) noexcept:
    return is_dotted_letter(s, i) and s[i + 2] in " \xa0\u202f\u2009"


cdef inline bint is_abbreviation(uint32_t flags) noexcept:
    """Whether it is an abbreviation whatever follows. "no." and "fig." need a number after them."""
    return flags & ~(<uint32_t>(Flag.BEFORE_NUMBER | Flag.CITATION_WORD | Flag.STANDS_ALONE)) != 0

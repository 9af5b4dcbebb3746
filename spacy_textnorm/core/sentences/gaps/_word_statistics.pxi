# Questions about a chunk's word, which the language's table and the model's statistics answer.

cdef enum:  # the fields of a word's statistics, which training/words.py packs
    TAG_BITS = 63
    OPENS_SHIFT = 6
    CLOSES_SHIFT = 9
    CAPITAL_SHIFT = 12
    FLAGS_SHIFT = 15
    IN_DICTIONARY = 1 << 15  # as a word in lower case
    SPELLED_OUT = 1 << 16  # as a word or a name, and not only as an abbreviation
    OFTEN_CLIPPED = 1 << 17  # the corpus has it with a period inside sentences

cdef enum Share:  # of a word's uses, that open or close a sentence
    UNSEEN
    HARDLY_EVER
    SELDOM
    AT_TIMES
    FAIRLY_OFTEN
    OFTEN

cdef enum Habit:  # how a word is written inside a sentence
    NO_HABIT
    ALWAYS_SMALL
    MOSTLY_SMALL
    EITHER_WAY
    MOSTLY_CAPITAL
    ALWAYS_CAPITAL

cdef enum:  # what `period_flags` adds to the table's, in the bits of two that it leaves out
    INITIAL = Flag.CLITIC  # J.
    DOTTED = Flag.ELISION  # U.S.A.

cdef uint32_t ANY_CASE = (
    Flag.ABBREVIATION | Flag.TITLE | Flag.BEFORE_NUMBER | Flag.OWN | Flag.STANDS_ALONE
)
cdef uint32_t NEEDS_CAPITAL = Flag.IF_CAPITALIZED | Flag.CITATION | Flag.CITATION_WORD


cdef inline Share opens(uint32_t statistics) noexcept:
    return <Share>(statistics >> OPENS_SHIFT & 7)


cdef inline Share closes(uint32_t statistics) noexcept:
    return <Share>(statistics >> CLOSES_SHIFT & 7)


cdef inline Habit habit(uint32_t statistics) noexcept:
    return <Habit>(statistics >> CAPITAL_SHIFT & 7)


cdef inline uint32_t statistics_of(Pass p, const Chunk* chunk) noexcept:
    return look_up(p.splitter.words, chunk.key)


cdef inline uint32_t opening_statistics(Pass p, const Chunk* chunk) noexcept:
    return look_up(p.splitter.words, opening_word(p.s, chunk))


cdef inline bint is_listed(Pass p, const Chunk* chunk, uint32_t flag) noexcept:
    return look_up(p.splitter.table, chunk.key) & flag != 0


cdef inline bint seldom_ends_sentence(Pass p, const Chunk* chunk, Share most=SELDOM) noexcept:
    """"of" and "the"."""
    return UNSEEN < closes(statistics_of(p, chunk)) <= most


cdef inline bint is_common_opener(uint32_t statistics, Share least) noexcept:
    """A word that is no name, and often comes first: "Write", "Please"."""
    return habit(statistics) == ALWAYS_SMALL and opens(statistics) >= least


cdef inline bint is_dictionary_word(Pass p, const Chunk* chunk) noexcept:
    return statistics_of(p, chunk) & IN_DICTIONARY != 0


cdef inline bint is_pronoun_i(const Py_UCS4* s, const Chunk* chunk) noexcept:
    return s[chunk.first] == "I" and not kind(s[chunk.first + 1]) & LETTER


cdef bint starts_sentences(Pass p, const Chunk* chunk) noexcept:
    """A capitalized "The", "He" or the like, and not the initial "A."."""
    if initial_kind(p.s, chunk) != UPPER or p.s[chunk.first + 1] == ".":
        return False
    return look_up(p.splitter.table, opening_word(p.s, chunk)) & Flag.STARTER != 0


cdef bint has_needless_capital(Pass p, const Chunk* chunk) noexcept:
    """Whether a capital has no cause but the start of a sentence."""
    return starts_sentences(p, chunk) or (
        case_of(p.s, chunk) == CAPITALIZED
        and ALWAYS_SMALL <= habit(statistics_of(p, chunk)) <= MOSTLY_SMALL
    )


cdef uint32_t period_flags(Pass p, const Chunk* chunk) noexcept:
    """What kind of abbreviation stands before a chunk's period, or 0."""
    cdef const Py_UCS4* s = p.s
    cdef Py_ssize_t end = chunk.last + (s[chunk.last] == "°"), start = end
    cdef uint32_t flags
    if s[end] != "." or end == chunk.first:
        return 0
    if chunk.plain and end - chunk.first > 1 and not look_up(p.splitter.table, chunk.key):
        return 0
    while start > chunk.first and end - start < LONGEST_WORD and (
        kind(s[start - 1]) & WORDLIKE or s[start - 1] in ".°'’"
    ):
        start -= 1
    flags = look_up(p.splitter.table, hash_word(s, start, end))
    if flags & Flag.NO_ABBREVIATION:
        return 0
    if end - start == 1 and kind(s[start]) & UPPER:
        return 0 if s[start - 1] in "°º" else INITIAL
    flags &= ANY_CASE | (NEEDS_CAPITAL if kind(s[start]) & UPPER else 0)
    return flags | (DOTTED if initialism_end(s, start) == end + 1 else 0)


cdef inline bint is_abbreviation(uint32_t flags) noexcept:
    """Whatever follows it: not "no." or "fig.", which are so only before a number."""
    return flags & ~(<uint32_t>(Flag.BEFORE_NUMBER | Flag.CITATION_WORD | Flag.STANDS_ALONE)) != 0

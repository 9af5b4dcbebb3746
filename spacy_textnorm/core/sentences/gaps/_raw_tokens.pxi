# A raw token is the text between two spaces, with its punctuation: `(Dr.` or `left."[3]`. These
# functions analyse one raw token, and know nothing about sentences.

cdef enum:
    MAX_WORD_LENGTH = 40  # No more of a token than this is examined.
    MAX_CITATION_LENGTH = 16  # [12,15-17]
    MAX_NOTE_DIGITS = 3
    MAX_TAG_LENGTH = 12
    MAX_ADDRESS_LENGTH = 300
    MAX_EMOTICON_LENGTH = 4


cdef struct RawToken:
    Py_ssize_t start, end
    Py_ssize_t first, last  # the span of the word inside, without the punctuation around it
    Py_ssize_t mark_end  # the end of its terminator, before any quotes or footnote mark, or 0
    uint64_t key  # the hash of the word
    bint plain  # It has only letters, and at most one mark after them.


cdef inline bint is_ellipsis(const Py_UCS4* s, Py_ssize_t mark_end) noexcept:
    return s[mark_end - 1] == "…" or (s[mark_end - 1] == "." and s[mark_end - 2] == ".")


cdef inline bint is_in_note(Py_UCS4 c) noexcept:
    return kind(c) & DIGIT or c in ",-–"


cdef Py_ssize_t footnote_start(const Py_UCS4* s, Py_ssize_t start, Py_ssize_t end) noexcept:
    """Returns the start of a final footnote mark, or `end` if there is none.

    The marks are [12], [^a] and ¹², and also 3,4 after a word's period.
    """
    cdef Py_ssize_t i = end, floor = max(start, end - MAX_CITATION_LENGTH)
    if s[i - 1] == "]":
        i -= 1
        while i > floor and (is_in_note(s[i - 1]) or s[i - 1] == "*"):
            i -= 1
        if start < i < end - 1 and s[i - 1] == "[":
            return i - 1
        while i > floor and (kind(s[i - 1]) & ALNUM or s[i - 1] == "-"):
            i -= 1
        return i - 2 if i - 1 > start and s[i - 1] == "^" and s[i - 2] == "[" else end
    while i > start and (s[i - 1] in "¹²³†‡" or "⁰" <= s[i - 1] <= "⁹"):
        i -= 1
    if i < end or not kind(s[end - 1]) & DIGIT:
        return i
    while i > floor and is_in_note(s[i - 1]):
        i -= 1
    if i - start < 4 or not 0 < skip(s, i, DIGIT) - i <= MAX_NOTE_DIGITS:
        return end
    if s[i - 1] in "\"”" and s[i - 2] == ".":
        return i
    cdef bint follows_word = kind(s[i - 2]) & kind(s[i - 3]) & kind(s[i - 4]) & LOWER
    return i if s[i - 1] == "." and (follows_word or s[i - 2] in ")]”") else end


cdef Py_ssize_t markup_start(const Py_UCS4* s, Py_ssize_t start, Py_ssize_t end) noexcept:
    """Returns the start of a final </b> or a link's ](address), or `end` if there is none."""
    cdef Py_ssize_t i = end - 1
    if s[i] == ">":
        while i > start and end - i < MAX_TAG_LENGTH and kind(s[i - 1]) & ALNUM:
            i -= 1
        return i - 2 if i - 1 > start and s[i - 1] == "/" and s[i - 2] == "<" else end
    if s[i] == ")":
        while i > start and end - i < MAX_ADDRESS_LENGTH and s[i - 1] not in "()":
            i -= 1
        return i - 2 if i - 1 > start and s[i - 1] == "(" and s[i - 2] == "]" else end
    return end


cdef RawToken read_token(const Py_UCS4* s, Py_ssize_t start, Py_ssize_t end) noexcept:
    cdef RawToken token = RawToken(start, end, start, end, 0, 0, False)
    cdef Py_ssize_t i = end, note
    while i > start and not kind(s[i - 1]) & LETTER:
        if (note := min(footnote_start(s, start, i), markup_start(s, start, i))) < i:
            i = token.last = note
        elif is_closer(s[i - 1]) or s[i - 1] in "\ufe0e\ufe0f":  # These are variation selectors.
            i -= 1
        else:
            break
    if i > start and is_terminator(s[i - 1]):
        # "[...]" and "(?)" are asides, and do not end a sentence.
        note = i
        while note > start and is_terminator(s[note - 1]):
            note -= 1
        if note == start or s[note - 1] not in "[(":
            token.mark_end = token.last = i
    while token.last > start and not kind(s[token.last - 1]) & WORDLIKE:
        token.last -= 1
    while token.first < token.last and not kind(s[token.first]) & ALNUM:
        i = skip(s, token.first + 1, ALNUM) if s[token.first] == "<" else token.first
        token.first = i + 1 if s[i] == ">" and i < token.last else token.first + 1  # Skip a <b>.
    token.key = hash_word(s, token.first, min(token.last, token.first + MAX_WORD_LENGTH))
    return token


cdef inline RawToken token_from(const Py_UCS4* s, Py_ssize_t start) noexcept:
    cdef Py_ssize_t end = start
    cdef uint64_t key = SEED
    while kind(s[end]) & LETTER:
        key = hash_step(key, fold(s[end]))
        end += 1
    if kind(s[end]) & SPACE:
        return RawToken(start, end, start, end, 0, key, True)
    if s[end] in ".," and kind(s[end + 1]) & SPACE and end > start:
        return RawToken(start, end + 1, start, end, end + 1 if s[end] == "." else 0, key, True)
    return read_token(s, start, token_end(s, start, end))


cdef inline bint is_khmer_et_cetera(const Py_UCS4* s, Py_ssize_t i) noexcept:
    """Whether the terminator at i is the first of the two in ។ល។."""
    return s[i] == "។" and s[i + 1] == "ល" and s[i + 2] == "។"


cdef Py_ssize_t token_end(const Py_UCS4* s, Py_ssize_t start, Py_ssize_t i) noexcept:
    """A token ends at a space, at a terminator that needs no space, or between two HTML tags."""
    while not kind(s[i]) & SPACE:
        i += 1
        if needs_no_space(s[i - 1]) and not is_khmer_et_cetera(s, i - 1):
            while is_terminator(s[i]) or is_closer(s[i]) and s[i] not in "“‘«‹":
                i += 1
            break
        if s[i] == "<" and s[i - 1] == ">" and kind(s[i + 1]) & LETTER:
            if markup_start(s, start, i) < i:
                break
    return i


cdef inline Py_ssize_t unspaced_head_end(const Py_UCS4* s, Py_ssize_t start) noexcept:
    """Returns the end of the first Chinese or Japanese character near a token's start, or 0.

    Such a token may be a whole sentence. Only this much of it is used to judge the preceding gap,
    so that a stream need not wait for the rest.
    """
    cdef Py_ssize_t i = start
    while i - start < MAX_WORD_LENGTH and not kind(s[i]) & SPACE:
        if needs_no_space(s[i]) or s[i] == "<" and s[i + 1] == "/":  # The token may end here.
            return 0
        i += 1
        if is_kana_or_ideograph(s[i - 1]):
            return 0 if s[start] == "[" and s[start + 1] == "^" else i  # "[^" is a footnote mark.
    return 0


cdef RawToken token_before(const Py_UCS4* s, Py_ssize_t end, Py_ssize_t floor) noexcept:
    """Returns the last token between `floor` and `end`. It may be empty."""
    while end > floor and kind(s[end - 1]) & SPACE:
        end -= 1
    cdef Py_ssize_t start = end
    while start > floor and not kind(s[start - 1]) & SPACE:
        start -= 1
    cdef RawToken token = token_from(s, start)
    return token if token.end == end else read_token(s, start, end)


cdef inline uint64_t opening_word(const Py_UCS4* s, const RawToken* token) noexcept:
    """Hashes a token without its clitic: the "It" of "It's", but all of "Don't"."""
    cdef Py_ssize_t i = token.first
    if token.plain:
        return token.key
    while i < token.last and i - token.first < MAX_WORD_LENGTH and kind(s[i]) & LETTER:
        i += 1
    if is_apostrophe(s[i]) and s[i + 1] != "t":
        return hash_word(s, token.first, i)
    return token.key


cdef inline uint8_t initial_kind(const Py_UCS4* s, const RawToken* token) noexcept:
    """Returns UPPER, LOWER, DIGIT or 0. A letter of a caseless script counts as UPPER."""
    if token.first == token.last:
        return 0
    return (kind(s[token.first]) & (LOWER | DIGIT)) or UPPER


cdef inline Case case_of(const Py_UCS4* s, const RawToken* token) noexcept:
    cdef uint8_t first = kind(s[token.first]), last = kind(s[token.last - 1])
    if token.first == token.last or not first & last & LETTER:
        return Case.UNCASED
    return Case.LOWERCASE if first & LOWER else Case.CAPITALIZED if last & LOWER else Case.CAPITALS


cdef inline bint is_short(const RawToken* token) noexcept:
    return token.end - token.start <= MAX_WORD_LENGTH


cdef inline bint ends_plainly(const Py_UCS4* s, const RawToken* token) noexcept:
    """Whether it ends in a letter, a digit or a comma, and has no terminator before a footnote."""
    return not token.mark_end and (kind(s[token.end - 1]) & ALNUM or s[token.end - 1] == ",")


cdef inline bint is_lowercase_word(const Py_UCS4* s, const RawToken* token) noexcept:
    """Whether it is a plain lowercase word, and not a list marker such as "b."."""
    return token.plain and kind(s[token.start]) & LOWER and token.last - token.first > 1


cdef inline bint is_social_tag(const Py_UCS4* s, const RawToken* token) noexcept:
    """Whether it is a mention or a hashtag."""
    return (
        token.first > token.start and s[token.first - 1] in "@#" and kind(s[token.first]) & LETTER
    )


cdef inline bint is_link(const Py_UCS4* s, const RawToken* token) noexcept:
    cdef Py_ssize_t colon = skip(s, token.first, LOWER)
    return colon > token.first and s[colon] == ":" and s[colon + 1] == "/"


cdef bint is_amount(const Py_UCS4* s, const RawToken* token) noexcept:
    """Whether it is a number such as 42, $18 or 1,200.50."""
    cdef Py_ssize_t i
    for i in range(token.first, token.last):
        if not (kind(s[i]) & DIGIT or s[i] in ",."):
            return False
    return token.first < token.last


cdef inline bint is_roman_numeral(const Py_UCS4* s, const RawToken* token) noexcept:
    """Whether it is a numeral up to XXXIX. With L, C, D or M it is more often an acronym."""
    cdef Py_ssize_t i = token.first
    while s[i] in "IVX":
        i += 1
    return token.first < i == token.last


cdef inline bint is_caseless(Py_UCS4 c) noexcept:
    """Whether it is a letter of a script with no capitals."""
    return kind(c) & (LETTER | UPPER | LOWER) == LETTER


cdef inline bint is_verse(const Py_UCS4* s, const RawToken* token) noexcept:
    """Whether it looks like 8:28, which is how Bibles and some journals are cited."""
    cdef Py_ssize_t colon = skip(s, token.start, DIGIT)
    return colon > token.start and s[colon] == ":" and kind(s[colon + 1]) & DIGIT


cdef inline bint is_emoticon(const Py_UCS4* s, const RawToken* token) noexcept:
    """Whether it is an emoticon, or starts with an emoji."""
    cdef Py_ssize_t size = token.end - token.start
    if s[token.start] in ":;=":
        return 2 <= size <= MAX_EMOTICON_LENGTH and s[token.end - 1] in ")(DPp/]O*"
    return is_pictograph(s[token.start]) or (s[token.start] == "^" and size == 3)


cdef bint trails_sentence(const Py_UCS4* s, const RawToken* token) noexcept:
    """Whether it belongs to the previous sentence, as a citation, an emoticon or a mark does."""
    cdef Py_ssize_t i, end = token.end, size = token.end - token.start
    cdef Py_UCS4 c = s[token.start]
    if kind(c) & ALNUM:
        return False
    if c == "'" and s[token.start + 1] == "'" and size == 2:
        return True
    if c == "[" and s[token.start + 1] in ".…" and s[end - 1] == "]" and size <= 5:
        return True
    if is_emoticon(s, token) and not is_pictograph(c):
        return True
    while c == "[" and end > token.start:
        i = footnote_start(s, token.start, end)
        if i >= end:
            break
        end = i - (s[i - 1] in ",–-" and i > token.start)
    for i in range(token.start, end):
        if not (s[i] in ".!?)]”»།༎" or is_pictograph(s[i]) or kind(s[i]) & MARK):
            return False
    return True

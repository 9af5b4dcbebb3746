# Recognizers for tokens that are known by their shape. Each takes a start and returns the end,
# or 0 where there is no match. A failed search is bounded, which keeps the whole scan linear.

cdef enum:
    MAX_NAME_LENGTH = 128  # It applies to a host, a mailbox or a file name.
    MAX_DIGIT_PATTERN_LENGTH = 24  # It applies to a date or a telephone number.
    MAX_PATH_LENGTH = 256
    MAX_SCHEME_LENGTH = 12
    MAX_TAG_NUMBER_LENGTH = 8  # It limits the digits that start a hashtag: #2026goals.
    MAX_HOURS_LENGTH = 5  # It limits the 10 of 10:30, or the 10:30 of 10:30:15.

cdef enum:  # These are code points.
    JOINER = 0x200D
    EMOJI_STYLE = 0xFE0F
    KEYCAP = 0x20E3
    FIRST_ARROW = 0x2190  # It is also the first symbol that a zero-width joiner may join.


cdef inline bint is_ascii_alnum(Py_UCS4 c) noexcept:
    return c < 128 and kind(c) & ALNUM


cdef inline bint is_capitalized(const Py_UCS4* s, Py_ssize_t i) noexcept:
    return kind(s[i]) & UPPER and kind(s[i + 1]) & LOWER


cdef Py_ssize_t path_end(const Py_UCS4* s, Py_ssize_t i) noexcept:
    """Scans the rest of a URL, excluding the punctuation or bracket that closes its sentence."""
    cdef Py_ssize_t end = i, depth = 0
    while not kind(s[i]) & SPACE and s[i] not in '<>"`|\\^':
        if s[i] >= 128 and not kind(s[i]) & WORDLIKE or s[i] < 32:
            break
        if s[i] in "([{":
            depth += 1
        elif s[i] in ")]}":
            if not depth:
                break
            depth -= 1
        i += 1
        if s[i - 1] not in ".,;:!?'*([{":
            end = i
    return end


cdef Py_ssize_t labels_end(const Py_UCS4* s, Py_ssize_t start) noexcept:
    """Scans letters and digits joined by single dots, hyphens and underscores."""
    cdef Py_ssize_t i = start
    while i - start < MAX_NAME_LENGTH:
        if kind(s[i]) & WORDLIKE or (s[i] in ".-_" and i > start and kind(s[i + 1]) & ALNUM):
            i += 1
        else:
            return i
    return 0


cdef Py_ssize_t email_end(const Py_UCS4* s, Py_ssize_t start) noexcept:
    cdef Py_ssize_t i = start, end
    while i - start < MAX_NAME_LENGTH and (
        kind(s[i]) & WORDLIKE or s[i] in "_%+-" or (s[i] in ".'" and kind(s[i + 1]) & ALNUM)
    ):
        i += 1
    if s[i] == "." and s[i + 1] == "." and s[i + 2] == ".":  # Archives elide part of a mailbox.
        i += 3
    if s[i] != "@" or not kind(s[i + 1]) & ALNUM:
        return 0
    end = labels_end(s, i + 1)
    return end if end and kind(s[end - 1]) & LETTER else 0


cdef Py_ssize_t scheme_url_end(const Py_UCS4* s, Py_ssize_t start) noexcept:
    cdef Py_ssize_t i = start, end
    while i - start < MAX_SCHEME_LENGTH and is_ascii_alnum(s[i]):
        i += 1
    if s[i] != ":":
        return 0
    if s[i + 1] == "/" and s[i + 2] == "/":
        end = path_end(s, i + 3)
        return end if end > i + 3 else i + 3
    return email_end(s, i + 1) if hash_word(s, start, i) == MAILTO else 0


cdef Py_ssize_t dotted_name_end(
    WordTable table, const Py_UCS4* s, Py_ssize_t start, TokenRule* rule
) noexcept:
    """Scans a web address without a scheme, a file name, or a name such as comp.lang.python."""
    cdef Py_ssize_t end = labels_end(s, start), i, last = 0, dots = 0, best = 0
    cdef bint www = s[start + 3] == "." and hash_word(s, start, start + 3) == WWW
    cdef bint lower = True
    cdef bint short = True  # All the labels are short, as in "a.m" and "p.s."
    cdef uint32_t flags
    for i in range(start, end + 1):
        lower = lower and (i == end or not kind(s[i]) & (UPPER | DIGIT))
        if i < end and s[i] != ".":
            continue
        short = short and i - (last or start) <= 2
        # "stop.Net income" has a missing space, whereas "example.net" and "EXAMPLE.NET" are names.
        if last and not is_capitalized(s, last):
            flags = look_up(table, hash_word(s, last, i))
            if flags & (Flag.DOMAIN | Flag.EXTENSION):
                best = i
                rule[0] = URL if flags & Flag.DOMAIN else FILE_NAME
        if i < end:
            last = i + 1
            dots += 1
    # For example, youtu.be/a.
    cdef bint has_country_and_path = s[end] == "/" and lower and end - last == 2
    if dots and not short and (www or has_country_and_path):
        best, rule[0] = end, URL
    if best and rule[0] == URL:
        if s[best] == ":" and kind(s[best + 1]) & DIGIT:
            best = skip(s, best + 1, DIGIT)
        if s[best] == "/" or (s[best] in "?#" and kind(s[best + 1]) & LOWER):
            best = path_end(s, best)
    elif not best and dots >= 2 and lower and not short:
        best, rule[0] = end, WORD
    return best


cdef Py_ssize_t digit_pattern_end(
    WordTable table, const Py_UCS4* s, Py_ssize_t start, TokenRule* rule
) noexcept:
    """Scans a date, fraction, telephone number or postcode, using the shapes in common.txt."""
    cdef Py_ssize_t i = start
    cdef uint64_t shape = SEED
    cdef bint is_joined = False
    while i - start < MAX_DIGIT_PATTERN_LENGTH:
        if s[i] in "-/" and kind(s[i + 1]) & DIGIT:
            is_joined = True
        elif not kind(s[i]) & DIGIT:
            break
        shape = hash_step(shape, "0" if kind(s[i]) & DIGIT else s[i])
        i += 1
    if not is_joined or kind(s[i]) & DIGIT or (s[i] in ".,:" and kind(s[i + 1]) & DIGIT):
        return 0
    cdef uint32_t flags = look_up(table, shape)
    if flags & Flag.UNLESS_ROUND and is_round_range(s, start, i):
        return 0
    rule[0] = DATE if flags & Flag.DATE_SHAPE else PHONE if flags & Flag.PHONE_SHAPE else NUMBER
    return i if flags & (Flag.DATE_SHAPE | Flag.PHONE_SHAPE | Flag.NUMBER_SHAPE) else 0


cdef inline bint is_round_range(const Py_UCS4* s, Py_ssize_t start, Py_ssize_t end) noexcept:
    """Whether digits are a range such as 500-1000 or 1-2000, and not a number like 555-0100."""
    cdef Py_ssize_t first_end = skip(s, start, DIGIT)
    cdef bint is_first_round = s[first_end - 1] == "0" or first_end - start == 1
    return is_first_round and s[end - 2] == "0" and s[end - 1] == "0"


cdef Py_ssize_t number_end(
    const Py_UCS4* s, Py_ssize_t i, bint any_comma, bint spaced, bint split_ratios, TokenRule* rule
) noexcept:
    """Scans digits and separators. In English, a comma must separate thousands to be included."""
    cdef Py_ssize_t start = i
    rule[0] = NUMBER
    i = skip(s, i, DIGIT)
    spaced = spaced and 0 < i - start <= 3
    while kind(s[i + 1]) & DIGIT:
        if s[i] == ",":
            if not (any_comma or group_of(s, i + 1, 3) or (group_of(s, i + 1, 2) and lakh(s, i))):
                break
        elif s[i] in " \xa0\u202f":
            if not (spaced and group_of(s, i + 1, 3)):
                break
        elif s[i] == ":":
            if split_ratios and (group_of(s, i + 1, 3) or s[i + 2] == "," or s[i + 3] == ","):
                if kind(s[i + 3]) & DIGIT or s[i + 3] == "," and group_of(s, i + 4, 3):  # 1:200
                    break
            rule[0] = TIME if i - start <= MAX_HOURS_LENGTH and group_of(s, i + 1, 2) else NUMBER
        elif s[i] != ".":
            break
        spaced = spaced and kind(s[i]) & SPACE
        i = skip(s, i + 1, DIGIT)
    return i


cdef inline bint group_of(const Py_UCS4* s, Py_ssize_t i, int size) noexcept:
    cdef int k
    for k in range(size):
        if not kind(s[i + k]) & DIGIT:
            return False
    return not kind(s[i + size]) & DIGIT


cdef inline bint lakh(const Py_UCS4* s, Py_ssize_t i) noexcept:
    """Whether a comma belongs to Indian digit grouping, as in 1,00,000."""
    return s[i + 3] == "," and group_of(s, i + 4, 3)


cdef inline bint is_currency(Py_UCS4 c) noexcept:
    return c in "$¢£¥" or "₠" <= c <= "\u20c0"


cdef inline bint is_flag_letter(Py_UCS4 c) noexcept:
    return "🇦" <= c <= "🇿"


cdef Py_ssize_t emoji_end(const Py_UCS4* s, Py_ssize_t i) noexcept:
    """Scans one emoji with its modifiers: a flag, a keycap, or a zero-width joiner sequence."""
    if is_flag_letter(s[i]) and is_flag_letter(s[i + 1]):
        return skip(s, i + 2, MARK)
    if not (is_pictograph(s[i]) or s[i + 1] == EMOJI_STYLE or s[i + 1] == KEYCAP):
        return 0
    i = skip(s, i + 1, MARK)
    while s[i - 1] == JOINER and s[i] >= FIRST_ARROW and kind(s[i]) & SYMBOL:
        i = skip(s, i + 1, MARK)
    return i


cdef Py_ssize_t social_tag_end(const Py_UCS4* s, Py_ssize_t start) noexcept:
    """Scans a hashtag or a mention. "#1" and "a@b" are neither."""
    cdef Py_ssize_t i = start + 1
    while i - start < MAX_TAG_NUMBER_LENGTH and (kind(s[i]) & DIGIT or s[i] == "_"):
        i += 1
    if not kind(s[i]) & LETTER or (s[start] == "@" and kind(s[start - 1]) & WORDLIKE):
        return 0
    while kind(s[i]) & WORDLIKE or s[i] == "_":
        i += 1
    return i


cdef Py_ssize_t reference_end(const Py_UCS4* s, Py_ssize_t start) noexcept:
    """Scans one or more numeric character references that were left in the text: &#39;&#39;"""
    cdef Py_ssize_t i = start, end = 0
    while s[i] == "&" and s[i + 1] == "#" and kind(s[i + 2]) & DIGIT:
        i = skip(s, i + 2, DIGIT)
        if s[i] != ";":
            break
        end = i = i + 1
    return end


cdef Py_ssize_t time_stamp_end(const Py_UCS4* s, Py_ssize_t i) noexcept:
    """Scans the rest of 2024-01-05T10:00:00.5+01:00, starting after the date."""
    if s[i] != "T" or not group_of(s, i + 1, 2) or s[i + 3] != ":" or not group_of(s, i + 4, 2):
        return 0
    i += 6
    while s[i] in ":.," and kind(s[i + 1]) & DIGIT:
        i = skip(s, i + 1, DIGIT)
    if s[i] in "+-" and kind(s[i + 1]) & DIGIT:
        i = skip(s, i + 1, DIGIT)
        return i + 3 if s[i] == ":" and group_of(s, i + 1, 2) else i
    return i + (s[i] == "Z")


cdef Py_ssize_t file_path_end(WordTable table, const Py_UCS4* s, Py_ssize_t start) noexcept:
    """Scans /usr/bin, ~/notes, ./run, C:\\Users\\pat or src/main.py, but not and/or or /r."""
    cdef Py_ssize_t i = start, end = 0, parts = 0, dot = 0
    cdef bint is_rooted = True
    if kind(s[i]) & UPPER and s[i + 1] == ":" and s[i + 2] in "\\/":
        i, parts = i + 2, 1
    elif s[i] in "~." and (s[i + 1] == "/" or s[i] == "." == s[i + 1] and s[i + 2] == "/"):
        i, parts = i + 1 + (s[i + 1] == "."), 1
    elif s[i] == "\\" and s[i + 1] == "\\":
        i += 1
    elif s[i] != "/":
        is_rooted = False
    while i - start < MAX_PATH_LENGTH:
        if kind(s[i]) & WORDLIKE or s[i] == "_":
            end = i + 1
        elif s[i] in "/\\" and s[i + 1] not in "/\\":
            parts, dot = parts + (kind(s[i + 1]) & ALNUM != 0 or s[i + 1] in "._"), 0
            end = i + 1 if end else 0
        elif s[i] == ".":
            dot = i + 1 if kind(s[i + 1]) & ALNUM else dot
        elif s[i] not in "-+~":
            break
        i += 1
    if i - start == MAX_PATH_LENGTH or not parts:
        return 0
    if dot and look_up(table, hash_word(s, dot, end)) & Flag.EXTENSION:
        return end
    return end if is_rooted and parts > 1 else 0


cdef Py_ssize_t doi_end(const Py_UCS4* s, Py_ssize_t i) noexcept:
    """Scans a DOI such as 10.1371/journal.pgen.0020216, with or without "doi:"."""
    if s[i + 3] == ":" and hash_word(s, i, i + 3) == DOI:
        i += 4
    if not (s[i] == "1" and s[i + 1] == "0" and s[i + 2] == "." and group_of(s, i + 3, 4)):
        return 0
    return path_end(s, i + 7) if s[i + 7] == "/" and kind(s[i + 8]) & ALNUM else 0


cdef inline bint is_keycap(const Py_UCS4* s, Py_ssize_t i) noexcept:
    return s[i + 1] == KEYCAP or s[i + 1] == EMOJI_STYLE and s[i + 2] == KEYCAP

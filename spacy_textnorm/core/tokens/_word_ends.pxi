# Finds the end of a word or a number, which depends on the style and on the language's table.

cdef enum:
    MAX_LISTED_LENGTH = 32  # No word in a table has more letters.
    MAX_AFFIX_LENGTH = 12
    MAX_ORDINAL_DIGITS = 3
    # It limits a number's suffix, as in 4th. A longer lowercase run is a word: 4people.
    MAX_SUFFIX_LENGTH = 3


cdef struct Style:
    bint split_clitics
    bint split_hyphens
    bint split_slashes
    bint split_units  # Split 10kg, and the ratio 1:200.
    bint whole_amounts  # Keep $5 and 5% whole.
    bint mixed_marks  # Keep ?!? whole.
    bint any_comma  # Read 1,5 as one number.
    bint spaced_thousands
    bint ordinal_period  # Keep the period of the German "am 3. Mai".
    bint hyphenated_clitics
    bint letter_apostrophe  # Treat U+02BC as an apostrophe.
    bint split_periods  # Make every period a token, as the Czech and Polish treebanks do.


cdef inline Py_ssize_t short_run_end(const Py_UCS4* s, Py_ssize_t start) noexcept:
    """Returns the end of a word, looking no further than the longest word in a table."""
    cdef Py_ssize_t i = start
    while i - start < MAX_LISTED_LENGTH and kind(s[i]) & WORDLIKE:
        i += 1
    return i


cdef inline uint32_t flags_at(WordTable table, const Py_UCS4* s, Py_ssize_t i) noexcept:
    return look_up(table, hash_word(s, i, short_run_end(s, i)))


cdef Py_ssize_t clitic_end(WordTable table, const Py_UCS4* s, Py_ssize_t apostrophe) noexcept:
    if flags_at(table, s, apostrophe + 1) & Flag.CLITIC:
        return short_run_end(s, apostrophe + 1)
    return 0


cdef Py_ssize_t hyphenated_clitic_end(WordTable table, const Py_UCS4* s, Py_ssize_t i) noexcept:
    """Scans the -moi of donne-moi, or the -t-il of a-t-il."""
    if fold(s[i + 1]) == "t" and s[i + 2] == "-":
        i += 2
    if not flags_at(table, s, i + 1) & Flag.HYPHEN_CLITIC:
        return 0
    i = short_run_end(s, i + 1)
    # In Aix-la-Chapelle, "la" is part of a name and not a pronoun.
    if s[i] == "-" and not flags_at(table, s, i + 1) & Flag.HYPHEN_CLITIC:
        return 0
    return i


cdef inline bint is_negation(WordTable table, const Py_UCS4* s, Py_ssize_t i) noexcept:
    return (
        fold(s[i]) == "n" and is_apostrophe(s[i + 1]) and fold(s[i + 2]) == "t"
        and not kind(s[i + 3]) & WORDLIKE and look_up(table, NOT) & Flag.CLITIC
    )


cdef Py_ssize_t short_year_end(const Py_UCS4* s, Py_ssize_t i) noexcept:
    """Scans '68 or '90s, but not the quoted '68'."""
    if not group_of(s, i + 1, 2):
        return 0
    i += 4 if s[i + 3] == "s" else 3
    if kind(s[i]) & WORDLIKE or is_apostrophe(s[i]) or (s[i] in ".," and kind(s[i + 1]) & DIGIT):
        return 0
    return i


cdef inline Py_ssize_t letters_end(const Py_UCS4* s, Py_ssize_t start, Py_ssize_t i) noexcept:
    """Scans letters, digits and accents. A keycap's digit is an emoji, and ends the word."""
    while kind(s[i]) & WORDLIKE and not (i > start and kind(s[i]) & DIGIT and is_keycap(s, i)):
        i += 1
    return i


cdef Py_ssize_t word_end(
    WordTable table, const Style* style, const Py_UCS4* s, Py_ssize_t start, Py_ssize_t i
) noexcept:
    """Scans runs of letters and digits from i, and the marks that join them into one word."""
    cdef Py_ssize_t part = start, after, end
    while True:
        i = letters_end(s, start, i)
        after = i + 1
        if s[i] == "_":
            while s[after] == "_" and after - i < 3:
                after += 1
        if not kind(s[after]) & ALNUM:
            return i
        if is_apostrophe(s[i]):
            if i - part < MAX_AFFIX_LENGTH and look_up(table, hash_word(s, part, i)) & Flag.ELISION:
                if part == start:
                    return after
            elif style.split_clitics and i - 1 > start and is_negation(table, s, i - 1):
                return i - 1
            elif style.split_clitics and clitic_end(table, s, i):
                return i
            elif not kind(s[after]) & LETTER:
                return i
        elif s[i] in "-‐‑":
            if style.hyphenated_clitics and hyphenated_clitic_end(table, s, i):
                return i
            if style.split_hyphens and not (
                i - part < MAX_AFFIX_LENGTH and look_up(table, hash_word(s, part, i)) & Flag.PREFIX
                or flags_at(table, s, after) & Flag.SUFFIX
            ):
                return i
        elif s[i] == "&":
            if not joins_initials(s, part, i):
                return i
        elif s[i] in ":*":  # Kund:innen, EU:n
            if not (kind(s[after]) & LOWER and flags_at(table, s, after) & Flag.AFTER_COLON):
                return i
        elif s[i] == "/":
            if style.split_slashes:
                return i
        elif s[i] in ".," and kind(s[i - 1]) & DIGIT and kind(s[after]) & DIGIT:
            if s[i] == "," and not (style.any_comma and group_of(s, after, 3)):  # v2.0.1
                return i
        elif s[i] not in "_·":
            return i
        if s[i] in "-‐‑/" and (end := initialism_end(s, after)):  # anti-U.S.
            return end
        part = i = after


cdef inline bint joins_initials(const Py_UCS4* s, Py_ssize_t start, Py_ssize_t i) noexcept:
    """Whether an ampersand joins initials, as in AT&T and r&b but not in Smith&Sons."""
    cdef Py_ssize_t end = short_run_end(s, i + 1)
    if i - start > 4 or end - i > 4 or not kind(s[i + 1]) & LETTER:
        return False
    return (kind(s[i - 1]) & kind(s[i + 1]) & UPPER) or (i - start <= 2 and end - i == 2)


cdef Py_ssize_t lexical_end(
    WordTable table, const Style* style, Text text, Py_ssize_t start, TokenRule* rule
) noexcept:
    """Returns the end of a token that starts with a letter."""
    cdef const Py_UCS4* s = text.chars
    cdef Py_ssize_t end
    if is_negation(table, s, start):
        rule[0] = CLITIC
        return start + 3
    end = 0 if style.split_periods else initialism_end(s, start)
    if end and not (
        look_up(table, hash_word(s, start, end - (s[end - 1] == "."))) & Flag.NO_ABBREVIATION
    ):
        if not style.split_hyphens and s[end] == "-" and kind(s[end + 1]) & ALNUM:
            rule[0] = WORD
            return word_end(table, style, s, start, end + 1)
        rule[0] = ABBREVIATION
        return end
    end = word_end(table, style, s, start, start)
    if s[end] == "." and end - start < MAX_LISTED_LENGTH and not style.split_periods:
        if keeps_period(table, text, capitalized_part(s, start, end), end):
            rule[0] = ABBREVIATION
            return end + 1
    rule[0] = WORD
    # The hyphen marks a word that the speaker broke off, or a suspended prefix: "pre- and
    # post-war".
    if end - start >= MAX_LISTED_LENGTH:
        return end
    if s[end] == "-" and (kind(s[end + 1]) & SPACE or s[end + 1] == ","):
        if not style.split_hyphens or look_up(table, hash_word(s, start, end)) & Flag.PREFIX:
            return end + 1
        if is_fragment(s, start, end):
            return end + 1
    return end


cdef Py_ssize_t capitalized_part(const Py_UCS4* s, Py_ssize_t start, Py_ssize_t end) noexcept:
    """Returns the start of "Gov" in "ex-Gov". For any other word, returns its start."""
    cdef Py_ssize_t i = end
    while i > start and kind(s[i - 1]) & LOWER:
        i -= 1
    return i - 1 if start + 2 < i < end and s[i - 2] == "-" and kind(s[i - 1]) & UPPER else start


cdef bint is_fragment(const Py_UCS4* s, Py_ssize_t start, Py_ssize_t end) noexcept:
    """Whether a word is a single letter, or a few letters without a vowel."""
    cdef Py_ssize_t i
    if end - start == 1:
        return s[start] != "I"
    for i in range(start + 1, end):
        if s[i] in "aeiouy" or not kind(s[i]) & LOWER:
            return False
    return end - start <= 3 and fold(s[start]) not in "aeiou"


cdef bint keeps_period(WordTable table, Text text, Py_ssize_t start, Py_ssize_t end) noexcept:
    """Whether the period after a word is part of it. Doubtful cases look at the next word."""
    cdef const Py_UCS4* s = text.chars
    cdef uint32_t flags = look_up(table, hash_word(s, start, end))
    cdef Py_ssize_t after = end + 1
    if flags & Flag.NO_ABBREVIATION or (s[after] == "." and s[after + 1] == "."):
        return False
    if flags & Flag.ABBREVIATION and (end - start > 1 or not kind(s[start]) & UPPER):
        return True
    if end - start > 1 and not flags & (Flag.BEFORE_NUMBER | Flag.IF_CAPITALIZED):
        return False
    after = phrase_gap_end(text, after)
    if not after:
        return False
    if flags & Flag.BEFORE_NUMBER and (kind(s[after]) & DIGIT or s[after] in "#$£€"):
        return True
    if not kind(s[start]) & UPPER or not (end - start == 1 or flags & Flag.IF_CAPITALIZED):
        return False
    if not kind(s[after]) & UPPER:
        return kind(s[after]) & ALNUM and s[start] != "I" or s[after] in ",;:&"
    if s[after + 1] == ".":
        return True
    if s[start] == "I" and end - start == 1 and not follows_capital(s, start):
        return False
    return not flags_at(table, s, after) & Flag.STARTER


cdef bint follows_capital(const Py_UCS4* s, Py_ssize_t start) noexcept:
    """Whether the word before begins with a capital, as in "Albert I. Jones"."""
    cdef Py_ssize_t i = start - 2
    while start - i < MAX_LISTED_LENGTH and kind(s[i]) & LOWER:
        i -= 1
    return kind(s[i]) & UPPER or s[i] == "."


cdef Py_ssize_t numeric_end(
    WordTable table, const Style* style, Text text, Py_ssize_t start, TokenRule* rule
) noexcept:
    """Returns the end of a token that starts with a digit."""
    cdef const Py_UCS4* s = text.chars
    cdef Py_ssize_t end = digit_pattern_end(table, s, start, rule), after
    if end and rule[0] == DATE and (after := time_stamp_end(s, end)):
        return after
    if end and not kind(s[end]) & LETTER and (style.split_hyphens or s[end] != "-"):
        return end
    end = numeric_end_from(table, style, s, start, rule)
    cdef bint may_be_ordinal = end - start <= MAX_ORDINAL_DIGITS and rule[0] == NUMBER
    if style.ordinal_period and s[end] == "." and may_be_ordinal:
        after = phrase_gap_end(text, end + 1)
        if after and (kind(s[after]) & LOWER or flags_at(table, s, after) & Flag.AFTER_ORDINAL):
            rule[0] = ABBREVIATION
            return end + 1
    return end


cdef inline bint is_label(
    const Py_UCS4* s, Py_ssize_t start, Py_ssize_t letter, Py_ssize_t end
) noexcept:
    """Whether a small number and a capital form a label such as 4B. $4B is an amount instead."""
    if end - letter > 1 or not kind(s[letter]) & UPPER or is_currency(s[start - 1]):
        return False
    return skip(s, start, DIGIT) == letter and letter - start <= (1 if s[letter] in "KMX" else 2)


cdef Py_ssize_t numeric_end_from(
    WordTable table, const Style* style, const Py_UCS4* s, Py_ssize_t start, TokenRule* rule
) noexcept:
    cdef Py_ssize_t end = number_end(
        s, start, style.any_comma, style.spaced_thousands, style.split_units, rule
    )
    cdef Py_ssize_t after
    if style.whole_amounts and s[end] == "%":
        rule[0] = PERCENTAGE
        return end + 1
    if style.whole_amounts and is_currency(s[end]) and not kind(s[end + 1]) & DIGIT:
        rule[0] = PRICE
        return end + 1
    if s[end - 1] == "0" and is_apostrophe(s[end]) and s[end + 1] == "s":  # the 1990's
        if not kind(s[end + 2]) & WORDLIKE:
            return end + 2
    if style.split_units and kind(s[end]) & LETTER:
        after = short_run_end(s, end)
        if (
            flags_at(table, s, end) & Flag.UNIT and not is_label(s, start, end, after)
            or after - end > MAX_SUFFIX_LENGTH and skip(s, end, LOWER) == after
        ):
            return end
        if fold(s[end]) in "ap" and s[end + 1] == "." and fold(s[end + 2]) == "m":
            return end
    after = word_end(table, style, s, start, end)
    if after > end:
        rule[0] = WORD
    return max(after, end)

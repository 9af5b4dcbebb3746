# Classifies the line that starts at an offset. Every character is read through `at`, which records
# any read past the end of the text. That tells a stream whether more text could change the answer.

cdef enum:
    CODE_INDENT = 4
    MAX_HASHES = 6
    MIN_RUN_LENGTH = 3  # marks in a fence or a ruler
    MAX_LABEL_LENGTH = 32
    MAX_LABEL_WORDS = 4
    MAX_LABEL_IDEOGRAPHS = 10
    MAX_STAMP_LENGTH = 24  # "Jan 12 10:00:00"
    STRIDE = 32
    PROSE_WORDS = 6


cdef inline Py_UCS4 at(LineReader* r, Py_ssize_t i) noexcept:
    """Returns the character at i. The end of the text reads as a line break."""
    if i < r.length:
        return r.s[i]
    r.ran_out = True
    return "\n"


cdef inline bint is_break(Py_UCS4 c) noexcept:
    return c in "\n\r\x0b\x0c\x85\u2028\u2029"


cdef inline bint is_blank(Py_UCS4 c) noexcept:
    return kind(c) & SPACE and not is_break(c)


cdef inline bint is_plain_ascii(const LineReader* r, Py_ssize_t start) noexcept:
    """Whether the next STRIDE characters are all printable ASCII. The compiler vectorizes this."""
    cdef uint8_t outside = 0
    cdef Py_ssize_t i
    if r.narrow != NULL:
        for i in range(STRIDE):
            outside |= <uint8_t>(r.narrow[start + i] - 32) >= 96
    else:
        for i in range(STRIDE):
            outside |= <unsigned int>r.s[start + i] - 32 >= 96
    return not outside


cdef Py_ssize_t line_end(LineReader* r, Py_ssize_t i) noexcept:
    cdef Py_ssize_t stop
    while True:
        while i + STRIDE <= r.length and is_plain_ascii(r, i):
            i += STRIDE
        if STRIDE <= r.length < i + STRIDE and is_plain_ascii(r, r.length - STRIDE):
            i = max(i, r.length)
        stop = i + STRIDE
        while i < stop:
            if is_break(at(r, i)):
                return i
            i += 1


cdef Py_ssize_t short_line_end(LineReader* r, Py_ssize_t start) noexcept:
    """Returns the end of the line, or 0 if the line is long."""
    cdef Py_ssize_t i
    for i in range(start, start + MAX_LINE_LENGTH):
        if is_break(at(r, i)):
            return i
    return 0


cdef inline Py_ssize_t next_line(LineReader* r, Py_ssize_t end) noexcept:
    return end + 1 + (at(r, end) == "\r" and at(r, end + 1) == "\n")


cdef inline Py_ssize_t run_end(LineReader* r, Py_ssize_t i) noexcept:
    cdef Py_UCS4 c = at(r, i)
    while at(r, i) == c and i < r.length:
        i += 1
    return i


cdef inline Py_ssize_t blanks_end(LineReader* r, Py_ssize_t i) noexcept:
    while is_blank(at(r, i)):
        i += 1
    return i


cdef Line bare_line(LineReader* r, Py_ssize_t i) noexcept:
    """Reads only a line's margin: its indentation, and any > marks."""
    cdef Line line = Line(TEXT, blanks_end(r, i), 0, 0, 0, 0, Marker(0, 0, 0), False)
    cdef Py_ssize_t body = line.start
    while at(r, body) == ">" and r.lines == WRAPPED and is_quote_mark(r, body):
        line.depth, i = line.depth + 1, body + 1 + (at(r, body + 1) == " ")
        body = blanks_end(r, body + 1)
    line.body = body
    for i in range(i, min(body, i + MAX_LINE_LENGTH)):
        line.indent += CODE_INDENT if r.s[i] == "\t" else 1
    if is_break(at(r, body)):
        line.kind = BLANK
    return line


cdef inline bint is_quote_mark(LineReader* r, Py_ssize_t i) noexcept:
    """Whether a > quotes its line. It does not in ">:(", in ">5", or in Python's prompt."""
    cdef Py_UCS4 after = at(r, i + 1)
    if after == ">" and at(r, i + 2) == ">" and at(r, i + 3) == " " and r.s[i - 1] != ">":
        return False
    return kind(after) & (SPACE | LETTER) or after in ">*_`[\"“"


cdef Line read_line(LineReader* r, Py_ssize_t start) noexcept:
    cdef Line line = bare_line(r, start)
    cdef Py_ssize_t i = line.body
    cdef Py_UCS4 c = at(r, i)
    if line.kind == BLANK or r.lines != WRAPPED:
        return line
    if not kind(c) & LETTER:
        line.kind = marked_kind(r, i)
    if line.kind == TEXT and read_marker(r, &line):
        line.kind = ITEM
    elif line.kind == TEXT and has_time_stamp(r, i):
        line.kind = LOG
    elif line.kind == TEXT:
        line.label_end = label_end(r, i)
        line.kind = FIELD if line.label_end else TEXT
    return line


cdef BlockKind marked_kind(LineReader* r, Py_ssize_t i) noexcept:
    """Returns a line's kind if its first marks determine it, and otherwise TEXT."""
    cdef Py_UCS4 c = at(r, i)
    cdef Py_ssize_t width = run_end(r, i) - i
    if c == "#" and width <= MAX_HASHES and is_blank(at(r, i + width)):
        return HEADING if short_line_end(r, i) else TEXT
    if c in "`~" and width >= MIN_RUN_LENGTH and opens_fence(r, i, width):
        return FENCE
    if c == "|" or (c in "-:" and is_made_of(r, i, "-:| ") and count(r, i, "|")):
        return ROW
    if c in "-=_*~^" and is_made_of(r, i, "-=_*~^ ") and count(r, i, c) >= MIN_RUN_LENGTH:
        return RULER
    if c == ">" and width == 3:
        return CODE
    if c == "<" and is_tag_line(r, i) or c == "[" and is_link_definition(r, i):
        return MARKUP
    return TEXT


cdef bint opens_fence(LineReader* r, Py_ssize_t i, Py_ssize_t width) noexcept:
    """Whether a run of ` or ~ opens fenced code, and is not inline code or a long wavy ruler."""
    if not short_line_end(r, i) or count(r, i + width, r.s[i]):
        return False
    return r.s[i] == "`" or width <= MIN_RUN_LENGTH + 1


cdef bint is_made_of(LineReader* r, Py_ssize_t start, const char* marks) noexcept:
    cdef Py_ssize_t i
    for i in range(start, start + MAX_LINE_LENGTH):
        if is_break(at(r, i)):
            return True
        if not 0 < <unsigned int>r.s[i] < 128 or strchr(marks, <int>r.s[i]) == NULL:
            return False
    return False


cdef int count(LineReader* r, Py_ssize_t start, Py_UCS4 c) noexcept:
    """Counts a character in the rest of a line."""
    cdef Py_ssize_t i = start
    cdef int found = 0
    while i - start < MAX_LINE_LENGTH and not is_break(at(r, i)):
        found += r.s[i] == c
        i += 1
    return found


cdef bint is_tag_line(LineReader* r, Py_ssize_t i) noexcept:
    """Whether a line runs from a tag to a tag. A wrapped line that only begins with <b> is prose.
    """
    if not (kind(at(r, i + 1)) & LETTER or at(r, i + 1) in "/!"):
        return False
    cdef Py_ssize_t end = short_line_end(r, i)
    return end and r.s[trimmed(r.s, i, end) - 1] == ">"


cdef bint is_link_definition(LineReader* r, Py_ssize_t start) noexcept:
    cdef Py_ssize_t i = start
    while i - start < 2 * MAX_LABEL_LENGTH and at(r, i) != "]" and not is_break(at(r, i)):
        i += 1
    return at(r, i) == "]" and at(r, i + 1) == ":"


cdef bint read_marker(LineReader* r, Line* line) noexcept:
    cdef Py_ssize_t i = line.body
    cdef Py_UCS4 c = at(r, i)
    if kind(c) & LETTER and c > "z":
        return False
    # records the look-ahead
    while i - line.body < MAX_MARKER_LENGTH and not kind(at(r, i)) & SPACE:
        if is_kana_or_ideograph(r.s[i]):
            break
        i += 1
    line.marker = list_marker(r.s, line.body)
    if line.marker.end and not line.marker.form or is_bullet(c) or is_blank(at(r, line.body + 1)):
        line.marker.value = line.marker.form = 0  # A bullet counts whatever follows it.
        line.marker.end = line.marker.end and line.body + 1
    if not line.marker.end and c in "-*" and kind(at(r, line.body + 1)) & ALNUM:
        line.is_tight = c == "-" or count(r, line.body, "*") == 1  # not *emphasis*
    line.label_end = line.marker.end
    return line.marker.end or line.is_tight


cdef bint has_time_stamp(LineReader* r, Py_ssize_t start) noexcept:
    """Whether a line starts with 10:00 or 2024-01-05, before any lowercase word."""
    cdef Py_ssize_t i
    for i in range(start, start + MAX_STAMP_LENGTH):
        if is_break(at(r, i)) or r.s[i] > "~" or (kind(r.s[i]) & LOWER and not 0 < i - start < 4):
            return False
        if r.s[i] in ":-/" and i > start and kind(r.s[i - 1]) & kind(at(r, i + 1)) & DIGIT:
            if kind(at(r, i + 2)) & DIGIT and (r.s[i] == ":" or at(r, i + 3) == r.s[i]):
                return True
    return False


cdef Py_ssize_t label_end(LineReader* r, Py_ssize_t start) noexcept:
    """Returns the end of a label such as "Blood pressure:" or "**Ana:**", or 0."""
    cdef Py_ssize_t i
    cdef int words = 1, ideographs = 0
    for i in range(start, start + MAX_LABEL_LENGTH):
        if at(r, i) == ":" and i > start:
            i += 3 if at(r, i + 1) == "*" and at(r, i + 2) == "*" else 1
            return i if kind(at(r, i)) & SPACE else 0
        words += at(r, i) == " "
        ideographs += is_kana_or_ideograph(at(r, i))
        if words > MAX_LABEL_WORDS or ideographs > MAX_LABEL_IDEOGRAPHS:
            break
        if not (kind(at(r, i)) & WORDLIKE or at(r, i) in " -_*/'’()"):
            break
    return 0


cdef bint looks_like_code(LineReader* r, Py_ssize_t start) noexcept:
    """Whether an indented line has code symbols and few plain words, unlike indented prose."""
    cdef Py_ssize_t i = start
    cdef int words = 0, signs = r.s[start] in "$#"
    cdef bint is_word = True
    while i - start < MAX_LINE_LENGTH and not is_break(at(r, i)):
        signs += r.s[i] in "={}_\\<" or (r.s[i] == "(" and kind(r.s[i - 1]) & LETTER)
        signs += r.s[i] in "-/" and r.s[i - 1] == " " and not kind(at(r, i + 1)) & SPACE
        if kind(r.s[i]) & SPACE:
            words, is_word = words + (is_word and not kind(r.s[i - 1]) & SPACE), True
        elif not (kind(r.s[i]) & LETTER or r.s[i] in ",."):
            is_word = False
        i += 1
    if words >= PROSE_WORDS and kind(r.s[start]) & LETTER:
        return False
    return signs > 0 or (kind(r.s[start]) & LOWER and r.s[trimmed(r.s, start, i) - 1] not in ".!?,")


cdef inline Py_ssize_t trimmed(const Py_UCS4* s, Py_ssize_t start, Py_ssize_t end) noexcept:
    while end > start and kind(s[end - 1]) & SPACE:
        end -= 1
    return end

# Finds the spans of a sentence that cannot contain a boundary: code, formulas, asides and quoted
# titles. Each must close soon after it opens, so that a stray mark does no harm. Each `_end`
# function returns the end of a span that opens at `start`, or 0.

cdef enum:
    MAX_ASIDE_LENGTH = 400
    MAX_TITLE_LENGTH = 100
    MAX_ASIDE_DEPTH = 4

cdef enum Enclosure:
    NOT_ENCLOSED
    IN_CODE
    IN_FORMULA
    IN_ASIDE
    IN_TITLE


cdef struct Enclosures:
    Py_ssize_t scanned  # The marks before this offset have been paired.
    Enclosure last  # the enclosure that ends there
    bint may_open  # True if the sentence has had any opening mark.


cdef Enclosure enclosure_at(Pass p, Py_ssize_t gap) noexcept:
    """Returns what encloses a gap. It resumes pairing marks where the last call stopped."""
    cdef Enclosures* state = &p.enclosures
    cdef const Py_UCS4* s = p.s
    cdef Py_ssize_t i = state.scanned, end
    cdef unsigned int bits
    if not state.may_open:
        return NOT_ENCLOSED
    while i < gap:
        end = 0
        if i + 16 <= gap:
            if not (bits := notable_bits(s + i)):
                i += 16
                continue
            i += lowest_bit(bits)
        if is_opener(s[i]):
            if s[i] == "`":
                state.last, end = IN_CODE, code_or_formula_end(p, i)
                while not end and s[i + 1] == "`":
                    i += 1
            elif s[i] in "$\\":
                state.last, end = IN_FORMULA, code_or_formula_end(p, i)
            elif s[i] in "([":
                state.last, end = IN_ASIDE, aside_end(p, i)
            elif s[i] in "《〈":
                state.last, end = IN_TITLE, marked_title_end(p, i)
            else:
                state.last, end = IN_TITLE, title_end(p, i)
        i = end or i + 1
    state.scanned = i
    return state.last if i > gap else NOT_ENCLOSED


cdef inline bint is_within(Pass p, Py_ssize_t i, Py_ssize_t start, Py_ssize_t longest) noexcept:
    p.depends_on(i + 1)
    return i < p.block.text_end and i - start < longest


cdef Py_ssize_t code_or_formula_end(Pass p, Py_ssize_t start) noexcept:
    cdef Paragraph block = Paragraph(p.s, p.block.text_end, start)
    cdef bint is_code = p.s[start] == "`"
    cdef Py_ssize_t end = code_end(&block, start) if is_code else formula_end(&block, start)
    p.depends_on(block.seen)
    return end


cdef Py_ssize_t aside_end(Pass p, Py_ssize_t start) noexcept:
    """Brackets at the start of a sentence enclose whole sentences, unless they belong to a link."""
    cdef const Py_UCS4* s = p.s
    cdef Py_ssize_t i = start + 1
    cdef Py_UCS4 opener = s[start], closer = ")" if s[start] == "(" else "]"
    cdef bint is_first = start <= max(p.sentence, p.marker.end + 1)
    cdef int depth = 1
    if s[start - 1] in ":;-=" or is_first and opener == "(":  # a sad face
        return 0
    while 0 < depth < MAX_ASIDE_DEPTH and is_within(p, i, start, MAX_ASIDE_LENGTH):
        depth += (s[i] == opener) - (s[i] == closer and s[i - 1] not in ":;")
        i += 1
    if depth or is_first and s[i] not in "([":
        return 0
    return i


cdef Py_ssize_t marked_title_end(Pass p, Py_ssize_t start) noexcept:
    """Finds a title in Chinese title marks: 《快跑！兔子》."""
    cdef Py_UCS4 closer = "》" if p.s[start] == "《" else "〉"
    cdef Py_ssize_t i = start + 1
    while is_within(p, i, start, MAX_TITLE_LENGTH):
        if p.s[i] == closer:
            return i + 1
        i += 1
    return 0


cdef Py_ssize_t title_end(Pass p, Py_ssize_t start) noexcept:
    """Finds a short quotation that is not introduced by a comma, and does not end the sentence."""
    cdef const Py_UCS4* s = p.s
    cdef Py_ssize_t i = start + 1
    if start < p.sentence + 2 or not kind(s[start - 1]) & SPACE or not kind(s[start - 2]) & ALNUM:
        return 0
    while s[i] not in "\"”“" and is_within(p, i, start, MAX_TITLE_LENGTH):
        i += 1
    if not is_within(p, i, start, MAX_TITLE_LENGTH) or s[i] == "“" or s[i - 1] in " ,":
        return 0
    if s[i + 1] in ",;:)" or s[i + 1] == "." and s[i - 1] != ".":
        return i + 1
    return i + 1 if is_within(p, i + 2, i, 3) and s[i + 1] == " " and kind(s[i + 2]) & LOWER else 0

# Stretches of a sentence that hold no boundary: code, formulas, asides and quoted titles. Each
# opens in the current sentence and must close soon after, so a stray mark does no harm. Each `_end`
# function gives the end of one that opens at `start`, or 0.

cdef enum:
    LONGEST_CODE = 1000
    LONGEST_FORMULA = 400
    LONGEST_ASIDE = 400
    LONGEST_TITLE = 100
    DEEPEST_ASIDE = 4

cdef enum Enclosure:
    NOT_ENCLOSED
    IN_CODE
    IN_FORMULA
    IN_ASIDE
    IN_TITLE


cdef struct Enclosures:
    Py_ssize_t scanned  # the marks before this have been paired
    Enclosure last  # what ends there
    bint may_open  # whether the sentence has had any mark that opens one


cdef Enclosure enclosure_at(Pass p, Py_ssize_t gap) noexcept:
    """What encloses a gap. It pairs the marks from where the last call stopped."""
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
                state.last, end = IN_CODE, code_end(p, i)
                while not end and s[i + 1] == "`":
                    i += 1
            elif s[i] in "$\\":
                state.last, end = IN_FORMULA, formula_end(p, i)
            elif s[i] in "([":
                state.last, end = IN_ASIDE, aside_end(p, i)
            else:
                state.last, end = IN_TITLE, title_end(p, i)
        i = end or i + 1
    state.scanned = i
    return state.last if i > gap else NOT_ENCLOSED


cdef inline bint is_within(Pass p, Py_ssize_t i, Py_ssize_t start, Py_ssize_t longest) noexcept:
    p.depends_on(i + 1)
    return i < p.block.text_end and i - start < longest


cdef Py_ssize_t code_end(Pass p, Py_ssize_t start) noexcept:
    """A run of backticks closes at the next run of its length. ``This'' is a quotation."""
    cdef const Py_UCS4* s = p.s
    cdef Py_ssize_t i = start, width, run
    while s[i] == "`":
        i += 1
    width = i - start
    if kind(s[start - 1]) & LETTER and width == 1:
        if s[i] in "stdm" and not kind(s[i + 1]) & LETTER:
            return 0  # an apostrophe
    while is_within(p, i, start, LONGEST_CODE):
        run = i
        while s[i] == "`":
            i += 1
        if i - run == width:
            p.depends_on(i)
            # After a space, `` opens the next quotation, unless the code is padded: `` a ``.
            is_opening = width == 2 and kind(s[run - 1]) & SPACE and s[start + width] != " "
            return 0 if is_opening or width == 2 and i - start > LONGEST_TITLE else i
        if width == 2 and s[i] == "'" and s[i + 1] == "'" and s[i - 1] not in "=(, ":
            break
        i += i == run
    return 0


cdef Py_ssize_t formula_end(Pass p, Py_ssize_t start) noexcept:
    """$n!$, $$n!$$, \\(n!\\) and \\[n!\\]. Not the text between two prices."""
    cdef const Py_UCS4* s = p.s
    cdef Py_ssize_t i = start + 2
    cdef Py_UCS4 first = s[start], second = s[start + 1]
    if first == "\\" or second == "$":
        if first == "\\" and second not in "([" or first == "$" and "$" in (s[start - 1], s[i]):
            return 0
        second = "$" if first == "$" else ")" if second == "(" else "]"
        while is_within(p, i, start, LONGEST_FORMULA):
            if s[i] == first and s[i + 1] in "$()[]":
                return i + 2 if s[i + 1] == second else 0
            i += 1
        return 0
    if kind(second) & SPACE or kind(s[start - 1]) & ALNUM:
        return 0
    if kind(second) & DIGIT and s[skip(s, start + 1, DIGIT)] in ".,;:)?kKmM/- \n":
        return 0
    while is_within(p, i, start, LONGEST_FORMULA):
        if s[i] == "$":
            return 0 if kind(s[i - 1]) & SPACE or kind(s[i + 1]) & DIGIT else i + 1
        i += 1
    return 0


cdef Py_ssize_t aside_end(Pass p, Py_ssize_t start) noexcept:
    """Brackets that open a sentence hold whole sentences, unless they are a link's."""
    cdef const Py_UCS4* s = p.s
    cdef Py_ssize_t i = start + 1
    cdef Py_UCS4 opener = s[start], closer = ")" if s[start] == "(" else "]"
    cdef bint is_first = start <= max(p.sentence, p.marker.end + 1)
    cdef int depth = 1
    if s[start - 1] in ":;-=" or is_first and opener == "(":  # a sad face
        return 0
    while 0 < depth < DEEPEST_ASIDE and is_within(p, i, start, LONGEST_ASIDE):
        depth += (s[i] == opener) - (s[i] == closer and s[i - 1] not in ":;")
        i += 1
    if depth or is_first and s[i] not in "([":
        return 0
    return i


cdef Py_ssize_t title_end(Pass p, Py_ssize_t start) noexcept:
    """A short quotation that nothing announces, and after which the sentence goes on."""
    cdef const Py_UCS4* s = p.s
    cdef Py_ssize_t i = start + 1
    if start < p.sentence + 2 or not kind(s[start - 1]) & SPACE or not kind(s[start - 2]) & ALNUM:
        return 0
    while s[i] not in "\"”“" and is_within(p, i, start, LONGEST_TITLE):
        i += 1
    if not is_within(p, i, start, LONGEST_TITLE) or s[i] == "“" or s[i - 1] in " ,":
        return 0
    if s[i + 1] in ",;:)" or s[i + 1] == "." and s[i - 1] != ".":
        return i + 1
    return i + 1 if is_within(p, i + 2, i, 3) and s[i + 1] == " " and kind(s[i + 2]) & LOWER else 0

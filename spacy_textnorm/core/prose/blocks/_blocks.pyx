"""Groups a text's lines into blocks. No sentence crosses a block's edge.

A block is a paragraph, a heading, a list item, a table row, a field or a piece of code. This module
knows no words of any language. It recognizes Markdown more cautiously than a parser does, because
most text is not Markdown, and a wrapped line of prose may start with a dash or a number.
"""

from cpython.pyport cimport PY_SSIZE_T_MAX
from libc.string cimport strchr

from ...native._shapes cimport is_kana_or_ideograph
from ...native._text cimport ALNUM, DIGIT, LETTER, LOWER, SPACE, WORDLIKE, kind, read_text
from ._markers cimport ENCLOSED, LETTERS, MAX_MARKER_LENGTH, is_bullet, list_marker

include "_lines.pxi"

cdef enum:
    FULL_LINE = 50  # A line with fewer characters was probably not ended by wrapping.
    MAX_FENCE_LENGTH = 20000
    LEADER_DOTS = 4
    FIRST_YEAR = 1000


cdef LineReader reader_of(Text text, Newline lines) noexcept:
    cdef LayoutState layout = LayoutState(BLANK, BLANK, 0, 0, 0)
    return LineReader(text.chars, text.narrow, text.length, lines, False, layout)


cdef bint open_block(LineReader* r, Py_ssize_t i, Block* block) noexcept:
    """Reads the first line of the next block, starting at i. Returns False at the text's end."""
    cdef Line line = read_line(r, i)
    cdef bint after_blank = r.layout.cause == BLANK
    while line.kind == BLANK and not line.depth:
        if line.body >= r.length:
            return False
        line, after_blank = read_line(r, next_line(r, line.body)), True
    block[0] = Block(line, BLANK if after_blank else r.layout.cause, 0, 0, 0, False, False)
    if r.layout.fence and r.layout.fence_end < line.body:
        find_closing_fence(r, line.body)
    if r.layout.fence:
        block.line.kind = FENCE
    elif line.kind == FENCE:
        r.layout.fence, r.layout.fence_width = r.s[line.body], run_end(r, line.body) - line.body
        r.layout.fence_end = -1
    elif is_indented_code(r, &line, after_blank):
        block.line.kind = CODE
    elif line.kind != ROW and r.layout.last == ROW and not after_blank and count(r, line.body, "|"):
        block.line.kind = ROW
    block.is_whole = block.line.kind in (HEADING, FENCE, CODE, ROW, RULER)
    if line.kind in (FIELD, LOG):
        block.is_listed = block.cause == line.kind or is_followed_by(r, &line, line.kind)
    else:
        block.is_listed = line.kind == ITEM and line.marker.form == 0
    return True


cdef bint is_indented_code(LineReader* r, const Line* line, bint after_blank) noexcept:
    if line.indent < CODE_INDENT or line.kind in (BLANK, ITEM, ROW) or r.lines != WRAPPED:
        return False
    return (after_blank or r.layout.last == HEADING) and looks_like_code(r, line.body)


cdef bint is_followed_by(LineReader* r, const Line* line, BlockKind wanted) noexcept:
    cdef Py_ssize_t end = short_line_end(r, line.body)
    return end and read_line(r, next_line(r, end)).kind == wanted


cdef inline Py_ssize_t fence_at(LineReader* r, Py_ssize_t i) noexcept:
    """Returns the end of a run of marks that is as wide as the open fence, or 0."""
    cdef Py_ssize_t end = run_end(r, i) if at(r, i) == r.layout.fence else i
    return end if end - i >= r.layout.fence_width else 0


cdef inline bint closes_fence(LineReader* r, Py_ssize_t i) noexcept:
    cdef Py_ssize_t end = fence_at(r, i)
    return end and is_break(at(r, blanks_end(r, end)))


cdef void find_closing_fence(LineReader* r, Py_ssize_t start) noexcept:
    """Looks for the end of the open fence. A fence that is never closed is ignored."""
    cdef Py_ssize_t i = start
    while i - start < MAX_FENCE_LENGTH and not fence_at(r, i):
        if (i := next_line(r, line_end(r, i))) > r.length:
            break
        i = bare_line(r, i).body
    if i - start < MAX_FENCE_LENGTH and closes_fence(r, i):
        r.layout.fence_end = i
    else:
        r.layout.fence = 0


cdef void extend_block(LineReader* r, Py_ssize_t i, Block* block) noexcept:
    """Finds where a block ends, continuing from an offset inside it."""
    cdef Py_ssize_t end
    cdef Line line
    cdef BlockKind cause = TEXT
    cdef bint was_closed = block.line.kind == FENCE and r.layout.fence_end == block.line.body
    block.horizon = block.line.start if r.ran_out else PY_SSIZE_T_MAX
    while cause == TEXT:
        end = line_end(r, i)
        block.text_end = block.end = trimmed(r.s, block.line.start, end)
        if r.ran_out:
            block.horizon = min(block.horizon, end)
        if was_closed:
            r.layout.fence, cause = 0, FENCE
        elif block.line.kind == HEADING or r.lines == ENDS:
            cause = HEADING if r.lines == WRAPPED else NEW_LINE
        else:
            line = read_line(r, next_line(r, end))
            cause = BLANK if at(r, end) in "\x0c\u2029" else cause_of_break(r, block, &line)
            was_closed = block.line.kind == FENCE and closes_fence(r, line.body)
            i = line.body
            if cause == RULER and block.line.kind in (TEXT, FIELD, ITEM) and line.kind == RULER:
                block.end = trimmed(r.s, i, line_end(r, i))  # an underline
                block.line.kind = HEADING if block.line.kind == TEXT else block.line.kind
            while line.kind == BLANK and line.depth:
                block.end = trimmed(r.s, line.start, line.body)
                line = bare_line(r, next_line(r, line.body))
            if r.ran_out:
                block.horizon = min(block.horizon, end + 1)
    r.layout.cause, r.layout.last = cause, block.line.kind


cdef BlockKind cause_of_break(LineReader* r, const Block* block, const Line* line) noexcept:
    """Returns why a line starts a new block, or TEXT if it continues the current one."""
    cdef BlockKind opening = block.line.kind
    if line.kind == BLANK or opening == BLANK:
        return BLANK
    if opening == FENCE or r.lines == SPACES:
        return TEXT
    if opening == CODE and block.line.indent >= CODE_INDENT:
        return TEXT if line.indent >= CODE_INDENT and line.kind != FENCE else CODE
    if line.kind in (HEADING, FENCE, CODE, RULER, ROW, MARKUP):
        return line.kind
    if opening in (ROW, RULER, CODE) or opening == MARKUP and r.s[block.text_end - 1] == ">":
        return opening
    if changes_quoting(r, block, line):
        return QUOTE
    if line.kind == ITEM and opens_item(r, block, line):
        return ITEM
    if line.kind in (FIELD, LOG) and (opening == line.kind or opens_series(r, block, line)):
        return line.kind
    return CONTENTS if ends_with_leader(r.s, block.text_end) else TEXT


cdef inline bint is_lowercase(LineReader* r, Py_ssize_t i) noexcept:
    return kind(at(r, i)) & LOWER != 0


cdef bint is_full(const Py_UCS4* s, Py_ssize_t end) noexcept:
    """Whether the line that ends here is long enough to have been wrapped."""
    cdef Py_ssize_t i
    for i in range(end - 1, end - 1 - FULL_LINE, -1):
        if i < 0 or is_break(s[i]):
            return False
    return True


cdef inline bint ends_clause(const Py_UCS4* s, Py_ssize_t end) noexcept:
    """Whether a line ends with a mark, and not with a word or a comma."""
    return not (kind(s[end - 1]) & WORDLIKE or s[end - 1] == ",")


cdef inline bint may_be_wrapped(const Py_UCS4* s, Py_ssize_t end) noexcept:
    return not ends_clause(s, end) and is_full(s, end)


cdef bint changes_quoting(LineReader* r, const Block* block, const Line* line) noexcept:
    """Whether a line's > marks start or end a quotation.

    A wrapped "> 5 per cent" does not, and neither does a quoted sentence that continues unmarked.
    """
    if line.depth > block.line.depth:
        return not (kind(r.s[line.body]) & DIGIT and may_be_wrapped(r.s, block.text_end))
    return line.depth < block.line.depth and not is_lowercase(r, line.body)


cdef bint opens_item(LineReader* r, const Block* block, const Line* line) noexcept:
    """Whether a marker really starts an item. Wrapping can also put a dash or a number first."""
    cdef const Marker* last = &block.line.marker
    cdef const Marker* marker = &line.marker
    cdef bint in_list = block.line.kind == ITEM, after_colon = r.s[block.text_end - 1] == ":"
    cdef bint is_wrapped = may_be_wrapped(r.s, block.text_end)
    cdef bint goes_on = is_lowercase(r, blanks_end(r, marker.end or line.body + 1))
    if line.is_tight:
        if block.line.is_tight or after_colon:
            return True
        return not is_wrapped and is_followed_by(r, line, ITEM)
    if not marker.form:
        if in_list or r.s[line.body] != "-" or not (is_wrapped and goes_on):
            return True
        return is_followed_by(r, line, ITEM)
    if in_list and marker.form == last.form and marker.value == last.value + 1:
        return True
    if marker.value == 1 or marker.value == LETTERS + ord("a"):
        if not is_wrapped:
            return True
        return not goes_on and (in_list or is_followed_by(r, line, ITEM))
    if FIRST_YEAR <= marker.value < LETTERS or (marker.form & ENCLOSED and goes_on and not in_list):
        return False
    if in_list and line.indent <= block.line.indent and marker.value < LETTERS:
        return not is_wrapped or line.indent < block.line.indent or marker.value == last.value
    return after_colon or r.s[block.text_end - 1] in ".;!?" and not goes_on


cdef bint opens_series(LineReader* r, const Block* block, const Line* line) noexcept:
    """Whether a field or a log entry starts a series, after a line of another kind."""
    if is_lowercase(r, line.body) and block.line.kind != ITEM:
        return False
    if r.s[block.text_end - 1] == ":" and line.kind == FIELD:
        return True
    return is_followed_by(r, line, line.kind)


cdef bint ends_with_leader(const Py_UCS4* s, Py_ssize_t end) noexcept:
    """Whether a line ends in dots and a page number, as in a table of contents."""
    cdef Py_ssize_t i = end
    cdef int dots = 0
    while i > 0 and end - i < MAX_MARKER_LENGTH and (kind(s[i - 1]) & DIGIT or s[i - 1] in "ivx"):
        i -= 1
    if i == end:
        return False
    while i > 0 and end - i < MAX_LINE_LENGTH // 2 and s[i - 1] in ".… \t":
        dots += 1 if s[i - 1] == "." else 3 * (s[i - 1] == "…")
        i -= 1
    return dots >= LEADER_DOTS


def blocks(string, Newline lines=WRAPPED):
    """Returns (kind, why it starts, start, end) for each block."""
    cdef Text text = read_text(string)
    cdef LineReader r = reader_of(text, lines)
    cdef Block block
    cdef list found = []
    cdef Py_ssize_t i = 0
    while open_block(&r, i, &block):
        extend_block(&r, block.line.body, &block)
        found.append((<int>block.line.kind, <int>block.cause, block.line.start, block.end))
        i = following_line(&r, block.end)
    return found


cdef bint has_sign_of_code(str text) except -1:
    """A quick test for any sign of code. Most texts have none, so their lines need not be read."""
    for sign in ("\t", "```", "~~~", ">>>", "    "):
        if sign[0] in text and sign in text:  # One character is much faster to search for.
            return True
    return False


def code_blocks(string):
    """Returns the span of each piece of indented or fenced code, including blank lines in a fence.
    """
    if not has_sign_of_code(string):
        return []
    cdef Text text = read_text(string)
    cdef LineReader r = reader_of(text, WRAPPED)
    cdef Block block
    cdef list found = []
    cdef Py_ssize_t i = 0
    cdef bint was_in_fence = False, was_indented = False, is_indented
    while open_block(&r, i, &block):
        is_indented = block.line.kind == CODE and block.line.indent >= CODE_INDENT
        if was_in_fence and block.line.kind == FENCE or was_indented and is_indented:
            start, _ = found.pop()
        else:
            start = block.line.start
        extend_block(&r, block.line.body, &block)
        if block.line.kind in (CODE, FENCE):
            found.append((start, block.end))
        was_in_fence, was_indented = r.layout.fence != 0, is_indented
        i = following_line(&r, block.end)
    return found


cdef Py_ssize_t following_line(LineReader* r, Py_ssize_t end) noexcept:
    return min(r.length, next_line(r, blanks_end(r, end)))

# Recognizes markup that may touch a word: Markdown, HTML, LaTeX and string escapes. Each `read_`
# function records the markup that starts at i and returns its end, or returns 0.

cdef enum:  # in characters
    MAX_EMPHASIS_LENGTH = 400
    MAX_LINK_TEXT_LENGTH = 400
    MAX_ADDRESS_LENGTH = 2000
    MAX_LABEL_LENGTH = 100
    MAX_TAG_LENGTH = 1000
    MAX_NAME_LENGTH = 20  # the name of a tag or a command

cdef enum:
    MAX_BRACKET_DEPTH = 3  # in an address
    MAX_ACCENT_LENGTH = 2  # letters in a command that spells a letter, as in Stra\ss{}e


cdef Py_ssize_t read_markup(Scan scan, Py_ssize_t token_start, Py_ssize_t i) except -1:
    cdef const Py_UCS4* s = scan.s
    cdef Py_UCS4 c = s[i]
    if c == "*":
        return read_emphasis(scan, i) or read_lone_stars(scan, i)
    if c == "~" and s[i + 1] == "\\":  # Figure~\ref{a}
        return added(scan, i, i + 1, SPACING)
    if c in "_~":
        return read_emphasis(scan, i)
    if c == "[" or c == "!" and s[i + 1] == "[":
        return read_link_opening(scan, i)
    if c == "]":
        return added(scan, i, link_end(scan, i), MARKING)
    if c == "<":
        return read_tag(scan, i)
    if c == "\\":
        return read_escape(scan, i) or read_command(scan, token_start, i)
    if c in "{}":
        return read_brace(scan, i)
    return 0


cdef inline Py_ssize_t added(Scan scan, Py_ssize_t start, Py_ssize_t end, Role role) except -1:
    if end:
        scan.stretches.add(start, end, role)
    return end


cdef inline Py_ssize_t limit_of(Scan scan, Py_ssize_t i, Py_ssize_t longest) noexcept:
    return min(scan.paragraph_at(i).end, i + longest)


cdef Py_ssize_t read_emphasis(Scan scan, Py_ssize_t i) except -1:
    """Reads *this*, __this__ and ~~this~~. These marks have other uses, so they must be paired."""
    cdef const Py_UCS4* s = scan.s
    cdef int mark = 0 if s[i] == "*" else 1 if s[i] == "_" else 2
    cdef Py_ssize_t end = i, closer
    while s[end] == s[i] and end - i <= MAX_EMPHASIS_MARKS:
        end += 1
    if s[i - 1] == s[i] or end - i > MAX_EMPHASIS_MARKS or s[i] == "~" and end - i != 2:
        return 0
    if scan.closers[mark][end - i] == end:
        return added(scan, i, end, MARKING)
    if not (closer := emphasis_closer(scan, i, end)):
        return 0
    scan.closers[mark][end - i] = closer + end - i
    scan.stretches.add(i, end, MARKING)
    if s[i] == "_" and end - i == 2 and skip(s, end, LOWER) == closer:  # __getitem__
        return added(scan, end, closer, PERHAPS_CODE)
    return end


cdef Py_ssize_t read_lone_stars(Scan scan, Py_ssize_t i) except -1:
    """Unpaired stars may hide letters, or start a name: h*ll, *ss, recie*, *args."""
    cdef Py_ssize_t end = run_end(scan.s, i)
    cdef bint is_after_word = kind(scan.s[i - 1]) & LETTER
    if not kind(scan.s[end]) & LETTER:
        doubt_word_before(scan, i)
        return end  # They are punctuation.
    scan.stretches.add(i, end, MARKING)
    return end if is_after_word else added(scan, end, word_end(scan.s, end), PERHAPS_CODE)


cdef Py_ssize_t emphasis_closer(Scan scan, Py_ssize_t start, Py_ssize_t end) noexcept:
    """Returns the start of the closing run, which must be the next run of that width, or 0."""
    cdef const Py_UCS4* s = scan.s
    cdef Py_ssize_t i = end, after, limit = limit_of(scan, start, MAX_EMPHASIS_LENGTH)
    if kind(s[start - 1]) & ALNUM or kind(s[end]) & SPACE:
        return 0
    while i < limit:
        after = run_end(s, i) if s[i] == s[start] else i + 1
        if s[i] == s[start] and after - i == end - start:
            if not kind(s[after]) & ALNUM:
                return 0 if kind(s[i - 1]) & SPACE else i
            if not kind(s[i - 1]) & ALNUM:  # It is another opener. The _ of snake_case is skipped.
                return 0
        i = after
    return 0


cdef Py_ssize_t read_link_opening(Scan scan, Py_ssize_t i) except -1:
    """Reads the [ of a link, or the ![ of an image."""
    cdef Py_ssize_t end = i + 1 + (scan.s[i] == "!")
    cdef Py_ssize_t closer = next_bracket(scan.s, end, limit_of(scan, i, MAX_LINK_TEXT_LENGTH))
    return added(scan, i, end, MARKING) if closer and link_end(scan, closer) else 0


cdef Py_ssize_t next_bracket(const Py_UCS4* s, Py_ssize_t i, Py_ssize_t limit) noexcept:
    """Returns the offset of the next ], or 0 if a [ or the limit comes first."""
    while i < limit and s[i] not in "[]":
        i += 1
    return i if i < limit and s[i] == "]" else 0


cdef Py_ssize_t link_end(Scan scan, Py_ssize_t start) noexcept:
    """Returns the end of the ](address) or ][label] that starts here, or 0."""
    cdef const Py_UCS4* s = scan.s
    cdef Py_ssize_t i = start + 2, limit = limit_of(scan, start, MAX_ADDRESS_LENGTH)
    cdef int depth = 1
    if s[start + 1] == "[":
        i = next_bracket(s, i, min(limit, start + MAX_LABEL_LENGTH))
        return i and i + 1
    if s[start + 1] != "(":
        return 0
    while i < limit and 0 < depth <= MAX_BRACKET_DEPTH:
        depth += (s[i] == "(") - (s[i] == ")")
        i += 1
    return 0 if depth else i


cdef str name_at(Scan scan, Py_ssize_t start, Py_ssize_t end):
    return PyUnicode_Substring(scan.text.string, start, min(end, start + MAX_NAME_LENGTH))


cdef Py_ssize_t tag_end(Scan scan, Py_ssize_t start) noexcept:
    """Returns the end of the <tag> or </tag> that starts here, or 0."""
    cdef const Py_UCS4* s = scan.s
    cdef Py_ssize_t first = start + 1 + (s[start + 1] == "/"), i = skip(s, first, ALNUM)
    cdef Py_ssize_t limit = limit_of(scan, start, MAX_TAG_LENGTH)
    if i == first or not (s[i] in "/>" or kind(s[i]) & SPACE):
        return 0
    while i < limit and s[i] not in "<>":
        i += 1
    return i + 1 if i < limit and s[i] == ">" else 0


cdef str tag_name(Scan scan, Py_ssize_t start):
    start += 1 + (scan.s[start + 1] == "/")
    return name_at(scan, start, skip(scan.s, start, ALNUM)).lower()


cdef Py_ssize_t code_element_end(Scan scan, Py_ssize_t start) except -1:
    """Returns the end of the <code>element</code> or similar that starts here, or 0."""
    cdef Py_ssize_t closing
    if not scan.has_code_end_tag or scan.s[start + 1] == "/" or not tag_end(scan, start):
        return 0
    if (name := tag_name(scan, start)) not in HTML_CODE:
        return 0
    closing = scan.text.string.find(f"</{name}>", start)
    scan.has_code_end_tag = closing >= 0
    return closing + len(name) + len("</>") if closing >= 0 else 0


cdef Py_ssize_t read_tag(Scan scan, Py_ssize_t start) except -1:
    """Reads a known HTML tag. The <item> of List<item> is not one."""
    cdef Py_ssize_t end = tag_end(scan, start)
    if not end:
        return 0
    if (name := tag_name(scan, start)) in HTML_INLINE:
        return added(scan, start, end, SPACING if name == "br" else MARKING)
    return added(scan, start, end, DIVIDING) if name in HTML_BLOCKS or name in HTML_CELLS else 0


cdef Py_ssize_t read_escape(Scan scan, Py_ssize_t i) except -1:
    r"""Reads \n, \t, a closing \" and LaTeX's \\, but not the start of \times, \"o or dir\name."""
    cdef Py_UCS4 escaped = scan.s[i + 1], after = scan.s[i + 2]
    if escaped in "nrt" and not kind(after) & LOWER and after != "{":
        return added(scan, i, i + 2, SPACING)
    if escaped in "abfv0\"\\" and not kind(after) & ALNUM and after not in "{\\":
        return added(scan, i, i + 1 if escaped == '"' else i + 2, SPACING)
    return 0


cdef Py_ssize_t read_command(Scan scan, Py_ssize_t token_start, Py_ssize_t start) except -1:
    r"""Reads a command such as \emph{ whose argument is text, or any command that follows a word.
    """
    cdef const Py_UCS4* s = scan.s
    cdef Py_ssize_t name_end = skip(s, start + 1, LETTER), i = name_end + (s[name_end] == "*")
    cdef Role role
    if name_end == start + 1:
        return 0
    name = name_at(scan, start + 1, name_end)
    role = DIVIDING if name in LATEX_ASIDES else MARKING
    if role == DIVIDING or name in LATEX_TEXT:
        if s[i] == "[":  # an option: \caption[short]{long}
            i = next_bracket(s, i + 1, limit_of(scan, i, MAX_LABEL_LENGTH)) + 1
        for _ in range(LATEX_TEXT.get(name, 0)):  # Skip the address in \href{address}{.
            i = argument_end(scan, i) if i > start else 0
        if i > start and s[i] == "{":
            open_brace(scan, role)
            return added(scan, start, i + 1, role)
        return 0
    if start > token_start and len(name) > MAX_ACCENT_LENGTH and (i := argument_end(scan, i)):
        doubt_word_before(scan, start)  # word\cite{a}
        return added(scan, start, i, INLINE_CODE)
    if start > token_start and s[start + 1] in "nt" and kind(s[start - 1]) & LETTER:
        doubt_word_before(scan, start)  # It is two lines, as in "one\ntwo", or a path.
        return added(scan, start, name_end, INLINE_CODE)
    return 0


cdef Py_ssize_t argument_end(Scan scan, Py_ssize_t i) noexcept:
    """Returns the end of the {argument} that starts here, or 0. It may not contain braces."""
    cdef Py_ssize_t limit = limit_of(scan, i, MAX_ADDRESS_LENGTH)
    if scan.s[i] != "{":
        return 0
    i += 1
    while i < limit and scan.s[i] not in "{}":
        i += 1
    return i + 1 if i < limit and scan.s[i] == "}" else 0


cdef int doubt_word_before(Scan scan, Py_ssize_t end) except -1:
    cdef Stretches found = scan.stretches
    cdef Py_ssize_t start = end, floor = found.found[found.count - 1].end if found.count else 0
    while start > floor and goes_on(scan.s, start - 1, -1):
        start -= 1
    return found.add(start, end, PERHAPS_CODE) if start < end else 0


cdef inline void open_brace(Scan scan, Role role) noexcept:
    scan.braces[scan.depth % MAX_BRACE_DEPTH] = role
    scan.depth += 1


cdef Py_ssize_t read_brace(Scan scan, Py_ssize_t i) except -1:
    r"""Reads the } of a command whose argument is text, and both braces of {\em text}."""
    cdef const Py_UCS4* s = scan.s
    cdef Py_ssize_t end
    cdef Role role
    if s[i] == "}":
        if not scan.depth:
            return 0
        scan.depth -= 1
        role = scan.braces[scan.depth % MAX_BRACE_DEPTH]
        return 0 if role == INLINE_CODE else added(scan, i, i + 1, role)
    end = skip(s, i + 2, LETTER)
    if s[i + 1] == "\\" and s[end] == " " and end < scan.text.length:
        if name_at(scan, i + 2, end) in LATEX_TEXT:
            open_brace(scan, MARKING)
            return added(scan, i, end + 1, MARKING)
    open_brace(scan, INLINE_CODE)
    return 0

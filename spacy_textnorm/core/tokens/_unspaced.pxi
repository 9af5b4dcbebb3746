# Scans a text that a segmenter has cut. The general rules read its masked copy, so they end a token
# where a run of an unspaced script begins. Exceptions and some addresses may reach into a run.

cdef int scan_with_cuts(Scanner scanner, Tokens tokens, Cuts cuts) except -1:
    cdef Text masked = cuts.masked
    cdef Py_ssize_t i = 0, end, next_run = 0
    cdef TokenRule rule = WORD
    if scanner.style.letter_apostrophe:
        replace_letter_apostrophes(masked, "’")
    while (i := skip_spaces(masked, i)) < masked.length:
        if cuts.places[i] != OUTSIDE_RUN:
            i = scan_run(scanner, tokens, cuts, i)
            continue
        while next_run < masked.length and (next_run < i or cuts.places[next_run] == OUTSIDE_RUN):
            next_run += 1
        end = address_into_run(scanner, tokens.text, i, next_run, &rule)
        end = end or scanner.token_end(masked, i, &rule)
        i = (
            scanner.add_exception(tokens, masked, i, end, cuts.places)
            or scanner.add_token(tokens, i, end, rule)
        )
    return 0


cdef Py_ssize_t scan_run(Scanner scanner, Tokens tokens, Cuts cuts, Py_ssize_t i) except -1:
    """Adds the segmenter's words from i on, and returns their end.

    An exception wins wherever it starts, and cuts short the word that it starts in.
    """
    cdef const uint8_t* places = cuts.places
    cdef const Py_UCS4* s = tokens.text.chars
    cdef uint32_t special = Flag.EXCEPTION | Flag.LEADS_TO_EXCEPTION
    cdef Py_ssize_t start = i, end
    while places[i] != OUTSIDE_RUN:
        if places[i] == WORD_START and i > start:
            tokens.add(start, i, MODEL)
            start = i
        if scanner.has_unspaced_exceptions and places[i] != INSIDE_CLUSTER and (
            look_up(scanner.table, hash_step(SEED, s[i])) & special
        ):
            if i > start:
                tokens.add(start, i, MODEL)
            if end := scanner.add_exception(tokens, cuts.masked, i, i + 1, places):
                return end
            tokens.length -= i > start  # There was none, so the word goes on.
        i += 1
    tokens.add(start, i, MODEL)
    return i


cdef Py_ssize_t address_into_run(
    Scanner scanner, Text text, Py_ssize_t i, Py_ssize_t run, TokenRule* rule
) noexcept:
    """Returns the end of a link, a path or a hashtag at i that includes the next run, or 0.

    It does if the run follows one of its separators, as in example.org/wiki/北京 or #北京. After a
    letter or a digit, as in example.org/a获取, the run is the rest of the sentence.
    """
    cdef const Py_UCS4* s = text.chars
    cdef Py_ssize_t end = 0
    if run == text.length or s[run - 1] not in "/\\=#@_":
        return 0
    if run == i + 1:
        if s[i] in "#@" and not is_ascii_alnum(s[i - 1]):  # "F#和弦" has no hashtag.
            rule[0] = HASHTAG if s[i] == "#" else MENTION
            end = social_tag_end(s, i)
    elif scanner.may_be_path(s, i) and (end := file_path_end(scanner.table, s, i)):
        rule[0] = FILE_NAME
    elif kind(s[i]) & ALNUM and run - i < MAX_PATH_LENGTH and not resumes_sentence(s, i, run):
        end = scanner.link_end(s, i, rule)
        end = end if rule[0] == URL else 0
    return end if end > run else 0


cdef bint resumes_sentence(const Py_UCS4* s, Py_ssize_t start, Py_ssize_t run) noexcept:
    """Whether the run after a link's last slash is probably no part of the link.

    That is so if it starts with hiragana, as in example.org/news/をご覧, or if it directly follows
    the host of a link that has no space before it, as in 请访问example.org/了解.
    """
    cdef Py_ssize_t i
    if s[run - 1] != "/" or s[run - 2] == "/":
        return False
    if "\u3041" <= s[run] <= "\u309f":
        return True
    for i in range(start, run - 1):
        if s[i] == "/" and s[i - 1] != "/" and s[i + 1] != "/":
            return False
    return kind(s[start - 1]) & WORDLIKE != 0

# The rules that need no stop: lines, lists and faces. _rules.pxi says how to read the lists.

cdef enum:
    LONGEST_MARKER = 5
    LONGEST_HEADING = 70  # characters, with the next line's first word
    SHORT_HEADING = 40
    LONGEST_LINE = 120
    LONGEST_NOTE_NUMBER = 2


cdef bint is_blank_line(Pass p, const Gap* gap) noexcept:
    return gap.breaks > 1


cdef bint line_ends_sentence(Pass p, const Gap* gap) noexcept:
    return gap.breaks and p.splitter.newline_ends


cdef bint follows_marker(Pass p, const Gap* gap) noexcept:
    return gap.left.end <= p.marker.end


cdef bint opens_item(Pass p, const Gap* gap) noexcept:
    """Whether the right chunk is the bullet or the number of a list item."""
    cdef const Py_UCS4* s = p.s
    cdef const Chunk* left = &gap.left
    cdef bint new_line = gap.breaks and not p.splitter.newline_is_space
    cdef bint after_colon = s[left.end - 1] == ":"
    if p.splitter.punctuation_only:
        return False
    if is_bullet(s[gap.right.start]):
        return True
    if gap.right.end - gap.right.start > LONGEST_MARKER or s[gap.right.end - 1] not in ".)-*":
        return False
    cdef Marker marker = list_marker(s, gap.right.start)
    cdef bint expected = marker.value == p.next_marker.value and marker.form == p.next_marker.form
    if not marker.end:
        return False
    if marker.value == BARE_BULLET:
        return new_line and (p.marker.end or left.stop or after_colon)
    if marker.value == 1 and (new_line or marker.form == WITH_PERIOD and after_colon):
        return after_colon or left.stop or initial_kind(s, left) == UPPER
    if not expected or new_line:
        return expected
    if left.last == left.end:  # "1. Set the dial to 2. Wait." has no second item
        return not seldom_ends_sentence(p, left, AT_TIMES)
    return s[left.end - 1] not in ",;" and not period_flags(p, left) & Flag.BEFORE_NUMBER


cdef bint ends_heading(Pass p, const Gap* gap) noexcept:
    """Whether a line was ended on purpose: wrapping would have put the next word on it."""
    cdef const Py_UCS4* s = p.s
    cdef Py_ssize_t start = gap.right.start, end = start
    cdef Py_ssize_t filled = gap.left.end - gap.line + gap.right.end - start
    if not gap.breaks or p.splitter.newline_is_space or p.splitter.punctuation_only:
        return False
    if gap.left.stop or gap.line != p.sentence or gap.opening != UPPER or filled > LONGEST_HEADING:
        return False
    if s[gap.left.end - 1] in ",;-" or kind(s[gap.line]) & LOWER:
        return False
    if seldom_ends_sentence(p, &gap.left):
        return False
    while end < p.text.length and end - start < LONGEST_LINE and not is_line_break(s, end):
        end += 1
    if 3 * filled < 2 * (end - start):
        return True
    return filled < SHORT_HEADING and starts_sentences(p, &gap.right)


cdef bint follows_greek_question(Pass p, const Gap* gap) noexcept:
    return p.splitter.semicolon_asks and p.s[gap.left.last] in ";\u037e" and gap.opening == UPPER


cdef bint follows_face(Pass p, const Gap* gap) noexcept:
    return not gap.left.plain and is_face(p.s, &gap.left) and has_needless_capital(p, &gap.right)


cdef bint breaks_off(Pass p, const Gap* gap) noexcept:
    """Whether a dash leaves a sentence unfinished. Not before a title: "a novel — The Road"."""
    cdef const Py_UCS4* s = p.s
    cdef const Chunk* right = &gap.right
    if s[gap.left.end - 1] not in "—–" or right.first > right.start or is_pronoun_i(s, right):
        return False
    cdef Chunk before = chunk_before(s, gap.left.end - 1, p.sentence)
    if initial_kind(s, &before) != LOWER or not starts_sentences(p, right):
        return False
    cdef Chunk after = p.after(right)
    return case_of(s, &after) != CAPITALIZED or right.last < right.end


rule(AT_ANY_GAP, is_blank_line, CUT, "blank line", "one\n\n¦two")
rule(AT_ANY_GAP, line_ends_sentence, CUT, "line's end", "one\n¦two", {"newline": "end"})
rule(AT_ANY_GAP, follows_marker, JOIN, "list marker", "1. ¦Mix well.")
rule(AT_ANY_GAP, opens_item, CUT, "list item", "You need:\n¦- two eggs")
rule(AT_ANY_GAP, ends_heading, CUT, "heading", "Notes\n¦The roof was mended in spring.")
rule(AT_ANY_GAP, follows_greek_question, CUT, "Greek question", "Ήρθε; ¦Ναι.", {"language": "greek"})

rule(AT_NO_STOP, follows_face, CUT, "emoticon as a stop", "See you :) ¦Bring food.")
rule(AT_NO_STOP, breaks_off, CUT, "broken off", "I was going to — ¦Oh, never mind.")

# These are found inside a chunk, or among the marks that trail one.
cdef int FULL_WIDTH_STOP = name_rule("full-width stop", "你好。¦再见！")
cdef int MISSING_SPACE = name_rule("missing space", "It broke.¦We paid.")
cdef int OMISSION = name_rule("omission opens", "It ended. ¦. . . Then we left.")
cdef int UNMARKED = name_rule("no stop", "Thanks for the ride ¦I had fun", None, True)


cdef bint lacks_space(Pass p, const Chunk* chunk, Py_ssize_t i) noexcept:
    """Whether "end.Next" is two sentences, and not a name in an address or a program."""
    cdef const Py_UCS4* s = p.s
    if chunk.end - chunk.start > LONGEST_WORD:
        return False
    cdef Chunk left = read_chunk(s, chunk.start, i), right = read_chunk(s, i, chunk.end)
    cdef Py_ssize_t letters_end = skip(s, i + 1, LOWER)
    if left.last - left.first < 2 or skip(s, left.first + 1, LOWER) != left.last:
        return False
    if not is_apostrophe(s[letters_end]) and letters_end != right.last:
        return False
    if s[right.last] == "(" or is_abbreviation(period_flags(p, &left)):
        return False
    return starts_sentences(p, &right) or (
        is_common_opener(statistics_of(p, &right), OFTEN) and statistics_of(p, &left)
        and right.last - right.first > 1
    )


cdef bint is_note_number(Pass p, const Chunk* left, const Chunk* right) noexcept:
    """Whether a bare number between a period and "The" or the like is a footnote's mark."""
    if right.end - right.start > LONGEST_NOTE_NUMBER or skip(p.s, right.start, DIGIT) != right.end:
        return False
    if period_flags(p, left) or left.end <= p.marker.end:
        return False
    cdef Chunk after = p.after(right)
    return after.start == right.end + 1 and starts_sentences(p, &after)

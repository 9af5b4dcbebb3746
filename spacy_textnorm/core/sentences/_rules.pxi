# The firm rules. Each answers 0 or 1 where the case is clear, and otherwise asks the model.

cdef enum:
    INITIAL = 1 << 28  # J.
    DOTTED = 1 << 29  # U.S.A.


cdef double after_terminator(Pass p, const Chunk* left, const Chunk* right) except -1:
    cdef const Py_UCS4* s = p.text.chars
    cdef Py_UCS4 mark = s[left.stop - 1]
    cdef uint8_t opening = initial_kind(s, right)
    cdef bint closed = left.stop < left.end and is_closer(s[left.stop + (s[left.stop] in " \xa0")])
    if s[right.start] in ",;:" and s[right.start + 1] != "," or (closed and opening == LOWER and right.first == right.start):
        return 0
    if mark == "…" or (mark == "." and s[left.stop - 2] == "."):
        if s[left.stop - 3] == "." and s[left.stop - 4] == "." and p.starts_sentences(right):
            return 1
        return p.weigh(left, right, opening == UPPER)
    if mark == ".":
        return after_period(p, left, right, opening)
    if mark not in "!?":
        return 1
    if opening == UPPER:
        return 0 if closed and names_speaker(p, right) else 1
    if mark == "!" and opening == LOWER and look(s, left) == 1 and left.start > p.sentence:
        if not p.lower_starts and left.stop == left.last + 1:
            return 0  # a name that ends in "!", in text that capitalizes its sentences
    return p.weigh(left, right, opening != LOWER)


cdef double after_period(
    Pass p, const Chunk* left, const Chunk* right, uint8_t opening
) except -1:
    cdef const Py_UCS4* s = p.text.chars
    cdef uint32_t flags = p.period_class(left) if left.stop <= left.last + 2 else 0
    cdef uint32_t known
    cdef Chunk before, after
    if flags & Flag.BEFORE_NUMBER and opening == DIGIT:
        return 0
    if flags & ~(<uint32_t>Flag.BEFORE_NUMBER):
        if opening != UPPER:
            return 0
        if flags & Flag.TITLE:  # but "Elm Dr. The house is red"
            return look(s, left) == 1 and not flags & DOTTED and p.starts_sentences(right)
        if p.starts_sentences(right):
            # "I" has a capital anywhere, and "At 6 a.m." is too short to be a sentence.
            if is_pronoun_i(s, right):
                return left.start > p.sentence + 12
            return left.start > p.sentence
        if left.start == p.sentence or flags & Flag.OWN or s[right.first + 1] == ".":
            return 0
        known = look_up(p.splitter.words, opening_word(s, right))
        if flags & (INITIAL | DOTTED) and field(known, CAPITAL_SHIFT) != 1:
            return 0
        # A common word that often opens sentences, with no name after it: "the U.K. Write soon".
        if field(known, CAPITAL_SHIFT) == 1 and field(known, OPENS_SHIFT) >= 4:
            after = chunk_after(p.text, right)
            if initial_kind(s, &after) == LOWER and look(s, right) == 1:
                return 1
        return p.weigh(left, right, 0)
    if p.splitter.ordinals and left.last - left.first <= 3 and kind(s[left.first]) & DIGIT:
        before = chunk_before(s, left.start, p.sentence)
        if not p.starts_sentences(right) and (
            look_up(p.splitter.table, before.key) & Flag.BEFORE_ORDINAL
            or look_up(p.splitter.table, right.key) & Flag.AFTER_ORDINAL
        ):
            return 0
    if opening != UPPER:  # with no model, a word of this length is taken for no abbreviation
        return p.weigh(left, right, opening != LOWER or left.plain and left.last - left.first > 5)
    if s[right.start] == "(" and left.stop < left.end:  # a quotation, then perhaps its source
        return p.weigh(left, right, 1)
    if left.last - left.first > 4 or look(s, left) != 1 or p.starts_sentences(right):
        return 1
    if look_up(p.splitter.words, left.key):
        return 1
    return p.weigh(left, right, 1)  # short, capitalized and unknown: perhaps an abbreviation


cdef inline bint is_pronoun_i(const Py_UCS4* s, const Chunk* chunk) noexcept:
    return s[chunk.first] == "I" and not kind(s[chunk.first + 1]) & LETTER


cdef bint names_speaker(Pass p, const Chunk* right) noexcept:
    """Whether the words after a quotation are a subject and "asked." or "said,"."""
    cdef const Py_UCS4* s = p.text.chars
    cdef Chunk chunk = right[0]
    if chunk.first > chunk.start or p.starts_sentences(right) and not is_pronoun_i(s, right):
        return False
    for _ in range(3):
        if chunk.stop and not p.period_class(&chunk) & Flag.TITLE:
            break
        chunk = chunk_after(p.text, &chunk)
        if look_up(p.splitter.table, chunk.key) & Flag.SPEECH:
            return s[chunk.last] in ".,;" or chunk_after(p.text, &chunk).stop > 0
        if initial_kind(s, &chunk) != UPPER:
            break
    return False


cdef bint opens_item(Pass p, const Chunk* left, const Chunk* right, bint new_line) noexcept:
    """Whether the right chunk is the bullet or the number of a list item."""
    cdef const Py_UCS4* s = p.text.chars
    if is_bullet(s[right.start]):
        return True
    if right.end - right.start > 5 or s[right.end - 1] not in ".)-*":
        return False
    cdef Marker marker = list_marker(s, right.start)
    cdef bint expected = marker.value == p.next_marker.value and marker.form == p.next_marker.form
    if not marker.end:
        return False
    if not marker.value:
        return new_line and (p.marker.end or left.stop or s[left.end - 1] == ":")
    if marker.value == 1 and (new_line or marker.form == 1 and s[left.end - 1] == ":"):
        return s[left.end - 1] == ":" or left.stop or initial_kind(s, left) == UPPER
    if not expected or new_line:
        return expected
    # "1. Set the dial to 2. Wait." has no second item.
    if left.last == left.end:
        return field(look_up(p.splitter.words, left.key), CLOSES_SHIFT) not in (1, 2, 3)
    return s[left.end - 1] not in ",;" and not p.period_class(left) & Flag.BEFORE_NUMBER


cdef bint is_heading(Pass p, Py_ssize_t line, const Chunk* left, const Chunk* right) noexcept:
    """Whether a line was ended on purpose: wrapping would have put the next word on it."""
    cdef const Py_UCS4* s = p.text.chars
    cdef Py_ssize_t end = right.start, filled = left.end - line + right.end - right.start
    if left.stop or line != p.sentence or initial_kind(s, right) != UPPER or filled > 70:
        return False
    if s[left.end - 1] in ",;-" or kind(s[line]) & LOWER:
        return False
    if field(look_up(p.splitter.words, left.key), CLOSES_SHIFT) in (1, 2):
        return False
    while end < p.text.length and end - right.start < 120 and not is_line_break(s, end):
        end += 1
    return 3 * filled < 2 * (end - right.start) or (filled < 40 and p.starts_sentences(right))


cdef bint lacks_space(Pass p, const Chunk* chunk, Py_ssize_t i) noexcept:
    """Whether "end.Next" is two sentences, and not a name in an address or a program."""
    cdef const Py_UCS4* s = p.text.chars
    cdef Chunk left, right
    cdef uint32_t known
    if chunk.end - chunk.start > LONGEST_WORD:
        return False
    left, right = read_chunk(s, chunk.start, i), read_chunk(s, i, chunk.end)
    if left.last - left.first < 2 or skip(s, left.first + 1, LOWER) != left.last:
        return False
    if not is_apostrophe(s[skip(s, i + 1, LOWER)]) and skip(s, i + 1, LOWER) != right.last:
        return False
    if s[right.last] == "(" or p.period_class(&left) & ~(<uint32_t>Flag.BEFORE_NUMBER):
        return False
    if p.starts_sentences(&right):
        return True
    known = look_up(p.splitter.words, right.key)
    return (
        field(known, CAPITAL_SHIFT) == 1 and field(known, OPENS_SHIFT) >= 5
        and look_up(p.splitter.words, left.key) and right.last - right.first > 1
    )


cdef bint is_note_number(Pass p, const Chunk* left, const Chunk* right) noexcept:
    """Whether a bare number between a period and "The" or the like is a footnote's mark."""
    cdef const Py_UCS4* s = p.text.chars
    if right.end - right.start > 2 or skip(s, right.start, DIGIT) != right.end:
        return False
    if p.period_class(left) or left.end <= p.marker.end:
        return False
    cdef Chunk after = chunk_after(p.text, right)
    return after.start == right.end + 1 and p.starts_sentences(&after)


cdef bint opens_with_common_word(Pass p, const Chunk* right) noexcept:
    """Whether a capital has no cause but the start of a sentence."""
    cdef const Py_UCS4* s = p.text.chars
    return p.starts_sentences(right) or look(s, right) == 1 and (
        field(look_up(p.splitter.words, right.key), CAPITAL_SHIFT) in (1, 2)
    )


cdef bint breaks_off(Pass p, const Chunk* dash, const Chunk* right) noexcept:
    """Whether a dash leaves a sentence unfinished: the next word has no other cause for a
    capital."""
    cdef const Py_UCS4* s = p.text.chars
    cdef Chunk before = chunk_before(s, dash.end - 1, p.sentence)
    if (
        initial_kind(s, &before) != LOWER or right.first > right.start
        or not p.starts_sentences(right)
    ):
        return False
    if s[right.start] == "I" and not kind(s[right.start + 1]) & LETTER:
        return False
    cdef Chunk after = chunk_after(p.text, right)
    return look(s, &after) != 1 or right.last < right.end  # but not a title: "a novel — The Road"

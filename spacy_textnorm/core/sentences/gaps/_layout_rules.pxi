# The rules that need no terminator: lists, short lines and chat. _rules.pxi explains the lists.

cdef enum:
    MAX_INLINE_MARKER = 5
    MAX_HEADING_LENGTH = 70  # characters, including the next line's first word
    SHORT_HEADING = 40
    MAX_WRAP_WIDTH = 120
    MAX_BARE_DIGITS = 2  # It limits a footnote mark that follows a space.


cdef bint follows_marker(Pass p, const Gap* gap) noexcept:
    return gap.left.end <= p.marker.end


cdef bint opens_inline_item(Pass p, const Gap* gap) noexcept:
    """Whether the right token is the bullet or number of an item in a single-line list."""
    cdef const Py_UCS4* s = p.s
    cdef const RawToken* left = &gap.left
    cdef const Marker* expected = &p.history.next_marker
    if p.splitter.punctuation_only:
        return False
    if is_bullet(s[gap.right.start]):
        return True
    if gap.right.end - gap.right.start > MAX_INLINE_MARKER or s[gap.right.end - 1] not in ".)":
        return False
    cdef Marker marker = list_marker(s, gap.right.start)
    if marker.value == UNCOUNTED or marker.form & ENCLOSED:
        return False
    if marker.value == 1 and marker.form == WITH_PERIOD and s[left.end - 1] == ":":
        return True
    if marker.value != expected.value or marker.form != expected.form:
        return False
    if gap.new_line:
        return True
    if left.last == left.end:  # "1. Set the dial to 2. Wait." has no second item.
        return not seldom_ends_sentence(p, left, AT_TIMES)
    return s[left.end - 1] not in ",;" and not period_flags(p, left) & Flag.BEFORE_NUMBER


cdef bint ends_short_line(Pass p, const Gap* gap) noexcept:
    """Whether a line was ended on purpose, since the next word would have fitted on it."""
    cdef const Py_UCS4* s = p.s
    cdef Py_ssize_t start = gap.right.start, end = start
    cdef Py_ssize_t filled = gap.left.end - p.sentence + gap.right.end - start
    if not (gap.new_line and p.on_own_line) or p.splitter.lines != Newline.WRAPPED:
        return False
    if gap.left.mark_end or gap.opening != UPPER or filled > MAX_HEADING_LENGTH:
        return False
    if s[p.sentence] == "*" and s[gap.left.end - 1] == "*":  # a heading in bold
        return True
    if s[gap.left.end - 1] in ",;-" or kind(s[p.sentence]) & LOWER:
        return False
    if seldom_ends_sentence(p, &gap.left):
        return False
    if filled < SHORT_HEADING and starts_sentences(p, &gap.right):
        return True
    while end < p.block.text_end and end - start < MAX_WRAP_WIDTH and not is_line_break(s, end):
        end += 1
    p.depends_on(end)
    return 3 * filled < 2 * (end - start)


cdef bint follows_greek_question(Pass p, const Gap* gap) noexcept:
    return p.splitter.semicolon_asks and p.s[gap.left.last] in ";\u037e" and gap.opening == UPPER


cdef bint opens_retweet(Pass p, const Gap* gap) noexcept:
    cdef const Py_UCS4* s = p.s + gap.right.start
    if s[0] != "R" or s[1] != "T" or gap.right.end != gap.right.start + 2:
        return False
    return not p.splitter.punctuation_only and p.s[p.after(&gap.right).start] == "@"


cdef bint follows_mention(Pass p, const Gap* gap) noexcept:
    return is_social_tag(p.s, &gap.left)


cdef bint follows_emoticon(Pass p, const Gap* gap) noexcept:
    if gap.left.plain or not is_emoticon(p.s, &gap.left) or is_pictograph(p.s[gap.left.start]):
        return False
    return has_needless_capital(p, &gap.right)


cdef bint follows_emoji(Pass p, const Gap* gap) noexcept:
    return is_pictograph(p.s[gap.left.start]) and gap.left.first == gap.left.last


cdef bint emoji_ends_clause(Pass p, const Gap* gap) noexcept:
    """Most emoji are decoration. One between a clause and "The" or "We" acts as a terminator."""
    return (
        follows_emoji(p, gap) and gap.left.start > p.sentence + MIN_CLAUSE_LENGTH
        and starts_sentences(p, &gap.right) and not p.history.is_social
    )


cdef bint is_in_post(Pass p, const Gap* gap) noexcept:
    """Whether the block is a social-media post, where only a terminator ends a sentence."""
    return p.history.is_social


cdef bint breaks_off(Pass p, const Gap* gap) noexcept:
    """Whether a dash leaves a sentence unfinished. It does not in "a novel — The Road"."""
    cdef const Py_UCS4* s = p.s
    cdef const RawToken* right = &gap.right
    if s[gap.left.end - 1] not in "—–" or right.first > right.start or is_pronoun_i(s, right):
        return False
    cdef RawToken before = token_before(s, gap.left.end - 1, p.sentence)
    if initial_kind(s, &before) != LOWER or not starts_sentences(p, right):
        return False
    cdef RawToken after = p.after(right)
    return case_of(s, &after) != Case.CAPITALIZED or right.last < right.end


cdef bint is_wrapped_comma(Pass p, const Gap* gap) noexcept:
    return gap.new_line and p.s[gap.left.end - 1] == "," and gap.left.start > p.sentence + 4


rule(AT_ANY_GAP, follows_marker, JOIN, "list marker", "1. ¦Mix well.")
rule(AT_ANY_GAP, opens_inline_item, CUT, "next item", "1. Mix the eggs ¦2. Bake them")
rule(AT_ANY_GAP, ends_short_line, CUT, "short line", "Notes\n¦The roof was mended in spring.")
rule(AT_ANY_GAP, follows_greek_question, CUT, "Greek question", "Ήρθε; ¦Ναι.", {"language": "el"})
rule(AT_ANY_GAP, opens_retweet, CUT, "retweet", "So true ¦RT @ann: it rains")

rule(AT_UNMARKED, follows_mention, JOIN, "mention or hashtag", "@ann ¦Thanks for the tip")
rule(AT_UNMARKED, follows_emoticon, CUT, "emoticon as a stop", "See you :) ¦Bring food.")
rule(AT_UNMARKED, emoji_ends_clause, CUT, "emoji as a stop", "What a lovely day 🌞 ¦We went out")
rule(AT_UNMARKED, follows_emoji, JOIN, "emoji", "I ❤️ ¦New York")
rule(AT_UNMARKED, is_in_post, JOIN, "no stop in a post", "@ann news: ¦The shop is shut")
rule(AT_UNMARKED, breaks_off, CUT, "broken off", "I was going to — ¦Oh, never mind.")
rule(AT_UNMARKED, is_wrapped_comma, JOIN, "comma at a line's end", "If it rains,\n¦I will stay.")

# These rules apply inside a token, or among the marks that follow one.
cdef int MISSING_SPACE = name_rule("missing space", "It broke.¦We paid.")
cdef int OMISSION = name_rule("omission opens", "It ended. ¦. . . Then we left.")
cdef int UNMARKED = name_rule("no stop", "Thanks for the ride ¦I had fun", None, True)
UNMARKED_RULE = RULES[UNMARKED][0]

# _enclosures.pxi applies these, and they override any cut.
cdef int[5] ENCLOSURE_RULES = [
    0,
    name_rule("inside code", "Run `echo Done. ¦Bye` now."),
    name_rule("inside a formula", "The sum is $n! ¦K$ here."),
    name_rule("inside brackets", "The fee (why? ¦Nobody knows) is due."),
    name_rule("inside a title", 'Their song "Run! ¦Run!" topped the chart.'),
]

# _blocks.pyx applies these. They are indexed by the reason why a block starts.
cdef int[<int>BlockKind.KINDS] BLOCK_RULES
for _cause, _rule in {
    BlockKind.BLANK: ("blank line", "one\n\n¦two"),
    BlockKind.NEW_LINE: ("line's end", "one\n¦two", {"newline": "end"}),
    BlockKind.HEADING: ("heading", "## 2. Soil\n¦clay holds water"),
    BlockKind.FENCE: ("fenced code", "Run it\n¦```sh\nmake. Then test\n```"),
    BlockKind.CODE: ("code", "    x = f(1). Real\n¦It is one."),
    BlockKind.RULER: ("ruler", "Soil\n====\n¦clay holds water"),
    BlockKind.ROW: ("table row", "| a | b |\n¦| c | d |"),
    BlockKind.ITEM: ("list item", "You need:\n¦- two eggs"),
    BlockKind.FIELD: ("field", "Ana: are you there\n¦Ben: yes"),
    BlockKind.LOG: ("log entry", "10:00:01 started\n¦10:00:02 stopped"),
    BlockKind.MARKUP: ("markup", "<h1>Soil</h1>\n¦<p>clay</p>"),
    BlockKind.QUOTE: ("quoted lines", "Ann wrote\n¦> it rains"),
    BlockKind.CONTENTS: ("contents", "Preface ...... 3\n¦Index ...... 9"),
}.items():
    BLOCK_RULES[<int>_cause] = name_rule(_rule[0], _rule[1], _rule[2] if len(_rule) > 2 else None)


cdef bint lacks_space(Pass p, const RawToken* token, Py_ssize_t i) noexcept:
    """Whether "end.Next" is two sentences, and not part of an address or a program."""
    cdef const Py_UCS4* s = p.s
    cdef RawToken left = read_token(s, token.start, i), right = read_token(s, i, token.end)
    cdef Py_ssize_t letters_end = skip(s, i + 1, LOWER)
    cdef bint is_number = is_amount(s, &left) and left.start > p.sentence
    if not is_number and (
        left.last - left.first < 2 or skip(s, left.first + 1, LOWER) != left.last
    ):
        return False
    if not is_apostrophe(s[letters_end]) and letters_end != right.last:
        return False
    if s[right.last] == "(" or is_ellipsis(s, i) or is_abbreviation(period_flags(p, &left)):
        return False
    if right.last - right.first == 1 and not is_pronoun_i(s, &right) and is_number:  # section 4.A
        return False
    return starts_sentences(p, &right) or (
        is_common_opener(statistics_of(p, &right), OFTEN) and right.last - right.first > 1
        and (is_number or statistics_of(p, &left))
    )


cdef bint is_note_number(Pass p, const RawToken* left, const RawToken* right) noexcept:
    """Whether a bare number between a period and a word such as "The" is a footnote mark."""
    if right.end - right.start > MAX_BARE_DIGITS or skip(p.s, right.start, DIGIT) != right.end:
        return False
    if period_flags(p, left) or left.end <= p.marker.end:
        return False
    cdef RawToken after = p.after(right)
    return after.start == right.end + 1 and starts_sentences(p, &after)

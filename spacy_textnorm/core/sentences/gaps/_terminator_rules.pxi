# The rules for a gap after a terminator. _rules.pxi explains the lists at the end.

cdef enum:
    MIN_CLAUSE_LENGTH = 12  # "At 6 a.m." has too few characters to be a sentence.
    MAX_ORDINAL_DIGITS = 3
    MAX_UNLISTED_LENGTH = 4  # letters in a capitalized abbreviation that the table lacks
    MAX_LOWER_UNLISTED_LENGTH = 5
    MAX_ABBREVIATION_LENGTH = 7
    MAX_NAME_WORDS = 4
    LEADER_DOTS = 4


cdef bint before_comma(Pass p, const Gap* gap) noexcept:
    """Whether a comma, a colon or a semicolon follows. Two commas open a quotation in Dutch."""
    return is_comma_or_colon(p.s[gap.right.start]) and p.s[gap.right.start + 1] != ","


cdef bint is_leader(Pass p, const Gap* gap) noexcept:
    """Whether dots lead to a page number, as in a table of contents."""
    cdef Py_ssize_t i = gap.left.end, dots = 0
    while i > p.sentence and dots < LEADER_DOTS and p.s[i - 1] in ". ":
        dots, i = dots + (p.s[i - 1] == "."), i - 1
    return dots == LEADER_DOTS and is_amount(p.s, &gap.right) and gap.right.last == gap.right.end


cdef bint has_only_dots(Pass p, const Gap* gap) noexcept:
    cdef const RawToken* left = &gap.left
    return left.start == p.sentence and p.s[left.start] == "." and left.first == left.last


cdef bint is_before_sign(Pass p, const Gap* gap) noexcept:
    """Whether & follows, which never starts a sentence, or § follows the name of a law."""
    cdef Py_UCS4 sign = p.s[gap.right.start]
    if gap.left.mark_end < gap.left.end or p.s[gap.left.mark_end - 1] != ".":
        return False
    return sign == "&" or sign in "§¶" and initial_kind(p.s, &gap.left) == UPPER


cdef bint trails_off_in_post(Pass p, const Gap* gap) noexcept:
    return p.history.is_social or is_social_tag(p.s, &gap.right) or is_link(p.s, &gap.right)


cdef bint before_code(Pass p, const Gap* gap) noexcept:
    """Whether a code such as AB123 follows. Its capitals do not indicate a new sentence."""
    return kind(p.s[skip(p.s, gap.right.first, UPPER)]) & DIGIT != 0 and gap.opening == UPPER


cdef bint is_other_script(Pass p, const Gap* gap) noexcept:
    return p.s[gap.left.mark_end - 1] not in ".…!?"


cdef bint has_four_dots(Pass p, const Gap* gap) noexcept:
    cdef Py_ssize_t mark_end = gap.left.mark_end
    if p.s[mark_end - 3] != "." or p.s[mark_end - 4] != "." or gap.opening != UPPER:
        return False
    return has_needless_capital(p, &gap.right) or is_closed(p.s, &gap.left)


cdef bint is_name_with_mark(Pass p, const Gap* gap) noexcept:
    """Whether the ! belongs to a name, as in "Yahoo! mail".

    A lowercase word must follow, in a text that capitalizes its sentences.
    """
    cdef const RawToken* left = &gap.left
    return (
        p.s[left.mark_end - 1] == "!" and left.mark_end == left.last + 1 and gap.opening == LOWER
        and case_of(p.s, left) == Case.CAPITALIZED and left.start > p.sentence
        and not p.history.lower_starts and gap.right.first == gap.right.start
    )


cdef bint is_ordinal(Pass p, const Gap* gap) noexcept:
    """Whether a short number is an ordinal, judging by its neighbours and the language."""
    cdef const RawToken* left = &gap.left
    if not p.splitter.ordinals or starts_sentences(p, &gap.right):
        return False
    cdef bint is_roman = is_roman_numeral(p.s, left) and is_unclosed(left)
    cdef bint is_brief = left.last - left.first <= MAX_ORDINAL_DIGITS
    if not (is_roman or is_brief and kind(p.s[left.first]) & DIGIT):
        return False
    if is_roman and p.splitter.roman_ordinals or is_listed(p, &gap.right, Flag.AFTER_ORDINAL):
        return True
    cdef RawToken before = token_before(p.s, left.start, p.sentence)
    return is_listed(p, &before, Flag.BEFORE_ORDINAL)


cdef bint numbers_a_post(Pass p, const Gap* gap) noexcept:
    if not p.history.is_social or not list_marker(p.s, gap.left.start).form:
        return False
    cdef RawToken before = token_before(p.s, gap.left.start, p.sentence)
    return is_social_tag(p.s, &before)


cdef bint is_inner_abbreviation(Pass p, const RawToken* token) noexcept:
    """Whether it is a capitalized abbreviation that cannot start a sentence: "Cir.", not "Dr."."""
    if initial_kind(p.s, token) != UPPER or p.s[token.last] != "." or token.first > token.start:
        return False
    cdef uint32_t flags = period_flags(p, token)
    if flags & (Flag.CITATION | Flag.CITATION_WORD | INITIAL):
        return True
    return flags & Flag.ABBREVIATION and not flags & (Flag.TITLE | DOTTED | Flag.STANDS_ALONE)


cdef bint is_no_word(Pass p, const RawToken* token) noexcept:
    """Whether a few letters before a period are neither a word nor a name, and so an abbreviation.
    """
    if token.last - token.first > MAX_ABBREVIATION_LENGTH or token.mark_end != token.last + 1:
        return False
    if token.end != token.mark_end or skip(p.s, token.first + 1, LOWER) != token.last:
        return False
    cdef uint32_t known = statistics_of(p, token)
    return kind(p.s[token.first]) & LETTER and (
        known & OFTEN_ABBREVIATED or not known & SPELLED_OUT
    )


cdef bint is_unlisted_abbreviation(Pass p, const Gap* gap) noexcept:
    """Whether a short non-word precedes a lowercase word.

    In a text that never capitalizes, the corpus must also have seen it abbreviated.
    """
    if gap.opening != LOWER or not p.splitter.has_dictionary or not is_no_word(p, &gap.left):
        return False
    if fold(p.s[gap.right.first]) == "i" and not kind(p.s[gap.right.first + 1]) & LETTER:
        return False
    if kind(p.s[gap.left.first]) & UPPER and gap.left.last - gap.left.first > MAX_UNLISTED_LENGTH:
        return False  # It is more likely a name.
    return not p.history.lower_starts or statistics_of(p, &gap.left) & OFTEN_ABBREVIATED != 0


cdef bint is_unlisted_reference(Pass p, const Gap* gap) noexcept:
    """Whether a short capitalized word precedes a verse, or a non-word precedes a number or "Cir.".
    """
    cdef const RawToken* left = &gap.left
    if case_of(p.s, left) != Case.CAPITALIZED or left.last - left.first >= MAX_ABBREVIATION_LENGTH:
        return False
    if gap.opening == DIGIT and is_verse(p.s, &gap.right) and left.end == left.last + 1:
        return True
    if not p.splitter.has_dictionary or not is_no_word(p, left):
        return False
    return gap.opening == DIGIT and not gap.new_line or is_inner_abbreviation(p, &gap.right)


cdef bint is_reference_with_number(Pass p, const Gap* gap) noexcept:
    return gap.period & Flag.BEFORE_NUMBER and kind(p.s[gap.left.mark_end]) & DIGIT


cdef bint before_symbol_name(Pass p, const Gap* gap) noexcept:
    """Whether the next word cannot be capitalized, as with `code`, mRNA, p53 and γH2AX."""
    cdef const Py_UCS4* s = p.s
    cdef Py_ssize_t first = gap.right.first
    if gap.opening != LOWER or is_link(s, &gap.right) or p.history.lower_starts:
        return False
    if s[gap.right.start] in "`$" and first > gap.right.start:
        return True
    if p.splitter.greek_symbols and "α" <= s[first] <= "ω":
        return True
    return kind(s[skip(s, first, LOWER)]) & (UPPER | DIGIT) != 0


cdef bint is_short_before_lowercase(Pass p, const Gap* gap) noexcept:
    cdef bint is_long = gap.left.last - gap.left.first > MAX_LOWER_UNLISTED_LENGTH
    return gap.opening == LOWER and not (gap.left.plain and is_long)


cdef bint closes_quotation(Pass p, const Gap* gap) noexcept:
    """Whether a number follows a closed quotation, as in a citation of its source."""
    return p.s[gap.left.mark_end] in "\"”" and kind(p.s[gap.right.start]) & DIGIT != 0


cdef bint has_no_capital(Pass p, const Gap* gap) noexcept:
    return gap.opening != UPPER


cdef bint may_cite_source(Pass p, const Gap* gap) noexcept:
    return p.s[gap.right.start] == "(" and gap.left.mark_end < gap.left.end


cdef bint may_be_abbreviation(Pass p, const Gap* gap) noexcept:
    """Whether the word is short, capitalized and unknown."""
    cdef const RawToken* left = &gap.left
    return (
        left.last - left.first <= MAX_UNLISTED_LENGTH and case_of(p.s, left) == Case.CAPITALIZED
        and not has_needless_capital(p, &gap.right) and not statistics_of(p, left)
    )


rule(AT_TERMINATOR, before_comma, JOIN, "comma follows", "Who? ¦, he thought")
rule(AT_TERMINATOR, quotation_runs_on, JOIN, "quotation runs on", '"Why?" ¦she asked.')
rule(AT_TERMINATOR, is_leader, JOIN, "leader dots", "Index ...... ¦41")
rule(AT_TERMINATOR, has_only_dots, JOIN, "only dots so far", ". . . . ¦Then we left.")
rule(AT_TERMINATOR, is_before_sign, JOIN, "sign follows", "See the Penal Proc. ¦§ 12.")
rule(AT_TERMINATOR, is_quoted_particle, JOIN, "particle follows", "「はい。」¦と言った。")
rule(AT_TERMINATOR, reports_without_case, JOIN, "verb follows", "“你在哪里？”¦他问。")
rule(AT_TERMINATOR, has_chinese_speech_tag, JOIN, "speech tag follows", "“我明天再来。”¦她说。")
rule(AT_TERMINATOR, closes_title, JOIN, "stop ends a title", "我读过《为什么？》¦这本书。")
rule(AT_TERMINATOR, is_other_script, CUT, "stop of another script", "यह घर है। ¦वह बड़ा है।")

rule(AT_ELLIPSIS, trails_off_in_post, JOIN, "ellipsis in a post", "@ann well... ¦I think so")
rule(AT_ELLIPSIS, before_code, JOIN, "ellipsis before a code", "It is flight... ¦BA117")
rule(AT_ELLIPSIS, has_four_dots, CUT, "ellipsis and period", "It ended.... ¦We left.")
rule(AT_ELLIPSIS, before_capital, LIKELY_CUT, "ellipsis before a capital", "Well... ¦Ann left.")
rule(AT_ELLIPSIS, always, LIKELY_JOIN, "ellipsis", "It was... ¦fine.")

rule(AT_EXCLAMATION, names_speaker, JOIN, "speaker follows", '"Why?" ¦Ada asked.')
rule(AT_EXCLAMATION, before_capital, CUT, "question or exclamation", "Why? ¦Nobody knows.")
rule(AT_EXCLAMATION, is_name_with_mark, JOIN, "name with a mark", "I use Yahoo! ¦for mail.")
rule(AT_EXCLAMATION, before_lowercase, LIKELY_JOIN, "mark before a small letter", "ok? ¦see you")
rule(AT_EXCLAMATION, always, LIKELY_CUT, "mark before a number", "How many? ¦12 came.")

rule(AT_PERIOD, numbers_a_post, JOIN, "number after a mention", "RT @ann: 14. ¦Never lie")
rule(AT_PERIOD, is_ordinal, JOIN, "ordinal", "Er kam am 3. ¦Mai.", {"language": "german"})
rule(AT_PERIOD, is_unlisted_abbreviation, JOIN, "unlisted abbreviation", "Your blnce. ¦is low.")
rule(AT_PERIOD, is_unlisted_reference, JOIN, "unlisted reference", "Read Matt. ¦5:9 tonight.")
rule(AT_PERIOD, is_reference_with_number, JOIN, "number, not a note", "See fig.3 ¦Left for it.")
rule(AT_PERIOD, before_symbol_name, CUT, "name without a capital", "It binds. ¦mRNA is made.")
rule(AT_PERIOD, is_short_before_lowercase, LIKELY_JOIN, "small letter follows", "ok. ¦see you")
rule(AT_PERIOD, closes_quotation, CUT, "source follows", '"It is fair." ¦17 U.S.C. 107.')
rule(AT_PERIOD, has_no_capital, LIKELY_CUT, "period before no capital", "It rained. ¦12 came.")
rule(AT_PERIOD, may_cite_source, LIKELY_CUT, "source may follow", '"It rains." ¦(Li 2001)')
rule(AT_PERIOD, may_be_abbreviation, LIKELY_CUT, "short unknown word", "Ask Brgm. ¦Okoro.")
rule(AT_PERIOD, always, CUT, "period", "It rained. ¦We left.")

# Tests whether a sentence continues after a quotation's terminator, for _terminator_rules.pxi.

cdef enum:
    MAX_SPEAKER_WORDS = 3
    MAX_MANNER_WORDS = 4  # the words after the verb: "in a low voice"
    MAX_QUOTATION_LENGTH = 400  # characters
    MAX_REPORT_LENGTH = 40  # characters of a clause such as "he asked", in a caseless script
    IDEOGRAPH_WIDTH = 3  # An ideograph or a kana counts as this many characters.


cdef inline bint is_closed(const Py_UCS4* s, const RawToken* token) noexcept:
    """Whether a quotation mark or a bracket follows the terminator."""
    cdef Py_ssize_t i = token.mark_end
    return i < token.end and is_closer(s[i + (s[i] in " \xa0")])


cdef bint quotation_runs_on(Pass p, const Gap* gap) noexcept:
    return is_closed(p.s, &gap.left) and gap.opening == LOWER and gap.right.first == gap.right.start


cdef bint is_quoted_particle(Pass p, const Gap* gap) noexcept:
    """Whether a Japanese particle follows a quotation, and so continues the sentence."""
    return p.s[gap.right.start] in "とっ" and is_closer(p.s[gap.right.start - 1])


cdef bint names_speaker(Pass p, const Gap* gap) noexcept:
    """Whether the words after a quotation are a subject, a verb of speech and little else."""
    cdef const Py_UCS4* s = p.s
    cdef RawToken token = gap.right
    if gap.opening != UPPER or not is_closed(s, &gap.left) or token.first > token.start:
        return False
    if starts_sentences(p, &token) and not is_pronoun_i(s, &token):
        return False
    for _ in range(MAX_SPEAKER_WORDS):
        if token.mark_end and not period_flags(p, &token) & Flag.TITLE:
            return False
        token = p.after(&token)
        if initial_kind(s, &token) != UPPER:
            break
    if is_adverb(s, &token):
        token = p.after(&token)
    if initial_kind(s, &token) != LOWER:
        return False
    return reports_speech(p, token) or leads_to_speech(p, token)


cdef inline bint is_adverb(const Py_UCS4* s, const RawToken* token) noexcept:
    return token.last == token.end and s[token.last - 2] == "l" and s[token.last - 1] == "y"


cdef inline bint ends_clause(const Py_UCS4* s, const RawToken* token) noexcept:
    return token.mark_end or s[token.last] in ",;"


cdef bint reports_speech(Pass p, RawToken verb) noexcept:
    """Whether it is a verb of speech with at most a short phrase after it: "asked softly"."""
    if not is_listed(p, &verb, Flag.SPEECH):
        return False
    if verb.last < verb.end:  # But a colon introduces the next quotation.
        return ends_clause(p.s, &verb)
    cdef RawToken token = p.after(&verb)
    for _ in range(MAX_MANNER_WORDS if seldom_ends_sentence(p, &token, AT_TIMES) else 1):
        if ends_clause(p.s, &token):
            return True
        token = p.after(&token)
    return False


cdef bint leads_to_speech(Pass p, RawToken verb) noexcept:
    """Whether it is any verb, then "to", then a verb of speech: "managed to ask"."""
    if verb.last < verb.end:
        return False
    cdef RawToken link = p.after(&verb)
    if link.end != link.start + 2 or p.s[link.start] != "t" or p.s[link.start + 1] != "o":
        return False
    cdef RawToken speech = p.after(&link)
    return ends_clause(p.s, &speech) and is_listed(p, &speech, Flag.SPEECH)


cdef bint reports_without_case(Pass p, const Gap* gap) noexcept:
    """Whether a quoted question or exclamation is followed by its verb, in a caseless script.

    It is if no comma or colon introduced the quotation, so that the verb is still to come, and the
    sentence ends soon.
    """
    cdef const Py_UCS4* s = p.s
    cdef Py_ssize_t i = gap.right.start, width = 0
    if not is_question_or_exclamation(s[gap.left.mark_end - 1]) or not is_caseless(s[i]):
        return False
    if not is_closing_quote(s[gap.left.mark_end]) or not is_unannounced(p, gap.left.mark_end):
        return False
    while width < MAX_REPORT_LENGTH and i < p.block.text_end and not is_terminator(s[i]):
        width += IDEOGRAPH_WIDTH if is_kana_or_ideograph(s[i]) else 1
        i += 1
    p.depends_on(i)
    return width < MAX_REPORT_LENGTH


cdef bint has_chinese_speech_tag(Pass p, const Gap* gap) noexcept:
    """Whether a quoted statement is followed by a short clause that ends in a verb of speech.

    A colon after that verb would introduce the next quotation instead.
    """
    cdef const Py_UCS4* s = p.s
    cdef Py_ssize_t start = gap.right.start, i = start
    if not is_closing_quote(s[gap.left.mark_end]) or not is_kana_or_ideograph(s[start]):
        return False
    while (i - start) * IDEOGRAPH_WIDTH < MAX_REPORT_LENGTH and is_kana_or_ideograph(s[i]):
        i += 1
    p.depends_on(i)
    if not (is_terminator(s[i]) or s[i] in "，,") or not is_unannounced(p, gap.left.mark_end):
        return False
    i -= s[i - 1] in "着著"  # 说着
    return s[i - 1] in "说說道问問答喊叫嚷想" and s[i - 2] not in "知味街"  # not 知道, "to know"


cdef bint closes_title(Pass p, const Gap* gap) noexcept:
    """Whether the terminator ends a title in 《》, and more text follows on its line."""
    return p.s[gap.left.mark_end] in "》〉" and not gap.new_line


cdef bint is_unannounced(Pass p, Py_ssize_t end) noexcept:
    """Whether the quotation ending at `end` opened in this sentence, and not after , or :."""
    cdef Py_ssize_t i = end - 1, floor = max(p.sentence, end - MAX_QUOTATION_LENGTH)
    while i >= floor and not is_opening_quote(p.s[i]):
        i -= 1
    if i < floor:
        return False
    i -= 1 + (p.s[i - 1] == " ")
    return i < p.sentence or not (is_comma_or_colon(p.s[i]) or p.s[i] in "-–—")

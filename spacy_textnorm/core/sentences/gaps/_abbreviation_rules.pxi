# The rules for a period after an abbreviation or a single letter. _rules.pxi explains the list.

cdef bint leads_to_number(Pass p, const Gap* gap) noexcept:
    return gap.period & (Flag.BEFORE_NUMBER | Flag.CITATION_WORD) and gap.opening == DIGIT


cdef bint leads_to_roman_numeral(Pass p, const Gap* gap) noexcept:
    """This excludes an "I" that can start a sentence, as it does in English and Italian."""
    cdef const RawToken* right = &gap.right
    cdef Py_ssize_t i = right.start
    if not gap.period & Flag.BEFORE_NUMBER or not is_unclosed(&gap.left):
        return False
    while p.s[i] in "IVXLC":
        i += 1
    if i == right.start or i != right.last:
        return False
    return i - right.start > 1 or (is_roman_numeral(p.s, right) and not starts_sentences(p, right))


cdef bint has_no_capital_after(Pass p, const Gap* gap) noexcept:
    return is_abbreviation(gap.period) and gap.opening != UPPER


cdef bint stands_alone(Pass p, const Gap* gap) noexcept:
    cdef bint is_first = gap.left.start == p.sentence
    return gap.period & Flag.STANDS_ALONE and is_first and not opens_aside(p, gap)


cdef bint is_street(Pass p, const Gap* gap) noexcept:
    """Whether a title is used as a noun: "Dr." before "The" is a drive, and not a doctor.

    A title that can also precede a number comes before the street's name: "Av. Los Pinos".
    """
    return (
        gap.period & Flag.TITLE and not gap.period & (DOTTED | Flag.BEFORE_NUMBER)
        and case_of(p.s, &gap.left) == Case.CAPITALIZED and starts_sentences(p, &gap.right)
    )


cdef bint is_title(Pass p, const Gap* gap) noexcept:
    return gap.period & Flag.TITLE != 0


cdef bint opens_sentence(Pass p, const Gap* gap) noexcept:
    """Whether the abbreviation is the sentence's first word.

    "I" is always capitalized, so before "I" the first few words are all treated this way.
    """
    cdef bint before_i = is_pronoun_i(p.s, &gap.right) and starts_sentences(p, &gap.right)
    cdef Py_ssize_t reach = MIN_CLAUSE_LENGTH * before_i
    return is_abbreviation(gap.period) and gap.left.start <= p.sentence + reach


cdef bint before_starter(Pass p, const Gap* gap) noexcept:
    cdef const RawToken* right = &gap.right
    return (
        is_abbreviation(gap.period) and starts_sentences(p, right)
        and not is_inner_abbreviation(p, right)
    )


cdef bint is_users_own(Pass p, const Gap* gap) noexcept:
    return gap.period & Flag.OWN != 0


cdef bint before_initial(Pass p, const Gap* gap) noexcept:
    return is_abbreviation(gap.period) and p.s[gap.right.first + 1] == "."


cdef bint opens_aside(Pass p, const Gap* gap) noexcept:
    return is_abbreviation(gap.period) and p.s[gap.right.start] == "(" and is_unclosed(&gap.left)


cdef inline bint is_unclosed(const RawToken* token) noexcept:
    return token.mark_end == token.end


cdef bint is_in_citation(Pass p, const Gap* gap) noexcept:
    return gap.period & Flag.CITATION and is_unclosed(&gap.left)


cdef bint is_word_in_citation(Pass p, const Gap* gap) noexcept:
    """Whether "Fed." or "Tab." is an abbreviation: before another or a number, or near "v."."""
    if not gap.period & Flag.CITATION_WORD or not is_unclosed(&gap.left):
        return False
    if is_inner_abbreviation(p, &gap.right):
        return True
    if starts_sentences(p, &gap.right):
        return False
    cdef RawToken token = p.after(&gap.right)
    if initial_kind(p.s, &token) == DIGIT or is_inner_abbreviation(p, &token):
        return True
    if is_versus(p.s, &token):
        return True
    token = gap.left
    for _ in range(MAX_NAME_WORDS):
        token = token_before(p.s, token.start, p.sentence)
        if initial_kind(p.s, &token) != UPPER:
            break
    return is_versus(p.s, &token)


cdef inline bint is_versus(const Py_UCS4* s, const RawToken* token) noexcept:
    """Whether it is "v." or "vs.", with or without the period."""
    cdef Py_ssize_t end = token.start + 1 + (s[token.start + 1] == "s")
    return s[token.start] == "v" and token.end == end + (s[end] == ".")


cdef bint is_labelled_letter(Pass p, const Gap* gap) noexcept:
    """Whether a single letter is the label of the noun before it, as in "vitamin D."."""
    if not gap.period & INITIAL:
        return False
    cdef RawToken before = token_before(p.s, gap.left.start, p.sentence)
    return before.last == before.end and is_listed(p, &before, Flag.BEFORE_LETTER)


cdef bint is_initial_of_name(Pass p, const Gap* gap) noexcept:
    if not gap.period & (INITIAL | DOTTED):
        return False
    if capitalization(opening_statistics(p, &gap.right)) != ALWAYS_LOWERCASE:
        return True
    cdef RawToken before = token_before(p.s, gap.left.start, p.sentence)
    return gap.period & INITIAL and period_flags(p, &before) & INITIAL  # R. L. Chow


cdef bint before_common_word(Pass p, const Gap* gap) noexcept:
    """Whether the next word is not a name, and no name follows it."""
    if not is_abbreviation(gap.period) or case_of(p.s, &gap.right) != Case.CAPITALIZED:
        return False
    if capitalization(opening_statistics(p, &gap.right)) != ALWAYS_LOWERCASE:
        return False
    cdef RawToken after = p.after(&gap.right)
    return initial_kind(p.s, &after) == LOWER


cdef bint is_inside_name(Pass p, const Gap* gap) noexcept:
    """Whether a capitalized abbreviation is followed by two more capitalized words."""
    if not is_abbreviation(gap.period) or initial_kind(p.s, &gap.left) != UPPER:
        return False
    cdef RawToken after = p.after(&gap.right)
    return gap.right.last == gap.right.end and is_unclosed(&gap.left) and (
        case_of(p.s, &after) == Case.CAPITALIZED and is_dictionary_word(p, &gap.right)
    )


cdef bint is_any_abbreviation(Pass p, const Gap* gap) noexcept:
    return is_abbreviation(gap.period)


rule(AT_ABBREVIATION, leads_to_number, JOIN, "abbreviation before a number", "See fig. ¦3 now.")
rule(AT_ABBREVIATION, leads_to_roman_numeral, JOIN, "Roman numeral follows", "See chap. ¦IV now.")
rule(AT_ABBREVIATION, has_no_capital_after, JOIN, "no capital follows", "Acme Inc. ¦sells nails.")
rule(AT_ABBREVIATION, stands_alone, CUT, "citation by itself", "Ibid. ¦Courts agree.")
rule(AT_ABBREVIATION, is_street, CUT, "title as a noun", "Go to Elm Dr. ¦The house is red.")
rule(AT_ABBREVIATION, is_title, JOIN, "title", "Ask Dr. ¦Li today.")
rule(AT_ABBREVIATION, opens_sentence, JOIN, "too short for a sentence", "At 6 a.m. ¦I left.")
rule(AT_ABBREVIATION, before_starter, CUT, "starter follows", "She left the U.K. ¦He stayed.")
rule(
    AT_ABBREVIATION, is_users_own, JOIN, "your abbreviation", "Ask Brgm. ¦Okoro.",
    {"abbreviations": ["Brgm."]},
)
cdef int USERS_OWN = len(RULES) - 1
rule(AT_ABBREVIATION, before_initial, JOIN, "initial follows", "We read J. ¦K. Rao.")
rule(AT_ABBREVIATION, is_labelled_letter, CUT, "letter as a label", "Take vitamin D. ¦Bones grow.")
rule(AT_ABBREVIATION, opens_aside, JOIN, "aside follows", "Acme Inc. ¦(NYSE: ACM) rose.")
rule(AT_ABBREVIATION, is_in_citation, JOIN, "citation", "It ran in Proc. Natl. ¦Acad. Sci.")
rule(AT_ABBREVIATION, is_word_in_citation, JOIN, "word in a citation", "See 85 Fed. ¦Reg. 12.")
rule(AT_ABBREVIATION, is_initial_of_name, JOIN, "initial", "We met John F. ¦Kennedy.")
rule(AT_ABBREVIATION, before_common_word, CUT, "common word", "I am in the U.K. ¦Write soon.")
rule(AT_ABBREVIATION, is_inside_name, JOIN, "inside a name", "The Li Jr. ¦Memorial Fund paid.")
rule(AT_ABBREVIATION, is_any_abbreviation, LIKELY_JOIN, "abbreviation", "It is Acme Inc. ¦Europe.")

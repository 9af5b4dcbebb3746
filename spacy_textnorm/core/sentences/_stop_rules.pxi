# The rules for a gap after . ! ? or their kin. _rules.pxi says how to read the lists at the end.

cdef enum:
    SHORTEST_CLAUSE = 12  # characters: "At 6 a.m." is too short to be a sentence
    LONGEST_ORDINAL = 3
    LONGEST_UNLISTED = 4  # letters in a capitalized abbreviation that the table lacks
    LONGEST_SMALL_UNLISTED = 5
    LONGEST_SPEAKER = 3  # words


cdef inline bint is_closed(const Py_UCS4* s, const Chunk* chunk) noexcept:
    """Whether a quotation mark or a bracket follows the stop."""
    return chunk.stop < chunk.end and is_closer(s[chunk.stop + (s[chunk.stop] in " \xa0")])


cdef bint before_comma(Pass p, const Gap* gap) noexcept:
    """But two commas open a quotation in Dutch."""
    return p.s[gap.right.start] in ",;:" and p.s[gap.right.start + 1] != ","


cdef bint quotation_runs_on(Pass p, const Gap* gap) noexcept:
    return is_closed(p.s, &gap.left) and gap.opening == LOWER and gap.right.first == gap.right.start


cdef bint is_other_stop(Pass p, const Gap* gap) noexcept:
    return p.s[gap.left.stop - 1] not in ".…!?"


cdef bint has_four_dots(Pass p, const Gap* gap) noexcept:
    cdef Py_ssize_t stop = gap.left.stop
    return p.s[stop - 3] == "." and p.s[stop - 4] == "." and starts_sentences(p, &gap.right)


cdef bint names_speaker(Pass p, const Gap* gap) noexcept:
    """Whether the words after a quotation are a subject and "asked." or "said,"."""
    cdef const Py_UCS4* s = p.s
    cdef Chunk chunk = gap.right
    if gap.opening != UPPER or not is_closed(s, &gap.left) or chunk.first > chunk.start:
        return False
    if starts_sentences(p, &chunk) and not is_pronoun_i(s, &chunk):
        return False
    for _ in range(LONGEST_SPEAKER):
        if chunk.stop and not period_flags(p, &chunk) & Flag.TITLE:
            break
        chunk = p.after(&chunk)
        if is_listed(p, &chunk, Flag.SPEECH):
            return s[chunk.last] in ".,;" or p.after(&chunk).stop > 0
        if initial_kind(s, &chunk) != UPPER:
            break
    return False


cdef bint is_name_with_mark(Pass p, const Gap* gap) noexcept:
    """In text that capitalizes its sentences."""
    cdef const Chunk* left = &gap.left
    return (
        p.s[left.stop - 1] == "!" and left.stop == left.last + 1 and gap.opening == LOWER
        and case_of(p.s, left) == CAPITALIZED and left.start > p.sentence and not p.lower_starts
    )


cdef bint leads_to_number(Pass p, const Gap* gap) noexcept:
    return gap.period & Flag.BEFORE_NUMBER and gap.opening == DIGIT


cdef bint has_no_capital_after(Pass p, const Gap* gap) noexcept:
    return is_abbreviation(gap.period) and gap.opening != UPPER


cdef bint is_street(Pass p, const Gap* gap) noexcept:
    """What is a title before a name is a noun before "The"."""
    return (
        gap.period & Flag.TITLE and not gap.period & DOTTED
        and case_of(p.s, &gap.left) == CAPITALIZED and starts_sentences(p, &gap.right)
    )


cdef bint is_title(Pass p, const Gap* gap) noexcept:
    return gap.period & Flag.TITLE != 0


cdef bint opens_sentence(Pass p, const Gap* gap) noexcept:
    """The abbreviation itself does. "I" has a capital anywhere, so before it a few words may."""
    cdef bint before_i = is_pronoun_i(p.s, &gap.right) and starts_sentences(p, &gap.right)
    return is_abbreviation(gap.period) and gap.left.start <= p.sentence + SHORTEST_CLAUSE * before_i


cdef bint before_starter(Pass p, const Gap* gap) noexcept:
    return is_abbreviation(gap.period) and starts_sentences(p, &gap.right)


cdef bint is_users_own(Pass p, const Gap* gap) noexcept:
    return gap.period & Flag.OWN != 0


cdef bint before_initial(Pass p, const Gap* gap) noexcept:
    return is_abbreviation(gap.period) and p.s[gap.right.first + 1] == "."


cdef bint is_initial_of_name(Pass p, const Gap* gap) noexcept:
    return gap.period & (INITIAL | DOTTED) and habit(opening_statistics(p, &gap.right)) != ALWAYS_SMALL


cdef bint before_common_opener(Pass p, const Gap* gap) noexcept:
    """One that has no name after it."""
    if not is_abbreviation(gap.period) or case_of(p.s, &gap.right) != CAPITALIZED:
        return False
    if not is_common_opener(opening_statistics(p, &gap.right), FAIRLY_OFTEN):
        return False
    cdef Chunk after = p.after(&gap.right)
    return initial_kind(p.s, &after) == LOWER


cdef bint is_any_abbreviation(Pass p, const Gap* gap) noexcept:
    return is_abbreviation(gap.period)


cdef bint is_ordinal(Pass p, const Gap* gap) noexcept:
    cdef const Chunk* left = &gap.left
    if not p.splitter.ordinals or left.last - left.first > LONGEST_ORDINAL:
        return False
    if not kind(p.s[left.first]) & DIGIT or starts_sentences(p, &gap.right):
        return False
    cdef Chunk before = chunk_before(p.s, left.start, p.sentence)
    return is_listed(p, &before, Flag.BEFORE_ORDINAL) or is_listed(p, &gap.right, Flag.AFTER_ORDINAL)


cdef bint is_short_before_small_letter(Pass p, const Gap* gap) noexcept:
    cdef bint is_long = gap.left.plain and gap.left.last - gap.left.first > LONGEST_SMALL_UNLISTED
    return gap.opening == LOWER and not is_long


cdef bint has_no_capital(Pass p, const Gap* gap) noexcept:
    return gap.opening != UPPER


cdef bint may_cite_source(Pass p, const Gap* gap) noexcept:
    return p.s[gap.right.start] == "(" and gap.left.stop < gap.left.end


cdef bint may_be_abbreviation(Pass p, const Gap* gap) noexcept:
    """Short, capitalized and unknown."""
    cdef const Chunk* left = &gap.left
    return (
        left.last - left.first <= LONGEST_UNLISTED and case_of(p.s, left) == CAPITALIZED
        and not starts_sentences(p, &gap.right) and not statistics_of(p, left)
    )


rule(AT_ANY_STOP, before_comma, JOIN, "comma follows", "Who? ¦, he thought")
rule(AT_ANY_STOP, quotation_runs_on, JOIN, "quotation runs on", '"Why?" ¦she asked.')
rule(AT_ANY_STOP, is_other_stop, CUT, "stop of another script", "यह घर है। ¦वह बड़ा है।")

rule(AT_ELLIPSIS, has_four_dots, CUT, "ellipsis and period", "It ended.... ¦We left.")
rule(AT_ELLIPSIS, before_capital, LIKELY_CUT, "ellipsis before a capital", "Well... ¦Ann left.")
rule(AT_ELLIPSIS, always, LIKELY_JOIN, "ellipsis", "It was... ¦fine.")

rule(AT_EXCLAMATION, names_speaker, JOIN, "speaker follows", '"Why?" ¦Ada asked.')
rule(AT_EXCLAMATION, before_capital, CUT, "question or exclamation", "Why? ¦Nobody knows.")
rule(AT_EXCLAMATION, is_name_with_mark, JOIN, "name with a mark", "I use Yahoo! ¦for mail.")
rule(AT_EXCLAMATION, before_small_letter, LIKELY_JOIN, "mark before a small letter", "ok? ¦see you")
rule(AT_EXCLAMATION, always, LIKELY_CUT, "mark before a number", "How many? ¦12 came.")

rule(AT_ABBREVIATION, leads_to_number, JOIN, "abbreviation before a number", "See fig. ¦3 now.")
rule(AT_ABBREVIATION, has_no_capital_after, JOIN, "no capital follows", "Acme Inc. ¦sells nails.")
rule(AT_ABBREVIATION, is_street, CUT, "title as a noun", "Go to Elm Dr. ¦The house is red.")
rule(AT_ABBREVIATION, is_title, JOIN, "title", "Ask Dr. ¦Li today.")
rule(AT_ABBREVIATION, opens_sentence, JOIN, "too short for a sentence", "At 6 a.m. ¦I left.")
rule(AT_ABBREVIATION, before_starter, CUT, "starter follows", "She left the U.K. ¦He stayed.")
rule(
    AT_ABBREVIATION, is_users_own, JOIN, "your abbreviation", "Ask Brgm. ¦Okoro.",
    {"abbreviations": ["Brgm."]},
)
rule(AT_ABBREVIATION, before_initial, JOIN, "initial follows", "We read J. ¦K. Rao.")
rule(AT_ABBREVIATION, is_initial_of_name, JOIN, "initial", "We met John F. ¦Kennedy.")
rule(AT_ABBREVIATION, before_common_opener, CUT, "opener follows", "I am in the U.K. ¦Write soon.")
rule(AT_ABBREVIATION, is_any_abbreviation, LIKELY_JOIN, "abbreviation", "It is Acme Inc. ¦Europe.")

rule(AT_PERIOD, is_ordinal, JOIN, "ordinal", "Er kam am 3. ¦Mai.", {"language": "german"})
rule(AT_PERIOD, is_short_before_small_letter, LIKELY_JOIN, "small letter follows", "ok. ¦see you")
rule(AT_PERIOD, has_no_capital, LIKELY_CUT, "period before no capital", "It rained. ¦12 came.")
rule(AT_PERIOD, may_cite_source, LIKELY_CUT, "source may follow", '"It rains." ¦(Li 2001)')
rule(AT_PERIOD, may_be_abbreviation, LIKELY_CUT, "short unknown word", "Ask Brgm. ¦Okoro.")
rule(AT_PERIOD, always, CUT, "period", "It rained. ¦We left.")

# A rule is a question about a gap, a verdict, a name for `explain`, and an example with ¦ at the
# gap. The tests run every example. `rule_for` chooses the lists by the gap's stop, and in each list
# the first rule whose answer is yes decides.
#
# The question is a function of the Pass and the Gap. `rule(list, question, verdict, name, example)`
# appends it to a list, at the end of _terminator_rules.pxi, _abbreviation_rules.pxi or _layout_rules.pxi.

cdef enum Verdict:
    JOIN  # the sentence goes on
    CUT  # it ends
    LIKELY_JOIN  # these two ask the model, if the language has one
    LIKELY_CUT

cdef enum RuleList:
    AT_ANY_GAP
    AT_ANY_STOP
    AT_ELLIPSIS
    AT_EXCLAMATION  # or question mark
    AT_ABBREVIATION
    AT_PERIOD
    AT_NO_STOP
    LISTS

cdef enum:
    MAX_RULES = 32


cdef struct Gap:
    RawToken left, right
    bint new_line
    uint8_t opening  # the right token's `initial_kind`
    uint32_t period  # the left token's `period_flags`


ctypedef bint (*Question)(Pass, const Gap*) noexcept


cdef struct GapRule:
    Question applies
    Verdict verdict
    int number  # in RULES


cdef GapRule[LISTS][MAX_RULES] RULE_LISTS  # a NULL question ends each
RULES = []  # the name, example and options of each rule, and whether it may ask the model


cdef int name_rule(str name, str example, dict options=None, bint asks=False) except -1:
    """Registers a name and an example, and gives the rule's number."""
    RULES.append((name, example, options or {}, asks))
    return len(RULES) - 1


cdef int rule(
    RuleList where, Question applies, Verdict verdict, str name, str example, dict options=None
) except -1:
    cdef int place = 0
    while RULE_LISTS[<int>where][place].applies != NULL:
        place += 1
    if place + 1 == MAX_RULES:
        raise OverflowError("raise MAX_RULES")
    number = name_rule(name, example, options, verdict >= LIKELY_JOIN)
    RULE_LISTS[<int>where][place] = GapRule(applies, verdict, number)
    return 0


cdef inline const GapRule* first_rule(RuleList where, Pass p, const Gap* gap) noexcept:
    cdef const GapRule* found = RULE_LISTS[<int>where]
    while found.applies != NULL:
        if found.applies(p, gap):
            return found
        found += 1
    return NULL


cdef const GapRule* rule_for(Pass p, Gap* gap) noexcept:
    """NULL for a gap that has no stop, and that no rule speaks of."""
    cdef const GapRule* found = first_rule(AT_ANY_GAP, p, gap)
    cdef Py_ssize_t stop = gap.left.stop
    if found != NULL:
        return found
    if not stop:
        return first_rule(AT_NO_STOP, p, gap) if p.splitter.cuts_unmarked else NULL
    if (found := first_rule(AT_ANY_STOP, p, gap)) != NULL:
        return found
    if is_ellipsis(p.s, stop):
        return first_rule(AT_ELLIPSIS, p, gap)
    if p.s[stop - 1] != ".":
        return first_rule(AT_EXCLAMATION, p, gap)
    gap.period = period_flags(p, &gap.left) if stop <= gap.left.last + 2 else 0
    if gap.period and (found := first_rule(AT_ABBREVIATION, p, gap)) != NULL:
        return found
    return first_rule(AT_PERIOD, p, gap)


cdef bint always(Pass p, const Gap* gap) noexcept:
    return True


cdef bint before_capital(Pass p, const Gap* gap) noexcept:
    return gap.opening == UPPER


cdef bint before_lowercase(Pass p, const Gap* gap) noexcept:
    return gap.opening == LOWER

# A rule has a predicate about a gap, a verdict, a name for `explain`, and an example with ¦ at the
# gap. The tests run every example. `rule_for` chooses the lists by the gap's terminator. In each
# list, the first rule whose predicate is true decides.
#
# `rule(list, predicate, verdict, name, example)` appends a rule to a list. The calls are at the end
# of _terminator_rules.pxi, _abbreviation_rules.pxi and _layout_rules.pxi.

cdef enum Verdict:
    JOIN  # The sentence continues.
    CUT  # The sentence ends.
    LIKELY_JOIN  # These two defer to the model, if it is the built-in one.
    LIKELY_CUT

cdef enum RuleList:
    AT_ANY_GAP
    AT_TERMINATOR
    AT_ELLIPSIS
    AT_EXCLAMATION  # or question mark
    AT_ABBREVIATION
    AT_PERIOD
    AT_UNMARKED
    LISTS

cdef enum:
    MAX_RULES = 32  # in one list
    MAX_RULE_NUMBERS = 128


cdef struct Gap:
    RawToken left, right
    bint new_line
    uint8_t opening  # the right token's `initial_kind`
    uint32_t period  # the left token's `period_flags`


ctypedef bint (*Predicate)(Pass, const Gap*) noexcept


cdef struct GapRule:
    Predicate applies
    Verdict verdict
    int number  # its index in RULES


cdef GapRule[LISTS][MAX_RULES] RULE_LISTS  # Each list ends with a NULL predicate.
RULES = []  # each rule's name, example and options, and whether it defers to the built-in model
cdef uint64_t[MAX_RULE_NUMBERS] RULE_KEYS  # Users' models store the names, so those cannot change.
# The rules that a user's model may overrule, each with whether it cuts. The rest always come first.
DOUBTFUL_RULES = {}
# A user's model may have had little data, so its odds are multiplied by this in the rule's favour.
RULE_ODDS = 4.0
cdef double RULE_LOGIT = log(RULE_ODDS)


cdef int name_rule(str name, str example, dict options=None, bint asks=False) except -1:
    """Registers a name and an example, and returns the rule's number."""
    if len(RULES) == MAX_RULE_NUMBERS:
        raise OverflowError("raise MAX_RULE_NUMBERS")
    RULE_KEYS[len(RULES)] = word_hash(name)
    RULES.append((name, example, options or {}, asks))
    return len(RULES) - 1


cdef int rule(
    RuleList where, Predicate applies, Verdict verdict, str name, str example, dict options=None
) except -1:
    cdef int place = 0
    while RULE_LISTS[<int>where][place].applies != NULL:
        place += 1
    if place + 1 == MAX_RULES:
        raise OverflowError("raise MAX_RULES")
    number = name_rule(name, example, options, verdict >= LIKELY_JOIN)
    RULE_LISTS[<int>where][place] = GapRule(applies, verdict, number)
    if where not in (AT_ANY_GAP, AT_UNMARKED):
        DOUBTFUL_RULES[name] = verdict in (CUT, LIKELY_CUT)
    return 0


cdef inline const GapRule* first_rule(RuleList where, Pass p, const Gap* gap) noexcept:
    cdef const GapRule* found = RULE_LISTS[<int>where]
    while found.applies != NULL:
        if found.applies(p, gap):
            return found
        found += 1
    return NULL


cdef const GapRule* rule_for(Pass p, Gap* gap) noexcept:
    """Returns the rule that decides a gap, or NULL if it has no terminator and no rule matches."""
    cdef const GapRule* found = first_rule(AT_ANY_GAP, p, gap)
    cdef Py_ssize_t mark_end = gap.left.mark_end
    if found != NULL:
        return found
    if not mark_end:
        if p.splitter.cuts_unmarked and not p.splitter.tries_every_gap:
            return first_rule(AT_UNMARKED, p, gap)
        return NULL
    if (found := first_rule(AT_TERMINATOR, p, gap)) != NULL:
        return found
    if is_ellipsis(p.s, mark_end):
        return first_rule(AT_ELLIPSIS, p, gap)
    if p.s[mark_end - 1] != ".":
        return first_rule(AT_EXCLAMATION, p, gap)
    gap.period = period_flags(p, &gap.left) if mark_end <= gap.left.last + 2 else 0
    if gap.period and (found := first_rule(AT_ABBREVIATION, p, gap)) != NULL:
        return found
    return first_rule(AT_PERIOD, p, gap)


cdef bint always(Pass p, const Gap* gap) noexcept:
    return True


cdef bint before_capital(Pass p, const Gap* gap) noexcept:
    return gap.opening == UPPER


cdef bint before_lowercase(Pass p, const Gap* gap) noexcept:
    return gap.opening == LOWER

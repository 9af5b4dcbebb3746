# What the network sees of a word in its sentence. A change here needs a new model.

cdef enum:
    WINDOW = 3  # words on each side that are described one by one
    VERB_REACH = 8
    HEADING_REACH = 6

cdef int CONJUNCTION = TAGS.index("CC") + 1
cdef WordForm EDGE = WordForm.__new__(WordForm)  # stands beyond the ends of a sentence


cdef inline WordForm near(list sentence, Py_ssize_t at):
    return <WordForm>sentence[at] if 0 <= at < len(sentence) else EDGE


cdef inline uint64_t tags_of(WordForm word) noexcept:
    """A word's usual tags or, if training never saw it, its ending."""
    if not word.profile.usual_tag:
        return combine(word.suffixes[1], word.case)
    return word.profile.usual_tag << 8 | word.profile.second_tag


cdef inline uint64_t likely_tag(WordForm word) noexcept:
    if word.case >= CAPITALIZED and word.profile.capitals > HARDLY_EVER:
        return word.profile.capital_tag
    return word.profile.usual_tag


cdef int extract_features(list sentence, Py_ssize_t at, Features* out) except -1:
    cdef WordForm word = near(sentence, at), other
    cdef WordForm before = near(sentence, at - 1), after = near(sentence, at + 1)
    cdef uint64_t cases = 0, left = likely_tag(before), right = likely_tag(after)
    cdef Py_ssize_t i
    out.count = 0
    for i in range(-2, 3):
        other = near(sentence, at + i)
        add(out, other.key)
        add(out, tags_of(other))
        add(out, other.profile.cluster)
        if -1 <= i <= 1:
            add(out, other.shape)
            add(out, other.profile.parts)
            add(out, combine(other.profile.capitals, other.case))
        cases = combine(cases, other.case)
    add(out, cases)
    for i in range(SUFFIXES):
        add(out, word.suffixes[i])
    add(out, word.prefix)
    add(out, combine(combine(word.profile.as_noun, word.profile.as_verb), word.suffixes[0]))
    add(out, combine(combine(word.profile.as_adjective, word.profile.as_verb), word.suffixes[0]))
    add(out, combine(word.profile.as_adjective, word.profile.as_adverb))
    add(out, word.profile.left_cluster)
    add(out, word.profile.right_cluster)
    add(out, before.profile.right_cluster)
    add(out, after.profile.left_cluster)
    add(out, combine(word.profile.usual_tag, word.profile.certainty))
    add(out, combine(word.profile.capital_tag, word.case))
    add(out, combine(word.profile.acronym and word.case == CAPITALS, is_shouted(sentence, at)))
    add(out, likely_tag(near(sentence, at - WINDOW)))
    add(out, likely_tag(near(sentence, at + WINDOW)))
    add(out, combine(before.key, word.key))
    add(out, combine(word.key, after.key))
    add(out, combine(left, right))
    add(out, combine(left, tags_of(word)))
    add(out, combine(tags_of(word), right))
    add(out, combine(likely_tag(near(sentence, at - 2)), left))
    add(out, combine(right, likely_tag(near(sentence, at + 2))))
    add(out, verb_before(sentence, at))
    add(out, combine(verbs_to_match(sentence, at), word.suffixes[0]))
    add(out, finite_verbs_around(sentence, at))
    add(out, combine(heading_signs(sentence, at), word.case))
    add(out, combine(min(at, 2), min(len(sentence) - 1 - at, 3)))
    return 0


cdef bint is_shouted(list sentence, Py_ssize_t at) except -1:
    """Whether a neighbour is a common word in capitals: "WHO SAID", but not "WHO and UN"."""
    cdef Py_ssize_t i
    cdef WordForm other
    for i in range(at - 2, at + 3):
        other = near(sentence, i)
        if i != at and other.case == CAPITALS and other.profile.capitals == HARDLY_EVER:
            if not other.profile.acronym:
                return True
    return False


cdef uint64_t verb_before(list sentence, Py_ssize_t at) except? 0:
    """The nearest verb: the "did" of "did the price rise" leaves "rise" no tense of its own."""
    cdef Py_ssize_t i
    for i in range(at - 1, max(-1, at - 1 - VERB_REACH), -1):
        if (<WordForm>sentence[i]).is_verb:
            return (<WordForm>sentence[i]).profile.cluster + 1
    return 0


cdef uint64_t verbs_to_match(list sentence, Py_ssize_t at) except? 0:
    """After a conjunction, a bit for each earlier verb's tag: "she paid the bill and left"."""
    cdef Py_ssize_t i
    cdef uint64_t tags = 0
    if near(sentence, at - 1).profile.usual_tag != CONJUNCTION:
        return 0
    for i in range(max(0, at - 2 * VERB_REACH), at):
        if (<WordForm>sentence[i]).is_verb:
            tags |= 1ULL << likely_tag(<WordForm>sentence[i])
    return tags | 1


cdef uint64_t finite_verbs_around(list sentence, Py_ssize_t at) except? 0:
    """Whether the clause has its verb already, and whether one follows: "green leaves grow"."""
    cdef Py_ssize_t i
    cdef bint earlier = False, later = False
    for i in range(1, VERB_REACH + 1):
        earlier = earlier or near(sentence, at - i).is_finite
        later = later or near(sentence, at + i).is_finite
    return combine(earlier, later)


cdef uint64_t heading_signs(list sentence, Py_ssize_t at) except? 0:
    """Counts the common words nearby that have capitals. In a heading, a capital says little."""
    cdef Py_ssize_t i, capitalized = 0, small = 0
    cdef WordForm other
    for i in range(max(1, at - HEADING_REACH), min(len(sentence), at + HEADING_REACH + 1)):
        other = <WordForm>sentence[i]
        if i != at and other.profile.capitals == HARDLY_EVER:
            capitalized += other.case >= CAPITALIZED
            small += other.case == SMALL
    return combine(min(capitalized, 3), min(small, 3))

# The features of an English word in its sentence. Any change here needs a new model.

cdef enum:
    WINDOW = 3  # The likely tag is used of words up to this far away.
    VERB_REACH = PADDING  # words on each side that are searched for a verb
    HEADING_REACH = 6  # words on each side whose capitals may show a heading

cdef int CONJUNCTION = TAGS.index("CC") + 1


cdef inline uint64_t tags_of(const EnglishWord* word) noexcept:
    """Describes a word by its usual tags, or by its ending if training never saw it."""
    if not word.profile.usual_tag:
        return combine(word.suffixes[1], word.form.case)
    return word.profile.usual_tag << 8 | word.profile.second_tag


cdef inline void extract_features(
    const Sentence* sentence, Py_ssize_t at, Selection selection
) noexcept:
    cdef const EnglishWord* word = word_at(sentence, at)
    cdef const EnglishWord* before = word_at(sentence, at - 1)
    cdef const EnglishWord* after = word_at(sentence, at + 1)
    cdef const EnglishWord* other
    cdef const Profile* profile = &word.profile
    cdef uint64_t cases = 0, left = before.likely_tag, right = after.likely_tag
    cdef Selection* out = &selection
    cdef int i
    for i in range(-NEAR, NEAR + 1):
        other = word_at(sentence, at + i)
        offer(out, i, other.form.key)
        offer(out, i, tags_of(other))
        offer(out, i, other.profile.cluster)
        if -1 <= i <= 1:
            offer(out, i, other.form.shape)
            offer(out, i, other.profile.parts)
            offer(out, i, combine(other.profile.capitals, other.form.case))
        cases = combine(cases, other.form.case)
    offer(out, CONTEXT, cases)
    for i in range(SUFFIXES):
        offer(out, 0, word.suffixes[i])
    offer(out, 0, word.form.prefix)
    offer(out, 0, combine(combine(profile.as_noun, profile.as_verb), word.suffixes[0]))
    offer(out, 0, combine(combine(profile.as_adjective, profile.as_verb), word.suffixes[0]))
    offer(out, 0, combine(profile.as_adjective, profile.as_adverb))
    offer(out, 0, profile.left_cluster)
    offer(out, 0, profile.right_cluster)
    offer(out, -1, before.profile.right_cluster)
    offer(out, 1, after.profile.left_cluster)
    offer(out, 0, combine(profile.usual_tag, profile.certainty))
    offer(out, 0, combine(profile.capital_tag, word.form.case))
    if selection.source < CONTEXT:  # All the remaining features depend on several words.
        return
    cdef bint is_acronym = profile.acronym and word.form.case == Case.CAPITALS
    offer(out, CONTEXT, combine(is_acronym, is_shouted(sentence, at)))
    offer(out, CONTEXT, word_at(sentence, at - WINDOW).likely_tag)
    offer(out, CONTEXT, word_at(sentence, at + WINDOW).likely_tag)
    offer(out, CONTEXT, combine(before.form.key, word.form.key))
    offer(out, CONTEXT, combine(word.form.key, after.form.key))
    offer(out, CONTEXT, combine(left, right))
    offer(out, CONTEXT, combine(left, tags_of(word)))
    offer(out, CONTEXT, combine(tags_of(word), right))
    offer(out, CONTEXT, combine(word_at(sentence, at - 2).likely_tag, left))
    offer(out, CONTEXT, combine(right, word_at(sentence, at + 2).likely_tag))
    offer(out, CONTEXT, verb_before(sentence, at))
    offer(out, CONTEXT, combine(verbs_to_match(sentence, at), word.suffixes[0]))
    offer(out, CONTEXT, finite_verbs_around(sentence, at))
    offer(out, CONTEXT, combine(heading_signs(sentence, at), word.form.case))
    offer(out, CONTEXT, combine(min(at, 2), min(sentence.length - 1 - at, 3)))


cdef uint64_t verb_before(const Sentence* sentence, Py_ssize_t at) noexcept:
    """Describes the nearest verb on the left. In "did the price rise", it makes "rise" a base form.
    """
    cdef Py_ssize_t i
    for i in range(at - 1, max(-1, at - 1 - VERB_REACH), -1):
        if word_at(sentence, i).is_verb:
            return word_at(sentence, i).profile.cluster + 1
    return 0


cdef uint64_t verbs_to_match(const Sentence* sentence, Py_ssize_t at) noexcept:
    """After a conjunction, returns the set of earlier verbs' tags: "she paid the bill and left"."""
    cdef Py_ssize_t i
    cdef uint64_t tags = 0
    if word_at(sentence, at - 1).profile.usual_tag != CONJUNCTION:
        return 0
    for i in range(max(0, at - 2 * VERB_REACH), at):
        if word_at(sentence, i).is_verb:
            tags |= 1ULL << word_at(sentence, i).likely_tag
    return tags | 1


cdef uint64_t finite_verbs_around(const Sentence* sentence, Py_ssize_t at) noexcept:
    """Says whether a finite verb precedes, and whether one follows, as in "green leaves grow"."""
    cdef Py_ssize_t i
    cdef bint earlier = False, later = False
    for i in range(1, VERB_REACH + 1):
        earlier |= word_at(sentence, at - i).is_finite
        later |= word_at(sentence, at + i).is_finite
    return combine(earlier, later)


cdef uint64_t heading_signs(const Sentence* sentence, Py_ssize_t at) noexcept:
    """Counts the common words nearby by their case, since a capital means little in a heading."""
    cdef Py_ssize_t i, capitalized = 0, lowercase = 0
    cdef const EnglishWord* other
    for i in range(max(1, at - HEADING_REACH), min(sentence.length, at + HEADING_REACH + 1)):
        other = word_at(sentence, i)
        if i != at and other.profile.capitals == HARDLY_EVER:
            capitalized += other.form.case >= Case.CAPITALIZED
            lowercase += other.form.case == Case.LOWERCASE
    return combine(min(capitalized, 3), min(lowercase, 3))

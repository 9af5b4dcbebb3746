# What the network sees of a word in its sentence. A change here needs a new model.
#
# Most features describe one word alone, so their embeddings are summed once for each word form and
# each place that it may stand in. Only the rest are looked up for every token.

cdef enum:
    WINDOW = 3  # words on each side that are described one by one
    VERB_REACH = PADDING
    HEADING_REACH = 6

# The source of a feature: the place of the one word that it describes, from -NEAR to NEAR, or:
cdef enum:
    CONTEXT = NEAR + 1
    ANY_SOURCE = NEAR + 2

cdef int CONJUNCTION = TAGS.index("CC") + 1


cdef struct Selection:  # collects the features from one source
    int source
    int passed  # features so far, from any source: a feature is known by its place among all
    Features* features


cdef inline void offer(Selection* out, int source, uint64_t value) noexcept:
    out.passed += 1
    if out.source == source or out.source == ANY_SOURCE:
        add_in_place(out.features, out.passed, value)


cdef inline uint64_t tags_of(const WordForm* word) noexcept:
    """A word's usual tags or, if training never saw it, its ending."""
    if not word.profile.usual_tag:
        return combine(word.suffixes[1], word.case)
    return word.profile.usual_tag << 8 | word.profile.second_tag


cdef inline uint8_t likely_tag(const WordForm* word) noexcept:
    if word.case >= CAPITALIZED and word.profile.capitals > HARDLY_EVER:
        return word.profile.capital_tag
    return word.profile.usual_tag


cdef inline void extract_features(
    const Sentence* sentence, Py_ssize_t at, int source, Features* features
) noexcept:
    cdef WordForm** words = sentence.words
    cdef const WordForm* word = words[at]
    cdef const WordForm* before = words[at - 1]
    cdef const WordForm* after = words[at + 1]
    cdef const WordForm* other
    cdef const Profile* profile = &word.profile
    cdef uint64_t cases = 0, left = before.likely_tag, right = after.likely_tag
    cdef Selection selection = Selection(source, 0, features)
    cdef Selection* out = &selection
    cdef int i
    features.count = 0
    for i in range(-NEAR, NEAR + 1):
        other = words[at + i]
        offer(out, i, other.key)
        offer(out, i, tags_of(other))
        offer(out, i, other.profile.cluster)
        if -1 <= i <= 1:
            offer(out, i, other.shape)
            offer(out, i, other.profile.parts)
            offer(out, i, combine(other.profile.capitals, other.case))
        cases = combine(cases, other.case)
    offer(out, CONTEXT, cases)
    for i in range(SUFFIXES):
        offer(out, 0, word.suffixes[i])
    offer(out, 0, word.prefix)
    offer(out, 0, combine(combine(profile.as_noun, profile.as_verb), word.suffixes[0]))
    offer(out, 0, combine(combine(profile.as_adjective, profile.as_verb), word.suffixes[0]))
    offer(out, 0, combine(profile.as_adjective, profile.as_adverb))
    offer(out, 0, profile.left_cluster)
    offer(out, 0, profile.right_cluster)
    offer(out, -1, before.profile.right_cluster)
    offer(out, 1, after.profile.left_cluster)
    offer(out, 0, combine(profile.usual_tag, profile.certainty))
    offer(out, 0, combine(profile.capital_tag, word.case))
    if source < CONTEXT:  # no more are a word's own
        return
    cdef bint is_acronym = profile.acronym and word.case == CAPITALS
    offer(out, CONTEXT, combine(is_acronym, is_shouted(sentence, at)))
    offer(out, CONTEXT, words[at - WINDOW].likely_tag)
    offer(out, CONTEXT, words[at + WINDOW].likely_tag)
    offer(out, CONTEXT, combine(before.key, word.key))
    offer(out, CONTEXT, combine(word.key, after.key))
    offer(out, CONTEXT, combine(left, right))
    offer(out, CONTEXT, combine(left, tags_of(word)))
    offer(out, CONTEXT, combine(tags_of(word), right))
    offer(out, CONTEXT, combine(words[at - 2].likely_tag, left))
    offer(out, CONTEXT, combine(right, words[at + 2].likely_tag))
    offer(out, CONTEXT, verb_before(sentence, at))
    offer(out, CONTEXT, combine(verbs_to_match(sentence, at), word.suffixes[0]))
    offer(out, CONTEXT, finite_verbs_around(sentence, at))
    offer(out, CONTEXT, combine(heading_signs(sentence, at), word.case))
    offer(out, CONTEXT, combine(min(at, 2), min(sentence.length - 1 - at, 3)))


cdef bint is_shouted(const Sentence* sentence, Py_ssize_t at) noexcept:
    """Whether a neighbour is a common word in capitals: "WHO SAID", but not "WHO and UN"."""
    cdef Py_ssize_t i
    cdef const WordForm* other
    for i in range(at - 2, at + 3):
        other = sentence.words[i]
        if i != at and other.case == CAPITALS and other.profile.capitals == HARDLY_EVER:
            if not other.profile.acronym:
                return True
    return False


cdef uint64_t verb_before(const Sentence* sentence, Py_ssize_t at) noexcept:
    """The nearest verb: the "did" of "did the price rise" leaves "rise" no tense of its own."""
    cdef Py_ssize_t i
    for i in range(at - 1, max(-1, at - 1 - VERB_REACH), -1):
        if sentence.words[i].is_verb:
            return sentence.words[i].profile.cluster + 1
    return 0


cdef uint64_t verbs_to_match(const Sentence* sentence, Py_ssize_t at) noexcept:
    """After a conjunction, a bit for each earlier verb's tag: "she paid the bill and left"."""
    cdef Py_ssize_t i
    cdef uint64_t tags = 0
    if sentence.words[at - 1].profile.usual_tag != CONJUNCTION:
        return 0
    for i in range(max(0, at - 2 * VERB_REACH), at):
        if sentence.words[i].is_verb:
            tags |= 1ULL << sentence.words[i].likely_tag
    return tags | 1


cdef uint64_t finite_verbs_around(const Sentence* sentence, Py_ssize_t at) noexcept:
    """Whether the clause has its verb already, and whether one follows: "green leaves grow"."""
    cdef Py_ssize_t i
    cdef bint earlier = False, later = False
    for i in range(1, VERB_REACH + 1):
        earlier |= sentence.words[at - i].is_finite
        later |= sentence.words[at + i].is_finite
    return combine(earlier, later)


cdef uint64_t heading_signs(const Sentence* sentence, Py_ssize_t at) noexcept:
    """Counts the common words nearby that have capitals. In a heading, a capital says little."""
    cdef Py_ssize_t i, capitalized = 0, small = 0
    cdef const WordForm* other
    for i in range(max(1, at - HEADING_REACH), min(sentence.length, at + HEADING_REACH + 1)):
        other = sentence.words[i]
        if i != at and other.profile.capitals == HARDLY_EVER:
            capitalized += other.case >= CAPITALIZED
            small += other.case == SMALL
    return combine(min(capitalized, 3), min(small, 3))

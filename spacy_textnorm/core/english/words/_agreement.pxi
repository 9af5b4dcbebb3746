# From the network's logits to a lemma and a tag that agree. A set of tags is a bit for each.

cdef inline void favour(float* logits, uint64_t tags, float amount) noexcept:
    """Adds an amount to the logits of some tags."""
    while tags:
        logits[lowest_bit(tags)] += amount
        tags &= tags - 1


cdef inline uint64_t narrowed(uint64_t tags, uint64_t wanted) noexcept:
    """The wanted ones among some tags or, if there is none, all of them."""
    return tags & wanted or tags


cdef inline int best_tag(const float* logits, uint64_t tags) noexcept:
    cdef int tag, best = lowest_bit(tags)
    cdef float top = logits[best]
    while tags := tags & (tags - 1):
        tag = lowest_bit(tags)
        if logits[tag] > top:
            best, top = tag, logits[tag]
    return best


cdef int place_of(lemma, tuple lemmas) except -2:
    """Its place among a word's lemmas, or NO_LEMMA."""
    cdef int place
    for place in range(len(lemmas)):
        if lemmas[place] == lemma:
            return place
    return NO_LEMMA


cdef int bare_lemma(str word, tuple lemmas) except -2:
    """The place of the lemma that is the word itself, in lower case if there is such a one."""
    cdef str lowered = word.lower()
    if (place := place_of(lowered, lemmas)) != NO_LEMMA:
        return place
    for place, lemma in enumerate(lemmas):
        if lemma.lower() == lowered:
            return place
    return NO_LEMMA


cdef inline bint may_be_acronym(const Sentence* sentence, Py_ssize_t at) noexcept:
    """Whether the word keeps its capitals if it is a noun: "our IT team"."""
    return sentence.words[at].acronym != NO_LEMMA and not is_shouted(sentence, at)


cdef int lemma_under(const Sentence* sentence, Py_ssize_t at, int tag) noexcept:
    """The place of the lemma that a tag gives."""
    cdef const WordForm* word = sentence.words[at]
    if ANY_NOUN >> tag & 1 and may_be_acronym(sentence, at):
        return word.acronym
    return word.lemma_of[tag] if word.lemma_of[tag] != NO_LEMMA else max(0, word.bare)


cdef uint64_t tags_giving(const Sentence* sentence, Py_ssize_t at, int lemma) noexcept:
    """The tags for which `lemma_under` gives a lemma."""
    cdef const WordForm* word = sentence.words[at]
    cdef uint64_t tags = ANY_TAG & ~word.analysed if lemma == word.bare else 0, rest = word.analysed
    if not word.is_ambiguous:
        return tags | word.analysed
    while rest:
        tags |= <uint64_t>(word.lemma_of[lowest_bit(rest)] == lemma) << lowest_bit(rest)
        rest &= rest - 1
    if may_be_acronym(sentence, at):
        return tags | ANY_NOUN if lemma == word.acronym else tags & ~ANY_NOUN
    return tags


cdef int likeliest_lemma(const Sentence* sentence, Py_ssize_t at, const float* logits) noexcept:
    """The place of the lemma whose tags are together the most probable."""
    cdef const WordForm* word = sentence.words[at]
    cdef float[MAX_CLASSES] totals
    cdef uint64_t as_acronym = ANY_NOUN if may_be_acronym(sentence, at) else 0
    cdef uint64_t tags = word.analysed | as_acronym
    cdef int tag, place, best = 0
    if not tags:
        return 0
    cdef float top = logits[best_tag(logits, tags)]
    for place in range(len(<tuple>word.lemmas)):
        totals[place] = 0
    while tags:
        tag = lowest_bit(tags)
        place = word.acronym if as_acronym >> tag & 1 else word.lemma_of[tag]
        totals[place] += expf(logits[tag] + KEEP_CAPITAL * (ANY_NAME >> tag & 1) - top)
        tags &= tags - 1
    for place in range(1, len(<tuple>word.lemmas)):
        if totals[place] > totals[best]:
            best = place
    return best

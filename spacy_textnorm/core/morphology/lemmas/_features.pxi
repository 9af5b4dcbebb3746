# The features of one candidate for a word's lemma. Users keep their models, so a change here needs
# a new version of the model file, and the old features must stay beside the new ones.

cdef enum:
    LONG = 7  # Longer words and heads count as having this many letters.
    LIKELY_LEVEL = 4  # the `level` of a probability above 0.3
    CONTEXT_PLACES = 32  # The features of a word with context are numbered from here.


cdef struct Place:  # a word in its tagged sentence
    const Sentence* sentence
    const uint16_t* tags  # by index in the text
    Py_ssize_t at


cdef inline int tag_near(Place place, int offset) noexcept:
    cdef Py_ssize_t at = place.at + offset
    return place.tags[place.sentence.indexes[at]] if 0 <= at < place.sentence.length else 0


cdef inline int level(float probability) noexcept:
    """Puts a probability into one of a few buckets."""
    return (
        (probability > 0) + (probability > 0.05) + (probability > 0.15) + (probability > 0.3)
        + (probability > 0.5) + (probability > 0.7) + (probability > 0.9)
    )


cdef int extract_features(Search search, Candidate candidate, Place place, Features* out) except -1:
    out.count = 0
    if search.is_seen:
        return add_context_features(search, candidate, place, out)
    return add_source_features(search, candidate, out)


cdef int add_context_features(
    Search search, Candidate candidate, Place place, Features* out
) except -1:
    """For a word with several lemmas under one part: "fue a" is "ir", and "fue un" is "ser"."""
    cdef uint64_t lemma = word_hash(candidate.lemma), by_features
    cdef uint32_t uses = 0, with_features = 0
    cdef Candidate other
    cdef int offset
    for other in search.found.values():
        uses, with_features = uses + other.uses, with_features + other.uses_with_features
    by_features = level(candidate.uses_with_features / <float>max(with_features, 1))
    add_apart(out, 0)
    add_apart(out, level(candidate.uses / <float>uses))
    add_apart(out, combine(by_features, magnitude(with_features)))
    add_apart(out, uses_of_lemma(search, candidate.lemma))
    add_apart(out, combine(candidate.lemma == search.word.string, search.part))
    add_apart(out, combine(listed_as_lemma(search, read_text(candidate.lemma)), search.part))
    add_apart(out, combine(lemma, search.inflection))
    add_apart(out, combine(lemma, search.case))
    for offset in (-1, 1):
        add_apart(out, combine(lemma, word_at(place.sentence, place.at + offset).lemma))
        add_apart(out, combine(lemma, part_of(search.vocabulary, tag_near(place, offset))))
    return 0


cdef inline void add_apart(Features* out, uint64_t value) noexcept:
    """Adds a feature whose key differs from all those of `add_source_features`."""
    add_in_place(out, CONTEXT_PLACES + out.count, value)


cdef int add_source_features(Search search, Candidate candidate, Features* out) except -1:
    """For a word that the treebank lacks, or has only with other parts. The context is not used."""
    cdef Text lemma = read_text(candidate.lemma)
    cdef uint64_t part = search.part, known = uses_of_lemma(search, candidate.lemma)
    cdef uint64_t listed = listed_as_lemma(search, lemma)
    cdef uint64_t is_word = candidate.lemma == search.word.string
    cdef uint64_t lexicon = combine(candidate.in_lexicon, search.in_lexicon)
    cdef uint64_t by_part = level(candidate.probabilities[<int>BY_PART])
    cdef uint64_t by_inflection = level(candidate.probabilities[<int>BY_INFLECTION])
    cdef uint64_t head = combine(candidate.as_head, search.as_head)
    cdef const Entry* entry = candidate.entry
    cdef int length
    add(out, lexicon)
    add(out, combine(lexicon, combine(part, entry.pos + 1 if entry else 0)))
    add(out, combine(part, entry.tags + 1 if entry else 0))
    add(out, combine(search.inflection, entry.tags + 1 if entry else 0))
    add(out, combine(search.case, entry.form_case + 1 if entry else 0))
    add(out, combine(combine(part, candidate.other_part), search.in_treebank))
    add(out, combine(candidate.in_treebank, search.in_treebank))
    add(out, known)
    add(out, combine(known, is_word))
    add(out, combine(listed, search.in_lexicon))
    add(out, combine(combine(listed, part), is_word))
    add(out, by_part)
    add(out, by_inflection)
    add(out, combine(by_part, by_inflection))
    add(out, combine(level(candidate.probabilities[<int>BY_LEXICON]), search.in_lexicon))
    add(out, combine(candidate.matched, by_part >= LIKELY_LEVEL))
    add(out, combine(head, min(candidate.head_length, LONG)))
    add(out, combine(combine(head, part), candidate.has_known_modifier))
    add(out, combine(combine(is_word, part), search.case))
    add(out, combine(is_word, search.inflection))
    add(out, combine(is_word, min(search.word.length, LONG)))
    add(out, combine(candidate.rule, part))
    add(out, combine(candidate.rule, search.inflection))
    add(out, combine(candidate.prefix_rule, search.inflection))
    for length in range(2, 5):  # Does it end as this part's lemmas do?
        add(out, combine(part, hash_word(lemma.chars, max(0, lemma.length - length), lemma.length)))
    return 0


cdef uint64_t uses_of_lemma(Search search, str lemma) except? 0:
    """Describes how often the treebank has a lemma with the word's part, and with any other."""
    cdef Found found = counts_of(search.vocabulary.lemmas, word_hash(lemma))
    cdef uint32_t[2] uses = [0, 0]
    cdef Py_ssize_t i
    for i in range(found.size):
        uses[<int>found.rows[i].label == search.part] += found.rows[i].count
    return 2 * magnitude(uses[1]) + (uses[0] > 0)


cdef uint64_t listed_as_lemma(Search search, Text lemma) noexcept:
    """Says whether the lexicon has a string as a form, as a lemma, or as one of the word's part."""
    cdef Paradigm paradigm = search.vocabulary.listed(lemma, 0, lemma.length)
    cdef uint64_t best = paradigm.size > 0
    cdef Py_ssize_t i
    cdef const Entry* entry
    for i in range(paradigm.size):
        entry = &paradigm.entries[i]
        if (<EditRule>search.vocabulary.lexicon.rules[entry.rule]).is_identity:
            best = max(best, 2 + (entry.pos == search.vocabulary.pos_of_part[search.part]))
    return best

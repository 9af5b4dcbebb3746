# The features of a word in its sentence. None is particular to a language. Users keep their models,
# so each feature must keep its place in this order, and its meaning in _profile.pxi. A new one goes
# at the end, where a model that was trained without it ignores it.

cdef enum:
    WINDOW = 3  # The likely part is used of words up to this far away.
    AFTER_CONTEXT = 128  # The features that follow those of the context are numbered from here.
    CASED_CLASS = 3  # This word class is about capitals, so it is paired with the word's own case.
    NEIGHBOURS_CLASSES = 5


cdef inline void extract_features(
    Known known, const Sentence* sentence, Py_ssize_t at, Selection selection
) noexcept:
    cdef const TreebankWord* word = word_at(sentence, at)
    cdef const TreebankWord* other
    cdef Selection* out = &selection
    cdef int i
    for i in range(-NEAR, NEAR + 1):
        other = word_at(sentence, at + i)
        offer(out, i, other.identity)
        offer(out, i, other.parts)
        offer(out, i, other.inflection)
        offer(out, i, other.suffixes[1])
        offer(out, i, other.form.shape)
        if -1 <= i <= 1:
            offer(out, i, other.suffixes[0])
            offer(out, i, other.suffixes[2])
            offer(out, i, other.script)
            offer(out, i, other.lemma)
            offer(out, i, other.listed_parts)
            offer_bag(out, i, other.values, MAX_VALUES if known.values else 0)
            offer_bag(out, i, other.fields, MAX_TAG_FIELDS if known.lexicon else 0)
    for i in range(3, SUFFIXES):
        offer(out, 0, word.suffixes[i])
    for i in range(PREFIXES):
        offer(out, 0, word.prefixes[i])
    offer(out, 0, combine(word.length, word.case))
    offer(out, 0, word.certainty)
    offer(out, 0, word.other_inflection)
    offer(out, 0, word.part_in_this_case)
    offer(out, 0, word.lemma_part)
    offer(out, 0, word.listed_tags)
    offer(out, 0, word.guessed_part)
    offer(out, 0, word.guessed_by_lemma)
    offer(out, 0, word.guessed_by_lexicon)
    if selection.source >= CONTEXT:
        offer_context(out, sentence, at)
    out.offered = AFTER_CONTEXT
    offer(out, 0, word.initial)
    if known.word_classes:
        offer_word_classes(out, sentence, at)


cdef inline void offer_word_classes(
    Selection* out, const Sentence* sentence, Py_ssize_t at
) noexcept:
    """Offers all of a word's own classes, and the first few of its neighbours'."""
    cdef const TreebankWord* word = word_at(sentence, at)
    cdef int i
    for i in range(MAX_WORD_CLASSES):
        offer(out, 0, combine(word.classes[i], word.case if i == CASED_CLASS else 0))
    for i in range(NEIGHBOURS_CLASSES):
        offer(out, -1, word_at(sentence, at - 1).classes[i])
        offer(out, 1, word_at(sentence, at + 1).classes[i])
    offer(out, -NEAR, word_at(sentence, at - NEAR).classes[0])
    offer(out, NEAR, word_at(sentence, at + NEAR).classes[0])


cdef inline void offer_context(Selection* out, const Sentence* sentence, Py_ssize_t at) noexcept:
    """Offers the features that depend on several words."""
    cdef const TreebankWord* word = word_at(sentence, at)
    cdef const TreebankWord* before = word_at(sentence, at - 1)
    cdef const TreebankWord* after = word_at(sentence, at + 1)
    cdef uint64_t left = before.likely_part, right = after.likely_part
    offer(out, CONTEXT, combine(combine(combine(0, before.case), word.case), after.case))
    offer(out, CONTEXT, word_at(sentence, at - WINDOW).parts)
    offer(out, CONTEXT, word_at(sentence, at + WINDOW).parts)
    offer(out, CONTEXT, combine(before.identity, word.identity))
    offer(out, CONTEXT, combine(word.identity, after.identity))
    offer(out, CONTEXT, combine(left, word.parts))
    offer(out, CONTEXT, combine(word.parts, right))
    offer(out, CONTEXT, combine(word.identity, right))
    offer(out, CONTEXT, combine(left, right))
    offer(out, CONTEXT, combine(word_at(sentence, at - 2).likely_part, left))
    offer(out, CONTEXT, combine(right, word_at(sentence, at + 2).likely_part))
    offer(out, CONTEXT, combine(before.suffixes[1], word.suffixes[1]))
    offer(out, CONTEXT, combine(word.suffixes[1], after.suffixes[1]))
    offer(out, CONTEXT, combine(min(at, 2), min(sentence.length - 1 - at, 3)))


cdef inline int guess_at(const Sentence* sentence, Py_ssize_t at) noexcept:
    """Returns the annotation that the extended model gave a word, or 0 beyond the sentence."""
    if sentence.guesses == NULL or not 0 <= at < sentence.length:
        return 0
    return sentence.guesses[sentence.indexes[at]]


cdef void extract_corrections(
    Vocabulary vocabulary, const Sentence* sentence, Py_ssize_t at, Selection selection
) noexcept:
    """The features of a model that extends another, and only learns where to depart from it."""
    cdef const TreebankWord* word = word_at(sentence, at)
    cdef const TreebankWord* before = word_at(sentence, at - 1)
    cdef const TreebankWord* after = word_at(sentence, at + 1)
    cdef Selection* out = &selection
    cdef uint64_t guess = guess_at(sentence, at)
    cdef uint64_t left = part_of(vocabulary, guess_at(sentence, at - 1))
    cdef uint64_t right = part_of(vocabulary, guess_at(sentence, at + 1))
    offer(out, CONTEXT, guess)
    offer(out, CONTEXT, combine(guess, word.identity))
    offer(out, CONTEXT, combine(guess, word.parts if word.identity else 0))
    offer(out, CONTEXT, combine(guess, word.inflection))
    offer(out, CONTEXT, combine(guess, word.suffixes[2]))
    offer(out, CONTEXT, combine(guess, word.form.shape))
    offer(out, CONTEXT, combine(guess, before.identity))
    offer(out, CONTEXT, combine(guess, after.identity))
    offer(out, CONTEXT, combine(guess, combine(left, right)))
    offer(out, CONTEXT, combine(word.identity, left))
    offer(out, CONTEXT, combine(word.identity, right))
    offer(out, CONTEXT, combine(before.identity, word.identity))
    offer(out, CONTEXT, combine(word.identity, after.identity))
    offer(out, 0, word.identity)
    offer(out, 0, word.certainty)
    offer(out, 0, word.inflection)
    offer(out, 0, word.part_in_this_case)

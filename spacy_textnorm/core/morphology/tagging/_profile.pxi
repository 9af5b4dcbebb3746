# Describes a spelling by what the treebank and the lexicon say of it. The features read the result.

cdef enum:
    MAX_TALLIED = 12  # Only this many of a word's parts or inflections are counted.
    # A word needs no network if it has one annotation this often, and any other at most once in
    # the second number of its uses.
    MIN_SURE_COUNT = 30
    SURE_RATIO = 200
    MAX_RARE_COUNT = 3  # The tags of a word this rare are also guessed from its ending.
    MINOR_SHARE = 20  # An annotation is ignored if it has less than one in this many of the uses.
    MAX_LENGTH = 12  # Longer words count as this long.
    MAX_HEAD_LENGTH = 7  # Longer heads of compounds count as this long.
    MAX_LEMMAS_TRIED = 6  # Only this many of a word's possible lemmas are looked up.
    FIRST_NON_LATIN = 0x370  # the code point at which Greek begins
    SCRIPT_BITS = 7  # Most alphabets fill one block of 128 code points.

cdef float LIKELY_RULE = 0.2  # a probability


cdef struct SmallCounter:  # Counts a few distinct numbers.
    int size
    int numbers[MAX_TALLIED]
    uint32_t counts[MAX_TALLIED]


cdef inline void tally(SmallCounter* out, int number, uint32_t count) noexcept:
    cdef int i = 0
    while i < out.size and out.numbers[i] != number:
        i += 1
    if i == out.size < MAX_TALLIED:
        out.numbers[i], out.counts[i], out.size = number, 0, i + 1
    if i < MAX_TALLIED:
        out.counts[i] += count


cdef int take_commonest(SmallCounter* counter, uint32_t* count) noexcept:
    """Removes the commonest number, and returns it and its count. Both are 0 if none is left."""
    cdef int i, best = 0
    count[0] = 0
    for i in range(counter.size):
        if counter.counts[i] > count[0]:
            best, count[0] = i, counter.counts[i]
    counter.counts[best] = 0
    return counter.numbers[best] if count[0] else 0


cdef inline void add_to_bag(uint16_t* bag, int size, uint16_t value) noexcept:
    cdef int i
    for i in range(size):
        if bag[i] == value or not bag[i]:
            bag[i] = value
            return


cdef int fill_profile(TreebankTagger tagger, TreebankWord* word, str typed) except -1:
    cdef Vocabulary vocabulary = tagger.vocabulary
    cdef Text text = read_text(vocabulary.casing.lowercase(typed))
    cdef Py_ssize_t i, start = 0, n = text.length
    word.case, word.length = case_of(typed), min(n, MAX_LENGTH)
    for i in range(SUFFIXES):
        word.suffixes[i] = hash_word(text.chars, max(0, n - 1 - i), n)
    for i in range(PREFIXES):
        word.prefixes[i] = hash_word(text.chars, 0, min(n, i + 2))
    word.initial, word.inflection = text.chars[0], combine(word.suffixes[1], word.case)
    if n > MAX_WORD_LENGTH or word.form.is_space:
        return 0
    cdef uint32_t uses = add_treebank_facts(tagger, word, text, 0)
    cdef bint is_listed = add_lexicon_facts(vocabulary, word, text, 0)
    cdef bint has_classes = add_word_classes(vocabulary, word, text, 0)
    if uses:
        word.identity = hash_word(text.chars, 0, n)
    elif not is_listed:  # A compound is like its head: "Gründerzeithäusern" is like "Häusern".
        start = MIN_MODIFIER
        while start <= n - MIN_HEAD and not vocabulary.is_known(text, start, n):
            start += 1
        if start <= n - MIN_HEAD:
            add_treebank_facts(tagger, word, text, start)
            add_lexicon_facts(vocabulary, word, text, start)
            if not has_classes:
                add_word_classes(vocabulary, word, text, start)
            is_modifier_known = vocabulary.is_known(text, 0, start)
            word.certainty = combine(min(n - start, MAX_HEAD_LENGTH), is_modifier_known + 1)
            word.parts, word.listed_parts = mix(word.parts + 1), mix(word.listed_parts + 1)
            word.part_in_this_case, word.lemma = 0, 0
    word.script = combine(combine(script_of(text), word.case), uses > 0 or is_listed)
    if uses <= MAX_RARE_COUNT:
        add_guesses(vocabulary, word, text, uses or is_listed)
    if not uses:
        word.parts = combine(word.parts, word.listed_parts if is_listed else word.likely_part)
        word.parts = combine(word.parts, word.case >= Case.CAPITALIZED)
    if tagger.keeps:
        word.form.sure_tag = NO_TAG
    elif not uses and not is_listed:  # This replaces the sure tag of a compound's head.
        word.form.sure_tag = symbol_annotation(tagger, text)
    return 0


cdef int symbol_annotation(TreebankTagger tagger, Text text) except -2:
    """Returns the annotation of an unknown token with no letter or number. Any other has NO_TAG.

    Most treebanks have no emoji, so the network would take one for whatever fits the context.
    """
    cdef Py_ssize_t i
    cdef int kinds = 0
    for i in range(text.length):
        kinds |= kind(text.chars[i])
    if kinds & ALNUM or text.string.isnumeric():
        return NO_TAG
    return tagger.symbol if kinds & SYMBOL else tagger.punctuation


cdef int script_of(Text text) noexcept:
    """Numbers the script of the first letter, which shows a Latin name in a Greek text.

    A token without a letter gets its first character's class, so "€" is like other symbols.
    """
    cdef Py_ssize_t i
    for i in range(text.length):
        if kind(text.chars[i]) & LETTER:
            return 1 if text.chars[i] < FIRST_NON_LATIN else 1 + (<int>text.chars[i] >> SCRIPT_BITS)
    return -<int>kind(text.chars[0])


cdef uint32_t add_treebank_facts(
    TreebankTagger tagger, TreebankWord* word, Text text, Py_ssize_t start
) except? 0:
    """Describes the word by the treebank's uses of text[start:], and returns their number."""
    cdef Vocabulary vocabulary = tagger.vocabulary
    cdef Found found = counts_of(vocabulary.forms, hash_word(text.chars, start, text.length))
    cdef uint32_t uses = vocabulary.uses_of_form(text, start, text.length), count, most = 0
    cdef SmallCounter parts, inflections, parts_in_this_case
    cdef const Count* row
    cdef int annotation, i, j
    if not uses:
        return 0
    parts.size = inflections.size = parts_in_this_case.size = 0
    for i in range(found.size):
        row, annotation = &found.rows[i], annotation_in(&found.rows[i])
        tally(&parts, part_of(vocabulary, annotation), row.count)
        tally(&inflections, vocabulary.inflections[annotation], row.count)
        if case_in(row) == word.case:
            tally(&parts_in_this_case, part_of(vocabulary, annotation), row.count)
        if row.count * MINOR_SHARE >= uses:
            for j in range(tagger.value_starts[annotation], tagger.value_starts[annotation + 1]):
                add_to_bag(word.values, MAX_VALUES, tagger.value_classes[j])
        if row.count > most:
            most, word.lemma = row.count, word_hash(vocabulary.lowercase_lemmas[row.value])
    word.form.sure_tag = sure_annotation(found, word.case)
    word.likely_part = take_commonest(&parts, &count)
    word.certainty = combine(combine(word.likely_part, magnitude(uses)), 4 * count // uses)
    i = take_commonest(&parts, &count)
    word.parts = combine(word.likely_part, i if count * MINOR_SHARE >= uses else 0)
    word.inflection = take_commonest(&inflections, &count)
    word.other_inflection = take_commonest(&inflections, &count)
    i = take_commonest(&parts_in_this_case, &count)
    word.part_in_this_case = combine(combine(i, word.case), count == uses)
    word.likely_part = i or word.likely_part
    return uses


cdef int sure_annotation(Found found, int case) noexcept:
    """Returns the annotation that a common word nearly always has in some Case, or NO_TAG."""
    cdef SmallCounter annotations
    cdef uint32_t uses = 0, most
    cdef int i
    annotations.size = 0
    for i in range(found.size):
        if case_in(&found.rows[i]) == case:
            tally(&annotations, annotation_in(&found.rows[i]), found.rows[i].count)
            uses += found.rows[i].count
    cdef int annotation = take_commonest(&annotations, &most)
    return annotation if most >= MIN_SURE_COUNT and SURE_RATIO * (uses - most) <= uses else NO_TAG


cdef bint add_lexicon_facts(
    Vocabulary vocabulary, TreebankWord* word, Text text, Py_ssize_t start
) except -1:
    """Describes the word by the lexicon's entries for text[start:]. Returns whether it has any."""
    cdef Paradigm paradigm = vocabulary.listed(text, start, text.length)
    cdef uint64_t[2] parts = [0, 0]  # sets of the parts of speech of lowercase and other entries
    cdef uint32_t count, most = 0
    cdef const Entry* entry
    cdef int i, j, part
    cdef bint is_new = not word.likely_part
    if not paradigm.size:
        return False
    for i in range(paradigm.size):
        entry = &paradigm.entries[i]
        parts[entry.form_case > Case.LOWERCASE] |= 1ULL << entry.pos % 64
        if entry.form_case > Case.LOWERCASE and word.case == Case.LOWERCASE and paradigm.size > 1:
            continue  # The lowercase "essen" is not the noun "Essen".
        word.listed_tags += mix(combine(entry.pos, entry.tags))
        for j in range(MAX_TAG_FIELDS):
            add_to_bag(word.fields, MAX_TAG_FIELDS, vocabulary.lexicon.fields[entry.tags, j])
        word.likely_part = word.likely_part or vocabulary.part_of_pos[entry.pos]
        lemma = (<EditRule>vocabulary.lexicon.rules[entry.rule]).apply(text.string[start:])
        if lemma is not None and i < MAX_LEMMAS_TRIED:
            part = part_of_lemma(vocabulary, lemma, &count)
            if count > most:
                most, word.lemma_part = count, combine(part, magnitude(count))
                if is_new:
                    word.likely_part, word.lemma = part, word_hash(lemma)
    word.listed_parts = combine(combine(parts[0], parts[1]), word.case >= Case.CAPITALIZED)
    if is_new:
        word.inflection = word.listed_tags
    return True


cdef bint add_word_classes(
    Vocabulary vocabulary, TreebankWord* word, Text text, Py_ssize_t start
) noexcept:
    """Gives the word the classes of text[start:]. Returns whether that has any."""
    if vocabulary.class_rows is None:
        return False
    cdef Py_ssize_t row = look_up(vocabulary.class_rows, hash_word(text.chars, start, text.length))
    if not 0 < row <= vocabulary.word_classes.shape[0]:
        return False
    memcpy(word.classes, &vocabulary.word_classes[row - 1, 0], sizeof(word.classes))
    return True


cdef int add_guesses(Vocabulary vocabulary, TreebankWord* word, Text text, bint is_known) except -1:
    """Guesses a rare word's part from its ending, and from the known lemmas that rules lead to."""
    cdef Guesses guesses
    cdef uint32_t count
    cdef int i, part
    vocabulary.endings.guess(text, 0, ANY_LABEL, &guesses)
    if guesses.count:
        word.guessed_part = combine(guesses.items[0].label, <int>(3 * guesses.items[0].probability))
        if not is_known and not word.likely_part:
            word.likely_part = guesses.items[0].label
    for i in range(min(guesses.count, MAX_LEMMAS_TRIED)):
        lemma = (<EditRule>vocabulary.endings.rules[guesses.items[i].rule]).apply(text.string)
        if lemma is not None and lemma != text.string:
            if (part := part_of_lemma(vocabulary, lemma, &count)) == guesses.items[i].label:
                word.guessed_by_lemma = combine(part, guesses.items[i].probability > LIKELY_RULE)
                word.likely_part = word.likely_part if is_known else part
                break
    if not is_known and vocabulary.lexicon is not None:
        vocabulary.lexicon.endings.guess(text, 0, ANY_LABEL, &guesses)
        if guesses.count:
            part = guesses.items[0].label + 1
            word.guessed_by_lexicon = combine(part, <int>(3 * guesses.items[0].probability))
    return 0


cdef int part_of_lemma(Vocabulary vocabulary, str lemma, uint32_t* count) except -1:
    """Returns a lowercase lemma's commonest part in the treebank, and its count. Both may be 0."""
    cdef Found found = counts_of(vocabulary.lemmas, word_hash(lemma))
    cdef SmallCounter parts
    cdef int i
    parts.size = 0
    for i in range(found.size):
        tally(&parts, found.rows[i].label, found.rows[i].count)
    return take_commonest(&parts, count)


# Collects a word's possible lemmas, in lowercase, with the evidence for each.

cdef enum:
    MAX_RULES = 4  # Each table of endings proposes this many lemmas.
    STRAY_RATIO = 10  # A word's lemma is ignored if another is this many times as common.
    MAX_HEADS = 2  # A compound is cut in this many ways.

cdef enum Match:  # how well a source's entry fits the annotation that the tagger chose
    ABSENT
    OTHER_PART
    SAME_PART
    SAME_FEATURES

cdef enum Table:  # the tables of endings
    BY_PART
    BY_INFLECTION
    BY_LEXICON

cdef float MIN_PROBABILITY = 0.01  # A less likely rule proposes nothing.
# A prior is added to the network's log odds, and decides where a treebank was too small to learn
# from. A rule's prior is its probability, so the lexicon and then a compound's head come before it.
cdef float LISTED_PRIOR = 1.5, COMPOUND_PRIOR = 1.1


@cython.final
@cython.no_gc
@cython.freelist(16)
cdef class Candidate:
    cdef str lemma
    cdef Match in_treebank, in_lexicon, as_head
    cdef uint32_t uses, uses_with_features  # of the word with this lemma and part, in the treebank
    cdef int other_part  # the part under which the treebank gave the word this lemma
    cdef const Entry* entry  # the lexicon's, or NULL
    cdef int head_length
    cdef bint has_known_modifier
    cdef float[3] probabilities  # by Table
    cdef int matched  # the longest ending that led to it
    cdef uint64_t rule, prefix_rule

    cdef inline float prior(self) noexcept:
        if self.in_treebank >= SAME_PART:
            return LISTED_PRIOR + self.uses / (self.uses + 1.0)
        if self.in_lexicon == SAME_PART:
            return LISTED_PRIOR
        if self.as_head:
            return COMPOUND_PRIOR
        return (self.probabilities[<int>BY_PART] + self.probabilities[<int>BY_INFLECTION]) / 2


@cython.final
@cython.no_gc
@cython.freelist(2)
cdef class Search:
    """The candidates for one word under one annotation."""

    cdef Vocabulary vocabulary
    cdef str typed
    cdef Text word  # in lowercase
    cdef int part, inflection, case
    cdef dict found  # the candidates, by lemma
    cdef bint is_seen  # The treebank has the word with this part.
    cdef Match in_treebank, in_lexicon, as_head  # the best of any candidate

    def __cinit__(self, Vocabulary vocabulary, str typed, int annotation):
        self.vocabulary, self.typed, self.case = vocabulary, typed, case_of(typed)
        self.word, self.found = read_text(vocabulary.casing.lowercase(typed)), {}
        self.part = part_of(vocabulary, annotation)
        self.inflection = vocabulary.inflections[annotation]

    cdef int add_all(self) except -1:
        """Finds no candidate for a token that is no word, such as a number or an address."""
        cdef Vocabulary vocabulary = self.vocabulary
        cdef Py_ssize_t start, heads = 0
        self.add_from_treebank(0)
        if self.is_seen:
            self.keep_same_part()
            return self.drop_rare_lemmas() if len(self.found) > 1 else 0
        if not self.add_from_lexicon(0) and not is_inflectable(self.word):
            return self.keep_same_part()
        if self.in_lexicon == SAME_PART and vocabulary.trusts_lexicon[self.part]:
            self.keep_same_part()
            if len(self.found) == 1:
                return 0
            listed = self.found.copy()
            self.add_by_treebank_rules()
            self.found = listed  # The rules only add evidence for the lexicon's lemmas.
            return 0
        self.candidate(self.word.string)
        self.add_by_treebank_rules()
        if self.in_lexicon == SAME_PART:
            return 0
        if vocabulary.lexicon is not None:
            pos = vocabulary.pos_of_part[self.part]
            self.add_by_endings(
                BY_LEXICON, vocabulary.lexicon.endings, 0, ANY_LABEL if pos == NO_POS else pos
            )
        for start in range(MIN_MODIFIER, self.word.length - MIN_HEAD + 1):
            if heads < MAX_HEADS:
                heads += self.add_from_treebank(start) | self.add_from_lexicon(start)
        return 0

    cdef int keep_same_part(self) except -1:
        """Removes the candidates that no source lists under the word's part."""
        cdef Candidate candidate
        for candidate in list(self.found.values()):
            if max(candidate.in_treebank, candidate.in_lexicon) < SAME_PART:
                del self.found[candidate.lemma]
        return 0

    cdef int drop_rare_lemmas(self) except -1:
        """Removes a common word's stray lemmas, which are mostly the treebank's mistakes."""
        cdef Candidate candidate
        cdef uint32_t most = 0, most_with_features = 0
        for candidate in self.found.values():
            most = max(most, candidate.uses)
            most_with_features = max(most_with_features, candidate.uses_with_features)
        for candidate in list(self.found.values()):
            if STRAY_RATIO * candidate.uses < most:
                if STRAY_RATIO * candidate.uses_with_features <= most_with_features:
                    del self.found[candidate.lemma]
        return 0

    cdef Candidate candidate(self, str lemma):
        cdef Candidate candidate = self.found.get(lemma)
        if candidate is None:
            candidate = self.found[lemma] = Candidate.__new__(Candidate)
            candidate.lemma = lemma
        return candidate

    cdef bint add_from_treebank(self, Py_ssize_t start) except -1:
        """Adds the lemmas of word[start:], which is a compound's head unless `start` is 0."""
        cdef Vocabulary vocabulary = self.vocabulary
        cdef Found found = counts_of(
            vocabulary.forms, hash_word(self.word.chars, start, self.word.length)
        )
        cdef Candidate candidate
        cdef const Count* row
        cdef Match match
        cdef bint has_any = False
        cdef Py_ssize_t i
        for i in range(found.size):
            row = &found.rows[i]
            if not row.count or row.value == NO_LEMMA_ID:
                continue
            lemma, match = vocabulary.lowercase_lemmas[row.value], self.match_of(row)
            if start:
                has_any |= self.add_compound(start, lemma, match)
                continue
            candidate = self.candidate(lemma)
            candidate.in_treebank = max(candidate.in_treebank, match)
            self.in_treebank = max(self.in_treebank, match)
            if match == OTHER_PART and not candidate.other_part:
                candidate.other_part = part_of(vocabulary, annotation_in(row))
            elif match != OTHER_PART:
                self.is_seen, candidate.uses = True, candidate.uses + row.count
                if match == SAME_FEATURES and case_in(row) == self.case:
                    candidate.uses_with_features += row.count
        return has_any

    cdef inline Match match_of(self, const Count* row) noexcept:
        if part_of(self.vocabulary, annotation_in(row)) != self.part:
            return OTHER_PART
        is_same = self.vocabulary.inflections[annotation_in(row)] == self.inflection
        return SAME_FEATURES if is_same else SAME_PART

    cdef bint add_from_lexicon(self, Py_ssize_t start) except -1:
        """Adds the lemmas of word[start:], which is a compound's head unless `start` is 0."""
        cdef Paradigm paradigm = self.vocabulary.listed(self.word, start, self.word.length)
        cdef Candidate candidate
        cdef const Entry* entry
        cdef EditRule rule
        cdef Match match
        cdef bint has_any = False
        cdef Py_ssize_t i
        for i in range(paradigm.size):
            entry = &paradigm.entries[i]
            rule = self.vocabulary.lexicon.rules[entry.rule]
            match = SAME_PART if entry.pos == self.vocabulary.pos_of_part[self.part] else OTHER_PART
            if (lemma := rule.apply(self.word.string[start:])) is None:
                continue
            if start:
                has_any |= self.add_compound(start, lemma, match)
                continue
            candidate = self.candidate(lemma)
            if match > candidate.in_lexicon or (
                match == candidate.in_lexicon and entry.form_case == self.case
            ):
                candidate.in_lexicon, candidate.entry = match, entry
            candidate.rule, candidate.prefix_rule = rule.key, rule.prefix_key
            self.in_lexicon, has_any = max(self.in_lexicon, match), True
        return has_any

    cdef bint add_compound(self, Py_ssize_t start, str head_lemma, Match match) except -1:
        """Gives a compound its head's inflection: "Gründerzeit" and "häusern" give "…haus"."""
        if match == OTHER_PART:
            return False
        cdef Candidate candidate = self.candidate(self.word.string[:start] + head_lemma)
        if not candidate.as_head:
            candidate.head_length = self.word.length - start
            candidate.has_known_modifier = (
                self.word.chars[start - 1] == "-" or self.vocabulary.is_known(self.word, 0, start)
            )
        candidate.as_head = max(candidate.as_head, match)
        self.as_head = max(self.as_head, match)
        return True

    cdef int add_by_treebank_rules(self) except -1:
        """Applies the rules of the words with the same part, and then with the same inflection."""
        cdef Endings endings = self.vocabulary.endings
        self.add_by_endings(BY_PART, endings, 0, self.part)
        return self.add_by_endings(BY_INFLECTION, endings, self.inflection, self.part)

    cdef int add_by_endings(self, Table table, Endings endings, int context, int label) except -1:
        cdef Guesses guesses
        cdef Candidate candidate
        cdef EditRule rule
        cdef int i, added = 0
        endings.guess(self.word, context, label, &guesses)
        for i in range(guesses.count):
            if added == MAX_RULES or guesses.items[i].probability < MIN_PROBABILITY:
                break
            rule = endings.rules[guesses.items[i].rule]
            if (lemma := rule.apply(self.word.string)) is not None:
                candidate, added = self.candidate(lemma), added + 1
                candidate.probabilities[<int>table] += guesses.items[i].probability
                if table != BY_LEXICON:
                    candidate.matched = max(candidate.matched, guesses.items[i].matched)
                if not candidate.rule:
                    candidate.rule, candidate.prefix_rule = rule.key, rule.prefix_key
        return 0

    cdef str spelled(self, Candidate candidate):
        """Returns a candidate's lemma in the treebank's case.

        That is its case with this very spelling, or else its case anywhere in the treebank, or else
        the case that is usual for the part.
        """
        cdef Vocabulary vocabulary = self.vocabulary
        cdef const Count* row = self.commonest_use(candidate) if self.is_seen else NULL
        if row != NULL:
            return vocabulary.lemma_strings[row.value]
        cdef int listed = NOT_LISTED if candidate.entry == NULL else candidate.entry.lemma_case, i
        cdef Recasing how = <Recasing>vocabulary.recasings[self.part, self.case, listed]
        cdef str recased = vocabulary.casing.recase(candidate.lemma, how, self.typed), known = None
        cdef Found found = counts_of(vocabulary.lemmas, word_hash(candidate.lemma))
        for i in range(found.size):
            row = &found.rows[i]
            if row.count and <int>row.label == self.part:
                if known is None or vocabulary.lemma_strings[row.value] == recased:
                    known = vocabulary.lemma_strings[row.value]
        return known or recased

    cdef const Count* commonest_use(self, Candidate candidate) except? NULL:
        """Returns the word's row with its case and part and a candidate's lemma, or NULL."""
        cdef Vocabulary vocabulary = self.vocabulary
        cdef Found found = counts_of(vocabulary.forms, word_hash(self.word.string))
        cdef const Count* row
        cdef const Count* best = NULL
        cdef Py_ssize_t i
        for i in range(found.size):
            row = &found.rows[i]
            if row.count and case_in(row) == self.case and self.match_of(row) >= SAME_PART:
                if vocabulary.lowercase_lemmas[row.value] == candidate.lemma:
                    if best == NULL or self.match_of(row) > self.match_of(best):
                        best = row
        return best


cdef bint is_inflectable(Text word) noexcept:
    """Whether a token has a letter, and is not an address, a handle or a name from a program."""
    cdef Py_ssize_t i
    cdef bint has_letter = False
    if word.length > MAX_WORD_LENGTH:
        return False
    for i in range(word.length):
        if word.chars[i] in "/\\@#_=" or word.chars[i] == "." and kind(word.chars[i + 1]) & LETTER:
            return False
        has_letter |= kind(word.chars[i]) & LETTER != 0
    return has_letter


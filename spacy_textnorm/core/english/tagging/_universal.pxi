# Chooses among a word's universal annotations, once its sentence has Penn tags. universal.py
# explains the table. A change to the features needs a new model.

cdef enum:
    CLAUSE_REACH = 10  # words on each side that are searched for a verb or a subject
    MAX_OUTLINE_PHRASES = 3  # phrases

cdef enum Phrase:  # what a tag says of the clause's outline
    IGNORED  # adverbs and quotation marks
    NOMINAL  # any part of a noun phrase
    VERBAL
    LINK  # a preposition, a conjunction, a comma or the like
    END  # a stop, or the edge of the sentence

cdef uint64_t PRONOUNS = BITS["PRP"] | BITS["EX"], RELATIVES = BITS["WP"] | BITS["WDT"]
cdef uint64_t NOUN_HEADS = ANY_NOUN | PRONOUNS | RELATIVES
cdef int BEYOND = CLASSES  # the tag of a place outside the sentence
cdef uint8_t[MAX_CLASSES] PHRASE_OF
for _number, _tag in enumerate(TAGS):
    PHRASE_OF[<int>_number] = (
        IGNORED if _tag in ("RB", "RBR", "RBS", "``", "''")
        else VERBAL if _tag in (*VERBS, "MD", "TO")
        else NOMINAL if _tag.startswith(("NN", "JJ", "PRP", "DT", "PDT", "CD", "POS", "$"))
        else END if _tag in (".", ":")
        else LINK
    )
PHRASE_OF[BEYOND] = END


cdef struct TaggedText:
    const uint8_t* tags
    const uint8_t* spaces  # 1 for a word that has a space after it


cdef inline int tag_near(const Sentence* sentence, TaggedText text, Py_ssize_t at) noexcept:
    return text.tags[sentence.places[at]] if 0 <= at < sentence.length else BEYOND


cdef struct Outline:  # of the words from one word to the nearest verb on one side
    uint64_t phrases  # a hash of their tags, with each noun phrase as one
    Py_ssize_t verb  # or where the search ended


cdef Outline outline(const Sentence* sentence, TaggedText text, Py_ssize_t at, int step) noexcept:
    """After "before", a noun phrase and a finite verb are a clause, and a noun phrase is not."""
    cdef Outline found = Outline(0, at)
    cdef int tag, phrase, last = IGNORED, count = 0
    for _ in range(CLAUSE_REACH):
        found.verb += step
        tag = tag_near(sentence, text, found.verb)
        phrase = PHRASE_OF[tag]
        if phrase != IGNORED and (phrase != NOMINAL or last != NOMINAL):
            if count < MAX_OUTLINE_PHRASES:
                found.phrases = combine(found.phrases, 0 if phrase == NOMINAL else tag + 1)
            last, count = phrase, count + 1
        if phrase == VERBAL or phrase == END:
            break
    return found


cdef uint64_t subject_near(
    const Sentence* sentence, TaggedText text, Py_ssize_t at, int step, uint64_t heads
) noexcept:
    """The nearest of some kinds of word on one side: a pronoun itself, or a noun's tag."""
    cdef int tag
    for _ in range(2 * CLAUSE_REACH):
        at += step
        tag = tag_near(sentence, text, at)
        if tag == BEYOND:
            break
        if heads >> tag & 1:
            return tag + 1 if ANY_NOUN >> tag & 1 else sentence.words[at].key
    return 0


cdef void extract_universal_features(
    const Sentence* sentence, TaggedText text, Py_ssize_t at, Features* out
) noexcept:
    cdef const WordForm* word = sentence.words[at]
    cdef Outline left = outline(sentence, text, at, -1), right = outline(sentence, text, at, 1)
    cdef int tag = tag_near(sentence, text, at)
    cdef int left_tag = tag_near(sentence, text, at - 1)
    cdef int right_tag = tag_near(sentence, text, at + 1)
    cdef Py_ssize_t place = sentence.places[at]
    cdef bint touches_left = (
        at and sentence.places[at - 1] == place - 1 and not text.spaces[place - 1]
    )
    out.count = 0
    add(out, combine(word.key, tag))
    add(out, combine(combine(word.profile.usual_tag, word.profile.as_adjective), tag))
    add(out, combine(combine(touches_left, text.spaces[place]), tag))
    add(out, word.profile.cluster)
    add(out, sentence.words[at - 1].key)
    add(out, sentence.words[at + 1].key)
    add(out, combine(left_tag, tag))
    add(out, combine(tag, right_tag))
    add(out, combine(tag_near(sentence, text, at - 2), left_tag))
    add(out, combine(right_tag, tag_near(sentence, text, at + 2)))
    add(out, left.phrases)
    add(out, right.phrases)
    add(out, sentence.words[left.verb].key)
    add(out, tag_near(sentence, text, right.verb))
    add(out, subject_near(sentence, text, at, -1, NOUN_HEADS))
    add(out, subject_near(sentence, text, at, -1, PRONOUNS))
    add(out, subject_near(sentence, text, at, -1, NOUN_HEADS & ~RELATIVES))


@cython.final
cdef class UniversalTagger:
    """`choices`, `label_of` and `row_of` are those of a UniversalTable."""

    cdef Network network
    cdef const uint16_t[:, :, ::1] choices
    cdef const uint8_t[::1] label_of
    cdef object row_of

    def __cinit__(self, Network network, choices, label_of, row_of):
        self.network, self.choices, self.label_of, self.row_of = network, choices, label_of, row_of
        if network is not None and network.classes != label_of.max() + 1:
            raise ValueError("the network does not fit the table")

    cdef const uint16_t* choices_for(self, WordForm* word, int tag) except NULL:
        """The number of the word's first annotation under a tag, and then how many it has."""
        if word.universal_row == NO_ROW:
            word.universal_row = self.row_of(<str>word.string)
        return &self.choices[word.universal_row, tag, 0]

    cdef int choose(self, const Sentence* sentence, TaggedText text, Py_ssize_t at) except -1:
        """The number of a word's annotation."""
        cdef Features features
        cdef float[MAX_CLASSES] logits
        cdef const uint16_t* choices = self.choices_for(
            sentence.words[at], tag_near(sentence, text, at)
        )
        cdef int other, best = choices[0]
        if choices[1] > 1:
            extract_universal_features(sentence, text, at, &features)
            self.network.score(&features, logits)
            for other in range(best + 1, best + choices[1]):
                if logits[self.label_of[other]] > logits[self.label_of[best]]:
                    best = other
        return best

    def features(self, Tagger tagger not None, list strings not None, bytes tags, bytes spaces):
        """For training: a row of features for each word of a sentence with no white space."""
        cdef Features features
        cdef Py_ssize_t at
        if not len(strings) == len(tags) == len(spaces) or max(tags) >= CLASSES:
            raise ValueError("each word needs a tag and a flag")
        cdef SentenceCursor cursor = tagger.cursor_over(strings, ())
        cursor.advance()
        rows = []
        for at in range(cursor.sentence.length):
            extract_universal_features(&cursor.sentence, TaggedText(tags, spaces), at, &features)
            rows.append([features.keys[i] for i in range(features.count)])
        return np.array(rows, np.uint64)

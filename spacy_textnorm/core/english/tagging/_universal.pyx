"""Chooses among a word's universal annotations, once its sentence has Penn tags.

universal.py explains the table of choices. Any change to the features needs a new model.
"""

cimport cython
from libc.stdint cimport uint8_t, uint16_t, uint64_t

from ...native._network cimport Features, Network, add
from ...native._text cimport combine
from ...tagger._sentences cimport Sentence, SentenceCursor
from ..words._words cimport ANY_NOUN, BITS, MASK_BITS, NOT_LOOKED_UP, EnglishWord, word_at

import numpy as np

from ..tags import TAGS, VERBS

cdef enum:
    CLAUSE_REACH = 10  # words on each side that are searched for a verb or a subject
    MAX_OUTLINE_PHRASES = 3
    CLUSTER = 0  # the place of a word's cluster among its classes
    MAX_LABELS = 256  # The table stores a label in one byte.

cdef enum Phrase:  # the role of a tag in the outline of a clause
    IGNORED  # adverbs and quotation marks
    NOMINAL  # any part of a noun phrase
    VERBAL
    LINK  # a preposition, a conjunction, a comma or the like
    END  # a sentence-final mark, a colon, or the edge of the sentence

cdef uint64_t PRONOUNS = BITS["PRP"] | BITS["EX"], RELATIVES = BITS["WP"] | BITS["WDT"]
cdef uint64_t NOUN_HEADS = ANY_NOUN | PRONOUNS | RELATIVES
cdef int BEYOND = len(TAGS)  # the tag of a position outside the sentence
cdef uint8_t[MASK_BITS] PHRASE_OF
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
    const uint16_t* tags
    const uint8_t* spaces  # 1 for a word that has a space after it


cdef inline int tag_near(const Sentence* sentence, TaggedText text, Py_ssize_t at) noexcept:
    return text.tags[sentence.indexes[at]] if 0 <= at < sentence.length else BEYOND


cdef struct Outline:  # Summarizes the words between one word and the nearest verb on one side.
    uint64_t phrases  # a hash of their tags, with each noun phrase as one
    Py_ssize_t verb  # the verb's index, or the index at which the search ended


cdef Outline outline(const Sentence* sentence, TaggedText text, Py_ssize_t at, int step) noexcept:
    """The outline tells "before the guests arrived", a clause, from "before the show"."""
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
    """Finds the nearest word with a tag in `heads`. Returns a pronoun's hash, or a noun's tag."""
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
    cdef const EnglishWord* word = word_at(sentence, at)
    cdef Outline left = outline(sentence, text, at, -1), right = outline(sentence, text, at, 1)
    cdef int tag = tag_near(sentence, text, at)
    cdef int left_tag = tag_near(sentence, text, at - 1)
    cdef int right_tag = tag_near(sentence, text, at + 1)
    cdef Py_ssize_t index = sentence.indexes[at]
    cdef bint touches_left = (
        at and sentence.indexes[at - 1] == index - 1 and not text.spaces[index - 1]
    )
    out.count = 0
    add(out, combine(word.general.form.key, tag))
    add(out, combine(combine(word.profile.usual_tag, word.profile.as_adjective), tag))
    add(out, combine(combine(touches_left, text.spaces[index]), tag))
    add(out, word.general.classes[CLUSTER])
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

    def annotate(self, SentenceCursor cursor not None, const uint16_t[::1] tags not None):
        """Returns the number of each word's annotation, given its Penn tag. White space gets 0."""
        cdef const Sentence* sentence = &cursor.sentence
        cdef TaggedText text = tagged_text(cursor, tags)
        cdef Py_ssize_t at
        numbers = np.zeros(cursor.count, np.intp)
        cdef Py_ssize_t[::1] annotations = numbers
        while cursor.advance():
            for at in range(sentence.length):
                annotations[sentence.indexes[at]] = self.choose(sentence, text, at)
        return numbers

    cdef int choose(self, const Sentence* sentence, TaggedText text, Py_ssize_t at) except -1:
        cdef Features features
        cdef float[MAX_LABELS] logits
        cdef EnglishWord* word = word_at(sentence, at)
        if word.universal_row == NOT_LOOKED_UP:
            word.universal_row = self.row_of(<str>word.general.form.string)
        cdef int tag = tag_near(sentence, text, at), other
        cdef int first = self.choices[word.universal_row, tag, 0], best = first
        cdef int count = self.choices[word.universal_row, tag, 1]
        if count > 1:
            extract_universal_features(sentence, text, at, &features)
            self.network.score(&features, logits)
            for other in range(first + 1, first + count):
                if logits[self.label_of[other]] > logits[self.label_of[best]]:
                    best = other
        return best


def universal_features(SentenceCursor cursor not None, const uint16_t[::1] tags not None):
    """Returns a row of feature hashes for each word that is not white space, for training."""
    cdef Features features
    cdef TaggedText text = tagged_text(cursor, tags)
    cdef Py_ssize_t at
    rows = []
    while cursor.advance():
        for at in range(cursor.sentence.length):
            extract_universal_features(&cursor.sentence, text, at, &features)
            rows.append([features.keys[i] for i in range(features.count)])
    return np.array(rows, np.uint64)


cdef TaggedText tagged_text(SentenceCursor cursor, const uint16_t[::1] tags) except *:
    if tags.shape[0] != cursor.count:
        raise ValueError("each word needs a tag")
    return TaggedText(&tags[0], cursor.spaces)

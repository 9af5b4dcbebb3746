"""Chooses each word's annotation from the network's heads. words/inventory.py explains those."""

from libc.math cimport log
from libc.stdint cimport uint32_t
from libc.string cimport memcpy

from ...learn._counts cimport Count, Found, counts_of
from ...lemma.lexicon._lexicon cimport Entry, Paradigm
from ...lemma.rules._casing cimport case_of
from ...lemma.rules._edits cimport EditRule
from ...lemma.rules._endings cimport ANY_LABEL, Guesses
from ...native._network cimport Network
from ...native._table cimport look_up
from ...native._text cimport (
    ALNUM, LETTER, SYMBOL, Case, Text, combine, hash_word, kind, mix, read_text, word_hash,
)
from ...tagger._sentences cimport SentenceCursor
from ...tagger._tagger cimport CONTEXT, Selection, offer, offer_bag
from ...tagger._word_forms cimport NEAR, NO_TAG, WordForms
from ..words._vocabulary cimport (
    MAX_WORD_LENGTH, MIN_HEAD, MIN_MODIFIER, annotation_in, case_in, magnitude, part_of,
)

import numpy as np

include "_profile.pxi"
include "_features.pxi"

cdef enum:
    DOMAIN_REACH = 12  # words on each side that show whether a text is from the treebank's domain

# Where a model changes a word's part, this favours the part's commonest annotation. The values that
# it might otherwise keep were meant for another part.
cdef float USUAL_ANNOTATION_BONUS = 0.5
# The share of unknown words in the domain is kept between the first two. Elsewhere it is taken to
# be higher by the third.
cdef float MIN_UNKNOWN_SHARE = 0.01, MAX_UNKNOWN_SHARE = 0.6, EXTRA_UNKNOWN_SHARE = 0.3


cdef class TreebankTagger(Tagger):
    """Its labels are the inventory's annotations. It gives their numbers.

    If the inventory `keeps`, each cursor must have the guesses of the model that this one extends,
    and `unknown_share` is the share of words in new text of its domain that the treebank lacks.
    A subclass that stores more for each word gives the `word_size` of its struct.
    """

    def __init__(
        self, Network network, inventory, Vocabulary vocabulary not None, float unknown_share=0,
        second_stage=None, size_t word_size=sizeof(TreebankWord),
    ):
        classes = sum(inventory.sizes)
        Tagger.__init__(self, network, inventory.annotations, word_size, classes, second_stage)
        self.vocabulary, self.keeps = vocabulary, inventory.keeps
        self.known = Known(
            len(inventory.sizes) > 1, vocabulary.lexicon is not None,
            vocabulary.class_rows is not None,
        )
        self.punctuation = inventory.plainest("PUNCT") or NO_TAG
        self.symbol = inventory.plainest("SYM") or self.punctuation
        inside = min(max(unknown_share, MIN_UNKNOWN_SHARE), MAX_UNKNOWN_SHARE)
        outside = inside + EXTRA_UNKNOWN_SHARE
        self.outside_odds = log(outside / inside), log((1 - outside) / (1 - inside))
        self.heads = heads = np.cumsum([0, *inventory.sizes]).astype(np.int32)
        parts, values = inventory.classes[1:, 0], inventory.classes[:, 1:]
        self.by_part = (np.argsort(parts, kind="stable") + 1).astype(np.uint16)
        counts = np.bincount(parts, minlength=len(inventory.parts))
        self.part_starts = np.append(0, np.cumsum(counts)).astype(np.int32)
        self.value_classes = (values + heads[1 : len(heads) - 1])[values > 0].astype(np.int32)
        self.value_starts = np.append(0, np.cumsum((values > 0).sum(axis=1))).astype(np.int32)

    def tag_with_hints(self, SentenceCursor cursor not None, list hints not None, float bonus):
        """Like `tag_numbers`, but only adds `bonus` to the logit of a part that a hint allows."""
        array, hinted = self.tag_numbers(cursor), self.tag_numbers(cursor, hints)
        cdef const float* logits
        cdef Py_ssize_t at, i
        while cursor.advance():
            for at in range(cursor.sentence.length):
                i = cursor.sentence.indexes[at]
                if array[i] != hinted[i]:
                    logits = self.score(cursor, at)
                    own = logits[part_of(self.vocabulary, array[i])]
                    if logits[part_of(self.vocabulary, hinted[i])] + bonus > own:
                        array[i] = hinted[i]
        return array

    cdef int describe(self, WordForms forms, WordForm* form, Text text) except -1:
        fill_profile(self, <TreebankWord*>form, text.string)
        return 0

    cdef void extract(self, const Sentence* sentence, Py_ssize_t at, Selection selection) noexcept:
        if self.keeps:
            extract_corrections(self.vocabulary, sentence, at, selection)
        elif selection.source == CONTEXT:  # The constant lets the compiler drop the other features.
            extract_features(self.known, sentence, at, Selection(CONTEXT, 0, selection.features))
        else:
            extract_features(self.known, sentence, at, selection)

    cdef float* score(self, SentenceCursor cursor, Py_ssize_t at) except NULL:
        """Returns each class's log odds against class 0 of its head."""
        cdef float* logits = Tagger.score(self, cursor, at)
        cdef const int32_t* heads = &self.heads[0]
        cdef int head, kept, i, guess = guess_at(&cursor.sentence, at)
        cdef float bonus = self.odds_of_other_domain(&cursor.sentence, at) if self.keeps else 0
        cdef float of_none
        for head in range(self.heads.shape[0] - 1):
            if self.keeps:  # KEEP is a head's last class.
                kept = heads[head] + self.vocabulary.classes[guess, head]
                logits[kept] = max(logits[kept], logits[heads[head + 1] - 1]) + bonus
            of_none = logits[heads[head]]
            for i in range(heads[head], heads[head + 1]):
                logits[i] -= of_none
        return logits

    cdef float odds_of_other_domain(self, const Sentence* sentence, Py_ssize_t at) noexcept:
        """Returns the log odds that the words nearby are not from the treebank's domain, or 0.

        Text from elsewhere has more words that the treebank lacks. There the extended model is left
        to decide, so an airline's treebank does not make every new word the name of a city.
        """
        cdef float total = 0
        cdef Py_ssize_t i
        for i in range(max(0, at - DOMAIN_REACH), min(sentence.length, at + DOMAIN_REACH + 1)):
            total += self.outside_odds[word_at(sentence, i).identity != 0]
        return max(total, 0)

    cdef int choose_tag(self, SentenceCursor cursor, Py_ssize_t at, tuple allowed) except -1:
        """Chooses the part first, and then the best annotation with it.

        `allowed` has the numbers of the only annotations that the word may get.
        """
        cdef int sure = cursor.sentence.words[at].sure_tag, best = -1, part, i
        if sure != NO_TAG and not allowed:
            return sure
        cdef const float* logits = self.score(cursor, at)
        if allowed:
            if not 0 < min(allowed) <= max(allowed) < len(self.labels):
                raise ValueError("the tagger has no such annotation")
            return max([
                (logits[part_of(self.vocabulary, i)], total_of(self, logits, i), -i, i)
                for i in allowed
            ])[3]
        for part in range(self.vocabulary.parts):
            if self.part_starts[part] < self.part_starts[part + 1]:
                best = part if best < 0 or logits[part] > logits[best] else best
        cdef int first = self.part_starts[best], end = self.part_starts[best + 1]
        cdef float total, highest = total_of(self, logits, self.by_part[first])
        if self.keeps and best != part_of(self.vocabulary, guess_at(&cursor.sentence, at)):
            highest += USUAL_ANNOTATION_BONUS
        cdef float limit = highest_total(self, logits) if first + 1 < end else highest
        for i in range(first + 1, end):
            if highest >= limit:  # The commonest annotations come first, so this is soon true.
                break
            if (total := total_of(self, logits, self.by_part[i])) > highest:
                first, highest = i, total
        return self.by_part[first]


cdef inline float highest_total(TreebankTagger tagger, const float* logits) noexcept:
    """Sums the log odds of the likeliest value of each head, which no annotation can beat."""
    cdef float total = 0, highest
    cdef int head, i
    for head in range(1, tagger.heads.shape[0] - 1):
        highest = 0
        for i in range(tagger.heads[head], tagger.heads[head + 1]):
            highest = max(highest, logits[i])
        total += highest
    return total


cdef inline float total_of(TreebankTagger tagger, const float* logits, int annotation) noexcept:
    """Sums the log odds of an annotation's values, apart from its part."""
    cdef float total = 0
    cdef int i
    for i in range(tagger.value_starts[annotation], tagger.value_starts[annotation + 1]):
        total += logits[tagger.value_classes[i]]
    return total

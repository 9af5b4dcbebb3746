"""Tags each word from a window of the words around it.

A network gives P(tag | context) for each word separately, with no search over sequences of tags.
Most features describe one word alone, so their embeddings are summed once for each word form and
each offset in the window. Only the remaining features are looked up for every token.

Where that network is unsure, a second stage may read the whole sentence: see _second_stage.pxi.
"""

cimport cython
from cpython.long cimport PyLong_AsVoidPtr, PyLong_FromVoidPtr
from libc.math cimport INFINITY
from libc.stdint cimport int16_t, uint16_t
from libc.string cimport memcpy, memset

from ..native._network cimport MAX_FEATURES
from ..native._table cimport prefetch
from ..native._text cimport grow, read_text
from ..native._vectors cimport MAX_UNITS, apply_layer
from ..recurrent._network cimport MAX_WORDS, Reading
from ._sentences cimport new_cursor
from ._word_forms cimport NO_TAG, ORTH_SLOTS

import numpy as np

include "_second_stage.pxi"

cdef enum:
    MAX_CACHED_BYTES = 72 << 20  # This holds about 55,000 word forms.


cdef class Tagger:
    """`labels` names the network's classes. `network` is None when training only needs features.

    A subclass that combines several classes into each label gives their number as `classes`.

    By itself it sees the spelling and the shape of each word in the window. A subclass can supply
    other features, and store more for each word in a struct of `word_size` bytes.
    """

    def __init__(
        self, Network network, labels, size_t word_size=sizeof(WordForm), classes=None,
        SecondStage second_stage=None,
    ):
        self.network, self.labels, self.forms = network, list(labels), WordForms(word_size)
        self.second_stage, classes = second_stage, classes or len(self.labels)
        if (
            network is not None and network.classes != classes
            or second_stage is not None and second_stage.network.classes != classes
        ):
            raise ValueError("the network does not fit the tags")

    def read(self, list strings not None, starts=(), spaces=()):
        """Returns a cursor over some words.

        `starts` has the indexes of the words that start sentences. `spaces` says for each word
        whether a space follows it.
        """
        cdef tuple fixed = tuple(strings)  # Another thread could change the list.
        cdef SentenceCursor cursor = self.empty_cursor(len(fixed))
        cdef Py_ssize_t i
        for i in starts:
            if 0 <= i < cursor.count:
                cursor.opens[i] = True
        for i in range(cursor.count):
            cursor.words[i] = self.word(cursor.forms, fixed[i])
            cursor.spaces[i] = bool(spaces and spaces[i])
        return cursor

    def read_doc(self, const uint64_t[:, :] rows not None, store):
        """Returns a cursor over a Doc, given its StringStore and its `to_array` result.

        The columns are ORTH, SENT_START and, optionally, SPACY.
        """
        if rows.shape[1] < 2:
            raise ValueError("each word needs a sentence start flag")
        cdef SentenceCursor cursor = self.empty_cursor(rows.shape[0])
        cdef WordForm** by_orth = cursor.forms.by_orth
        cdef WordForm* word
        cdef Py_ssize_t i
        for i in range(cursor.count):  # This is a separate loop so that the prefetches overlap.
            word = cursor.words[i] = by_orth[rows[i, 0] % ORTH_SLOTS]
            cursor.opens[i] = rows[i, 1] == 1
            cursor.spaces[i] = rows.shape[1] > 2 and rows[i, 2] > 0
            if word != NULL:
                prefetch(&word.orth)
        for i in range(cursor.count):
            if cursor.words[i] == NULL or cursor.words[i].orth != rows[i, 0]:
                word = self.word(cursor.forms, store[rows[i, 0]])
                word.orth = rows[i, 0]
                cursor.words[i] = by_orth[rows[i, 0] % ORTH_SLOTS] = word
        return cursor

    def tag(self, list strings not None, list names=None):
        """Returns each word of one sentence with its label, or with its entry in `names`."""
        cdef SentenceCursor cursor = self.read(strings)
        cdef Py_ssize_t at
        names = names or self.labels
        if len(names) != len(self.labels):
            raise ValueError("each tag needs a name")
        cursor.take_whole()
        return [
            (<str>cursor.words[at].string, names[self.choose_tag(cursor, at, None)])
            for at in range(cursor.count)
        ]

    def tag_numbers(self, SentenceCursor cursor not None, list allowed=None):
        """Returns an array with the number of each word's label. White space gets 0.

        `allowed` has, for each word, a tuple of the labels that it may get, or None for any.
        """
        if allowed is not None and len(allowed) != cursor.count:
            raise ValueError("each token needs its allowed tags")
        array = np.zeros(cursor.count, np.uint16)
        cdef uint16_t[::1] tags = array
        cdef Py_ssize_t i, at
        while cursor.advance():
            for at in range(cursor.sentence.length):
                i = cursor.sentence.indexes[at]
                tags[i] = self.choose_tag(cursor, at, allowed[i] if allowed else None)
        return array

    def logits(self, list strings not None):
        """Returns a row of scores for each word of one sentence."""
        cdef SentenceCursor cursor = self.read(strings)
        array = np.empty((cursor.count, self.network.classes), np.float32)
        cdef float[:, ::1] rows = array
        cdef Py_ssize_t at
        cursor.take_whole()
        for at in range(cursor.count):
            memcpy(&rows[at, 0], self.score(cursor, at), rows.shape[1] * sizeof(float))
        return array

    def features(self, list strings not None, guesses=None):
        """Returns a row of feature hashes for each word of one sentence, for training."""
        cdef Features features
        cdef SentenceCursor cursor = self.read(strings or [""])
        if guesses is not None:
            cursor.set_guesses(guesses)
        cursor.take_whole()
        select(self, cursor, 0, ANY_SOURCE, &features)
        array = np.empty((min(cursor.count, len(strings)), features.count), np.uint64)
        cdef uint64_t[:, ::1] rows = array
        cdef Py_ssize_t at, i
        for at in range(rows.shape[0]):
            select(self, cursor, at, ANY_SOURCE, &features)
            for i in range(features.count):
                rows[at, i] = features.keys[i]
        return array

    def own_features(self, list strings not None):
        """Returns a padded row of hashes for each word: the features that the second stage sees."""
        cdef Features features
        cdef SentenceCursor cursor = self.read(strings)
        array = np.full((cursor.count, MAX_FEATURES), NO_FEATURE, np.uint64)
        cdef uint64_t[:, ::1] rows = array
        cdef Py_ssize_t at, width = 0
        cursor.take_whole()
        for at in range(cursor.count):
            select(self, cursor, at, 0, &features)
            memcpy(&rows[at, 0], features.keys, features.count * sizeof(uint64_t))
            width = max(width, features.count)
        return array[:, :width].copy()

    def are_sure(self, list strings not None):
        """Says of each word whether it gets one label in every context, with no network."""
        cdef SentenceCursor cursor = self.read(strings)
        cdef Py_ssize_t i
        return [cursor.words[i].sure_tag != NO_TAG for i in range(cursor.count)]

    cdef int describe(self, WordForms forms, WordForm* word, Text text) except -1:
        """Fills in a subclass's own fields of a new word form."""
        return 0

    cdef void extract(self, const Sentence* sentence, Py_ssize_t at, Selection selection) noexcept:
        """Offers the features of the word at an index, always in the same order."""
        cdef int offset
        for offset in range(-NEAR, NEAR + 1):
            offer(&selection, offset, sentence.words[at + offset].key)
            offer(&selection, offset, sentence.words[at + offset].shape)

    cdef float* score(self, SentenceCursor cursor, Py_ssize_t at) except NULL:
        """Returns a logit for each label. They are valid until the next call with this cursor."""
        cdef float* logits = self.score_window(cursor, at)
        if self.second_stage is not None and is_unsure(self.second_stage, logits):
            self.reconsider(cursor, at)
        return logits

    cdef float* score_window(self, SentenceCursor cursor, Py_ssize_t at) except NULL:
        """Like `score`, but never asks the second stage."""
        cdef WordForm** near = cursor.sentence.words + at
        cdef Features features
        cdef int16_t[MAX_UNITS] sums
        cdef int16_t* own
        cdef const int16_t* cached
        cdef int offset, unit, units = self.network.units
        for offset in range(-NEAR, NEAR + 1):
            if (cached := near[offset].embeddings[NEAR + offset]) == NULL:
                own = <int16_t*>cursor.forms.allocate(units * sizeof(int16_t))
                select(self, cursor, at, offset, &features)
                self.network.add_embeddings(&features, own)
                cached = near[offset].embeddings[NEAR + offset] = own
            prefetch(cached)
            prefetch(cached + units - 1)
        memset(sums, 0, units * sizeof(int16_t))
        select(self, cursor, at, CONTEXT, &features)
        self.network.add_embeddings(&features, sums)
        for offset in range(-NEAR, NEAR + 1):
            cached = near[offset].embeddings[NEAR + offset]
            for unit in range(units):
                sums[unit] += cached[unit]
        apply_layer(&self.network.layer, sums, cursor.logits)
        return cursor.logits

    cdef int reconsider(self, SentenceCursor cursor, Py_ssize_t at) except -1:
        """Combines the logits that `score_window` has just returned with the second stage's."""
        cdef Py_ssize_t start = read_block(self, cursor, at)
        cdef int i
        for i in range(self.network.classes):
            cursor.logits[i] *= self.second_stage.window_weight
        self.second_stage.network.add_logits(cursor.reading, at - start, cursor.logits)
        return 0

    cdef int choose_tag(self, SentenceCursor cursor, Py_ssize_t at, tuple allowed) except -1:
        """Returns the number of the most probable of the allowed labels."""
        cdef const float* logits = self.score(cursor, at)
        cdef int tag, best = -1
        for tag in range(self.network.classes):
            if (best < 0 or logits[tag] > logits[best]) and (
                not allowed or self.labels[tag] in allowed
            ):
                best = tag
        if best < 0:
            raise ValueError(f"the tagger has none of the labels {allowed}")
        return best

    cdef WordForm* word(self, WordForms forms, string) except NULL:
        """Returns the cached word form of a string, and creates it if it is new."""
        if type(string) is not str:
            string = read_text(string).string
        if (address := forms.addresses.get(string)) is not None:
            return <WordForm*>PyLong_AsVoidPtr(address)
        cdef Text text = read_text(string)
        cdef WordForm* word = forms.new_word(text)
        self.describe(forms, word, text)
        forms.addresses[string] = PyLong_FromVoidPtr(word)
        return word

    cdef SentenceCursor empty_cursor(self, Py_ssize_t count):
        if self.forms.used_bytes > MAX_CACHED_BYTES:
            self.forms = WordForms(self.forms.word_size)
        return new_cursor(self.forms, count, 0 if self.network is None else self.network.classes)


cdef inline void select(
    Tagger tagger, SentenceCursor cursor, Py_ssize_t at, int source, Features* features
) noexcept:
    """Replaces `features` by those of a word that have one source."""
    features.count = 0
    tagger.extract(&cursor.sentence, at, Selection(source, 0, features))

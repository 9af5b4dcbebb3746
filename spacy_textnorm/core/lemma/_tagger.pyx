"""Chooses among a word's lemmas by tagging it from the words around it."""

cimport cython
from libc.math cimport expf
from libc.stdint cimport int8_t, uint32_t, uint64_t

from .._network cimport MOST_CLASSES, Features, Network, add
from .._shapes cimport shape_of
from .._table cimport WordTable, look_up
from .._text cimport LOWER, UPPER, Text, combine, hash_word, kind, read_text

import numpy as np

cdef enum:
    CACHED_WORDS = 60000
    RECENT_WORDS = 1 << 15
    LONGEST_CACHED = 64
    # The fields of a word's profile, which training/lemmas.py packs.
    USUAL_TAG = 31
    TWO_TAGS = 1023
    CLASS_SHIFT = 10  # the parts of speech that the lexicon allows: 9 bits
    CLUSTER_SHIFT = 19  # which words it keeps company with: 9 bits
    CASE_SHIFT = 28  # 3 bits
    UNGRAMMATICAL = 8  # off a tag's score

# No finite verb follows these, however seldom the treebank has the word as a noun: "the leaves".
cdef set DETERMINERS = set("the The a an An my My your Your our Our their Their".split())
cdef tuple FINITE = ("VB", "VBP", "VBZ", "VBD")


@cython.final
@cython.no_gc
cdef class Word:
    """All that the tagger needs of one spelling, worked out once."""

    cdef uint64_t orth  # spaCy's hash, once it is known
    cdef uint64_t stamp, stored_hash
    cdef int8_t stored  # which lemma was last put in a string store
    cdef int8_t itself  # which lemma is the word as typed, or -1
    cdef int8_t case  # 0 for none, 1 lower, 2 capitalized, 3 capitals
    cdef int8_t is_space, is_short, ends_paragraph, has_choice, opens_noun_phrase
    cdef uint32_t profile
    cdef uint64_t key, shape, prefix
    cdef uint64_t suffixes[4]
    cdef tuple lemmas
    cdef int8_t lemma_of[MOST_CLASSES]  # by tag; -1 for a tag that the word cannot have


@cython.final
cdef class Tagger:
    """`readings(word)` gives the word's lemma under each tag that it may have."""

    cdef Network network
    cdef WordTable profiles
    cdef WordTable settled  # a byte for each case: the tag of a word whose lemma is never in doubt
    cdef list tags, finite
    cdef object readings
    cdef dict numbers, words
    cdef Word edge
    cdef list recent  # by spaCy's hash

    def __cinit__(
        self, Network network, WordTable profiles not None, WordTable settled not None, readings,
        list tags not None,
    ):
        if len(tags) > MOST_CLASSES or network is not None and network.classes != len(tags):
            raise ValueError("the network does not fit the tags")
        self.network, self.profiles, self.readings, self.words = network, profiles, readings, {}
        self.settled, self.tags = settled, tags
        self.numbers = {tag: number for number, tag in enumerate(tags)}
        self.finite = [self.numbers[tag] for tag in FINITE]
        self.edge = Word.__new__(Word)
        self.recent = [self.edge] * RECENT_WORDS

    cdef Word word(self, string):
        cdef Word word = self.words.get(string) if type(string) is str else None
        if word is not None:
            return word
        cdef Text text = read_text(string)
        cdef const Py_UCS4* s = text.chars
        cdef Py_ssize_t i, settled, n = text.length
        word = Word.__new__(Word)
        word.key, word.shape = hash_word(s, 0, n), shape_of(s, 0, min(n, LONGEST_CACHED))
        word.prefix = hash_word(s, 0, min(n, 2))
        for i in range(4):
            word.suffixes[i] = hash_word(s, max(0, n - 1 - i), n)
        word.profile = look_up(self.profiles, word.key)
        if kind(s[0]) & UPPER:
            word.case = 3 if n > 1 and text.string.isupper() else 2
        else:
            word.case = kind(s[0]) & LOWER != 0
        word.opens_noun_phrase = text.string in DETERMINERS
        word.is_space = not text.string.strip()
        word.ends_paragraph = word.is_space and text.string.count("\n") > 1
        readings = {"X": text.string} if word.is_space else self.readings(text.string)
        settled = look_up(self.settled, word.key) >> 8 * word.case & 255
        if 0 < settled <= len(self.tags) and (usual := self.tags[settled - 1]) in readings:
            readings = {usual: readings[usual]}
        word.lemmas = tuple(dict.fromkeys(readings.values()))
        word.has_choice, word.is_short = len(word.lemmas) > 1, n <= LONGEST_CACHED
        word.itself = word.lemmas.index(text.string) if text.string in word.lemmas else -1
        for i in range(MOST_CLASSES):
            word.lemma_of[i] = -1
        for tag, lemma in readings.items():
            word.lemma_of[<int>self.numbers[tag]] = word.lemmas.index(lemma)
        if word.is_short:
            if len(self.words) >= CACHED_WORDS:
                self.words.clear()
            self.words[text.string] = word
        return word

    def lemmatize(self, list strings not None, starts=()):
        """A lemma for each word. `starts` has the numbers of the words that open sentences."""
        cdef list words = [self.word(string) for string in strings]
        cdef uint64_t[::1] opens = np.zeros(len(words) + 1, np.uint64)
        cdef Py_ssize_t i
        for i in starts:
            opens[min(len(words), max(0, i))] = 1
        chosen = self.choose(words, opens)
        return [(<Word>word).lemmas[choice] for word, choice in zip(words, chosen)]

    def lemma_hashes(self, const uint64_t[:, :] rows not None, store, uint64_t stamp):
        """The same for a Doc: the LEMMA column, from rows of ORTH and SENT_START and its strings.

        A lemma is added to the store once for each `stamp`, and every time if that is 0.
        """
        cdef list words = []
        cdef Py_ssize_t i, at
        cdef Word word
        for i in range(rows.shape[0]):
            at = rows[i, 0] & (RECENT_WORDS - 1)
            word = <Word>self.recent[at]
            if word.orth != rows[i, 0] or word is self.edge:
                word = self.word(store[rows[i, 0]])
                word.orth = rows[i, 0]
                self.recent[at] = word if word.is_short else self.edge
            words.append(word)
        cdef bytearray chosen = self.choose(words, rows[:, 1])
        column, add = np.empty(rows.shape[0], np.uint64), store.add
        cdef uint64_t[::1] hashes = column
        for i in range(rows.shape[0]):
            word = <Word>words[i]
            if chosen[i] == word.itself:
                hashes[i] = rows[i, 0]
            elif stamp and word.stamp == stamp and word.stored == chosen[i]:
                hashes[i] = word.stored_hash
            else:
                hashes[i] = add(word.lemmas[chosen[i]])
                word.stamp, word.stored, word.stored_hash = stamp, chosen[i], hashes[i]
        return column

    cdef bytearray choose(self, list words, const uint64_t[:] opens):
        """For each word, the number of its lemma."""
        cdef bytearray chosen = bytearray(len(words))
        cdef list sentence = [], places = []
        cdef Word word
        cdef Py_ssize_t i
        for i in range(len(words)):
            word = <Word>words[i]
            if i and (word.ends_paragraph or opens[i] == 1):
                self.decide(sentence, places, chosen)
                sentence, places = [], []
            if word.has_choice:
                places.append((len(sentence), i))
            if not word.is_space:
                sentence.append(word)
        self.decide(sentence, places, chosen)
        return chosen

    cdef int decide(self, list sentence, list places, bytearray chosen) except -1:
        """The lemma whose tags are together the most probable, for each word that has a choice."""
        cdef Features features
        cdef float[MOST_CLASSES] logits, totals
        cdef Word word
        cdef Py_ssize_t at, i, best
        cdef int tag
        cdef float top
        for at, i in places:
            word = <Word>sentence[at]
            self.describe(sentence, at, &features)
            self.network.score(&features, logits)
            if self.near(sentence, at - 1).opens_noun_phrase:
                for tag in self.finite:
                    logits[tag] -= UNGRAMMATICAL
            top = -1e30
            for tag in range(self.network.classes):
                totals[tag] = 0
                if word.lemma_of[tag] >= 0:
                    top = max(top, logits[tag])
            for tag in range(self.network.classes):
                if word.lemma_of[tag] >= 0:
                    totals[word.lemma_of[tag]] += expf(logits[tag] - top)
            best = 0
            for tag in range(1, len(word.lemmas)):
                if totals[tag] > totals[best]:
                    best = tag
            chosen[i] = best
        return 0

    def features(self, list strings not None):
        """For training: the features of every word of a sentence."""
        cdef Features features
        cdef list sentence = [self.word(string) for string in strings], rows = []
        for at in range(len(sentence)):
            self.describe(sentence, at, &features)
            rows.append([features.keys[i] for i in range(features.count)])
        return rows

    cdef inline Word near(self, list sentence, Py_ssize_t at):
        return <Word>sentence[at] if 0 <= at < len(sentence) else self.edge

    cdef int describe(self, list sentence, Py_ssize_t at, Features* out) except -1:
        """A change here needs a new model."""
        cdef Word word = self.near(sentence, at), other
        cdef Word before = self.near(sentence, at - 1), after = self.near(sentence, at + 1)
        cdef uint64_t cases = 0
        cdef Py_ssize_t i
        out.count = 0
        for i in range(-2, 3):
            other = self.near(sentence, at + i)
            add(out, other.key)
            add(out, other.profile & TWO_TAGS if other.profile else other.suffixes[1])
            add(out, other.profile >> CLUSTER_SHIFT & 511)
            if -1 <= i <= 1:
                add(out, other.shape)
                add(out, other.profile >> CLASS_SHIFT & 511)
                add(out, (other.profile >> CASE_SHIFT) << 2 | other.case)
            cases = cases << 2 | other.case
        for i in range(4):
            add(out, word.suffixes[i])
        add(out, word.prefix)
        add(out, cases)
        add(out, self.near(sentence, at - 3).profile & USUAL_TAG)
        add(out, self.near(sentence, at + 3).profile & USUAL_TAG)
        add(out, combine(before.key, word.key))
        add(out, combine(word.key, after.key))
        add(out, combine(before.profile & USUAL_TAG, after.profile & USUAL_TAG))
        add(
            out,
            combine(self.near(sentence, at - 2).profile & USUAL_TAG, before.profile & USUAL_TAG)
        )
        add(
            out, combine(after.profile & USUAL_TAG, self.near(sentence, at + 2).profile & USUAL_TAG)
        )
        # Common words with capitals nearby mark a heading, where a capital says little.
        cases = 0
        for i in range(max(1, at - 6), min(len(sentence), at + 7)):
            other = <Word>sentence[i]
            if i != at and other.profile >> CASE_SHIFT == 1:
                cases += 16 if other.case > 1 else 1
        add(out, (min(<int>cases >> 4, 3) << 2 | min(<int>cases & 15, 3)) << 2 | word.case)
        add(out, min(at, 2) << 2 | min(len(sentence) - 1 - at, 3))
        return 0

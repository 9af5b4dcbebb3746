"""Tags words from the words around them, and so chooses among their lemmas.

A network gives P(tag | context) for each word by itself, with no search over sequences of tags. The
lemma is the one whose tags are together the most probable:

    the lemma that maximizes the sum of P(tag | context) over the tags that give it

The tag is the most probable of those that give that lemma. So the two always agree, and the lemma
can be had from the tag without asking the network again.
"""

cimport cython
from cpython.mem cimport PyMem_Free
from libc.math cimport expf
from libc.stdint cimport int8_t, uint8_t, uint16_t, uint64_t

from ..native._network cimport MOST_CLASSES, Features, Network, add
from ..native._shapes cimport shape_of
from ..native._table cimport WordTable, look_up
from ..native._text cimport (
    ALNUM, LOWER, UPPER, Text, combine, grow, hash_word, kind, read_text, skip_spaces,
)

import numpy as np

from .tags import PENN, SAME_LEMMA_AS, TAGS, VERBS, tags_of_mark

include "_word_form.pxi"
include "_features.pxi"
include "_paradigms.pxi"
include "_sentences.pxi"

cdef enum:
    CACHED_WORDS = 60000
    RECENT_WORDS = 1 << 15
    # An entry of `settled` has a byte for each case: a tag's number plus one, and this bit.
    TAG_IS_SURE = 128
    CUE_REACH = 8  # words on each side that may tell which singular a plural has
    NO_CUE = 1 << 15  # a cue's weight is stored above or below this

SURE, NEUTRAL_CUE, CUE_WORDS = TAG_IS_SURE, NO_CUE, CUE_REACH
ACRONYM, OTHER_SINGULAR = "acronym", "other singular"  # keys of `analyses` that are no tags

cdef float UNGRAMMATICAL = 8  # off the logit of a tag that cannot follow an article
cdef float HINT = 0.6  # on the logit of a tag that another tagger chose
cdef float KEEP_CAPITAL = 0.4  # on a name's: the network learned from web text, which has fewer

# No finite verb or pronoun follows these, however seldom the word is a noun: "the leaves".
cdef set ARTICLES = set("the The a an An my My your Your our Our their Their".split())


cdef uint64_t mask(tags) except? 0:
    """A bit for each of some tags, and for the finer tags that have the same lemma."""
    return sum({1 << n for n, tag in enumerate(TAGS) if SAME_LEMMA_AS.get(tag, tag) in tags})


cdef uint64_t ANY_VERB = mask([*VERBS, "MD", "TO"]), FINITE = mask(["VBP", "VBZ", "VBD", "MD"])
cdef uint64_t NEVER_AFTER_ARTICLE = mask(["VB", "VBP", "VBZ", "VBD", "PRP", "WP"])
cdef uint64_t ANY_NOUN = mask(["NN", "NNS", "NNP", "NNPS"])
cdef uint64_t ANY_NAME = mask(["NNP", "NNPS"])
cdef int PLURAL = TAGS.index("NNS"), CLASSES = len(TAGS)
cdef dict MASKS = {tag: mask([tag]) for tag in TAGS}
cdef dict BITS = {tag: 1 << number for number, tag in enumerate(TAGS)}
cdef uint64_t ANY_TAG = sum(BITS.values())

include "_agreement.pxi"
include "_universal.pxi"


@cython.final
cdef class Tagger:
    """`analyses(word)` gives the word's lemma under each tag that it may have.

    It is asked only about words that `paradigms` lacks. `settled` lists the words whose tag or
    lemma needs no context, and `cues` the words that tell which singular a plural such as "axes"
    has. With `keep_names`, a plural name is its own lemma.
    """

    cdef Network network
    cdef WordTable numbers  # each word's row of `profiles`
    cdef const uint8_t[:, ::1] profiles
    cdef WordTable settled, cues
    cdef object analyses
    cdef Paradigms paradigms
    cdef bint keep_names
    cdef dict words
    cdef list recent  # by spaCy's hash

    def __cinit__(
        self, Network network, arrays, analyses, Paradigms paradigms=None, bint keep_names=False
    ):
        self.paradigms, self.keep_names = paradigms, keep_names
        self.network, self.analyses, self.words = network, analyses, {}
        self.numbers, self.profiles = WordTable(arrays["numbers"]), arrays["profiles"]
        self.settled, self.cues = WordTable(arrays["settled"]), WordTable(arrays["cues"])
        self.recent = [EDGE] * RECENT_WORDS
        if network is not None and network.classes != CLASSES:
            raise ValueError("the network does not fit the tags")
        if not self.profiles.shape[0] or self.profiles.shape[1] != sizeof(Profile):
            raise ValueError("the profiles have the wrong form")

    cdef WordForm word(self, string):
        cdef WordForm word = self.words.get(string) if type(string) is str else None
        if word is None:
            word = self.new_word(read_text(string))
            if word.is_short:
                if len(self.words) >= CACHED_WORDS:
                    self.words.clear()
                self.words[word.string] = word
        return word

    cdef WordForm new_word(self, Text text):
        cdef const Py_UCS4* s = text.chars
        cdef Py_ssize_t i, n = text.length
        cdef WordForm word = WordForm.__new__(WordForm)
        word.string, word.case, word.is_short = text.string, case_of(text), n <= LONGEST_CACHED
        word.key, word.shape = hash_word(s, 0, n), shape_of(s, 0, min(n, LONGEST_CACHED))
        word.prefix = hash_word(s, 0, min(n, 2))
        for i in range(SUFFIXES):
            word.suffixes[i] = hash_word(s, max(0, n - 1 - i), n)
        i = look_up(self.numbers, word.key) or look_up(self.numbers, last_part(text))
        i = i if i < self.profiles.shape[0] else 0
        word.profile = (<const Profile*>&self.profiles[i, 0])[0]
        if 0 < (i := <Py_ssize_t>likely_tag(word)) <= CLASSES:
            word.is_verb, word.is_finite = ANY_VERB >> i - 1 & 1, FINITE >> i - 1 & 1
        word.is_article = word.string in ARTICLES
        word.is_space = skip_spaces(text, 0) == n
        word.ends_paragraph = word.is_space and word.string.count("\n") > 1
        cdef uint8_t settled = look_up(self.settled, word.key) >> 8 * <int>word.case
        word.settled_tag = min(settled & ~TAG_IS_SURE, CLASSES) - 1
        word.sure_tag = word.settled_tag if settled & TAG_IS_SURE else NO_TAG
        word.possible_tags, word.universal_row = ANY_TAG, NO_ROW
        if not kind(s[0]) & ALNUM and (tags := tags_of_mark(word.string)):
            word.possible_tags = sum([BITS[tag] for tag in tags])
            word.sure_tag = TAGS.index(tags[0]) if len(tags) == 1 else NO_TAG
        if word.is_space:  # it is in no sentence, where the others' lemmas are found
            self.find_lemmas(word)
        return word

    cdef int find_lemmas(self, WordForm word) except -1:
        """Fills in the word's distinct lemmas, and which of them each tag gives."""
        cdef dict analyses = None if self.paradigms is None else self.paradigms.analyses(word)
        if analyses is None:
            analyses = {"X": word.string} if word.is_space else self.analyses(word.string)
        cdef int tag, place
        cdef uint64_t tags
        if word.settled_tag != NO_TAG:
            usual = SAME_LEMMA_AS.get(TAGS[word.settled_tag], TAGS[word.settled_tag])
            if usual in analyses:
                analyses = {t: lemma for t, lemma in analyses.items() if lemma == analyses[usual]}
        if self.keep_names and "NNPS" in analyses:
            analyses["NNPS"] = analyses.get("NNP", word.string)
        cdef tuple lemmas = tuple(dict.fromkeys(analyses.values()))
        cdef dict places = {name: lemmas.index(lemma) for name, lemma in analyses.items()}
        word.itself = lemmas.index(word.string) if word.string in lemmas else NO_LEMMA
        word.bare = bare_lemma(word.string, lemmas)
        word.acronym = places.pop(ACRONYM, NO_LEMMA)
        word.other_singular = places.pop(OTHER_SINGULAR, NO_LEMMA)
        for tag in range(CLASSES):
            word.lemma_of[tag] = NO_LEMMA
        for name, place in places.items():
            tags = MASKS[name]
            word.analysed |= tags
            for tag in range(CLASSES):
                if tags >> tag & 1:
                    word.lemma_of[tag] = place
        word.lemmas, word.is_ambiguous = lemmas, len(lemmas) > 1
        return 0

    cdef int score(self, list sentence, Py_ssize_t at, float* logits) except -1:
        cdef Features features
        extract_features(sentence, at, &features)
        self.network.score(&features, logits)
        if near(sentence, at - 1).is_article:
            favour(logits, NEVER_AFTER_ARTICLE, -UNGRAMMATICAL)
        return 0

    def tag(self, list strings not None, list names=PENN):
        """Each word of a sentence with its tag's name."""
        cdef list sentence = [self.word(string) for string in strings]
        cdef Py_ssize_t at
        if len(names) != CLASSES:
            raise ValueError("each tag needs a name")
        return [
            ((<WordForm>sentence[at]).string, names[self.choose_tag(sentence, at, ANY_TAG)])
            for at in range(len(sentence))
        ]

    def lemmatize(self, list strings not None, starts=(), hints=None):
        """A lemma for each word.

        `starts` has the numbers of the words that open sentences. `hints` has, for each word, the
        tags that another tagger would allow it, or None.
        """
        cdef SentenceCursor cursor = self.cursor_over(strings, starts)
        chosen = self.choose_lemmas(cursor, hints, None)
        return [(<WordForm>word).lemmas[choice] for word, choice in zip(cursor.words, chosen)]

    def lemma_hashes(self, const uint64_t[:, :] rows not None, store, bytes tags=None):
        """A Doc's LEMMA column, from its rows of ORTH and SENT_START and its StringStore.

        Given the tags that `annotate` chose, it does not ask the network.
        """
        cdef SentenceCursor cursor = self.cursor_over_doc(rows, store)
        cdef bytearray chosen = self.choose_lemmas(cursor, None, tags)
        cdef Py_ssize_t i
        cdef WordForm word
        column, add = np.empty(rows.shape[0], np.uint64), store.add
        cdef uint64_t[::1] hashes = column
        for i in range(rows.shape[0]):
            word = <WordForm>cursor.words[i]
            hashes[i] = rows[i, 0] if chosen[i] == word.itself else add(word.lemmas[chosen[i]])
        return column

    def annotate(
        self, UniversalTagger universal not None, const uint64_t[:, :] rows not None, store,
        list given=None,
    ):
        """The numbers of a Doc's tags and annotations, from its rows of ORTH, SENT_START and SPACY.

        `given` has, for each token, the tags that it must have one of, or None.
        """
        cdef SentenceCursor cursor = self.cursor_over_doc(rows, store)
        cdef Py_ssize_t i, at, count = rows.shape[0]
        cdef bytearray tags = bytearray(count), spaces = bytearray(count)
        cdef TaggedText text = TaggedText(tags, spaces)
        cdef uint64_t allowed
        if rows.shape[1] < 3 or (given is not None and len(given) != count):
            raise ValueError("each token needs a space flag, and its given tags")
        numbers = np.zeros(count, np.intp)  # that of white space is 0
        cdef Py_ssize_t[::1] annotations = numbers
        for i in range(count):
            spaces[i] = 1 if rows[i, 2] else 0
        while cursor.advance():
            for at in range(len(cursor.sentence)):
                i = cursor.places[at]
                allowed = sum([BITS[t] for t in given[i]]) if given and given[i] else ANY_TAG
                tags[i] = self.choose_tag(cursor.sentence, at, allowed)
            for at in range(len(cursor.sentence)):
                annotations[cursor.places[at]] = universal.choose(cursor, text, at)
        return bytes(tags), numbers

    cdef SentenceCursor cursor_over(self, list strings, starts):
        cdef uint64_t[::1] opens = np.zeros(len(strings) + 1, np.uint64)
        cdef Py_ssize_t i
        for i in starts:
            opens[min(len(strings), max(0, i))] = 1
        return SentenceCursor([self.word(string) for string in strings], opens)

    cdef SentenceCursor cursor_over_doc(self, const uint64_t[:, :] rows, store):
        cdef list words = []
        cdef Py_ssize_t i, at
        cdef WordForm word
        for i in range(rows.shape[0]):
            at = rows[i, 0] & (RECENT_WORDS - 1)
            word = <WordForm>self.recent[at]
            if word.orth != rows[i, 0] or word is EDGE:
                word = self.word(store[rows[i, 0]])
                word.orth = rows[i, 0]
                self.recent[at] = word if word.is_short else EDGE
            words.append(word)
        return SentenceCursor(words, rows[:, 1])

    cdef int choose_tag(self, list sentence, Py_ssize_t at, uint64_t allowed) except -1:
        """The most probable allowed tag, among those that give the most probable lemma."""
        cdef WordForm word = <WordForm>sentence[at]
        cdef float[MOST_CLASSES] logits
        cdef int lemma = 0
        if word.sure_tag != NO_TAG and allowed >> word.sure_tag & 1:
            return word.sure_tag
        if word.lemmas is None:
            self.find_lemmas(word)
        self.score(sentence, at, logits)
        if word.is_ambiguous:
            lemma = likeliest_lemma(sentence, at, logits)
        allowed = narrowed(allowed, word.possible_tags)
        return best_tag(logits, narrowed(allowed, tags_giving(sentence, at, lemma)))

    cdef bytearray choose_lemmas(self, SentenceCursor cursor, hints, bytes tags):
        """For each word, the place of its lemma among its lemmas."""
        cdef bytearray chosen = bytearray(len(cursor.words))
        cdef float[MOST_CLASSES] logits
        cdef WordForm word
        cdef Py_ssize_t i, at
        cdef int lemma
        if tags is not None and len(tags) != len(chosen):
            raise ValueError("each word needs a tag")
        while cursor.advance():
            for at in range(len(cursor.sentence)):
                word, i = <WordForm>cursor.sentence[at], cursor.places[at]
                if word.lemmas is None:
                    self.find_lemmas(word)
                if not word.is_ambiguous:
                    continue
                if tags is not None:
                    lemma = lemma_under(cursor.sentence, at, min(tags[i], CLASSES - 1))
                else:
                    self.score(cursor.sentence, at, logits)
                    for name in hints and hints[i] or ():
                        favour(logits, MASKS[name], HINT)
                    lemma = likeliest_lemma(cursor.sentence, at, logits)
                if word.other_singular != NO_LEMMA and lemma == word.lemma_of[PLURAL]:
                    if self.weigh_cues(cursor.sentence, at) > 0:
                        lemma = word.other_singular
                chosen[i] = lemma
        return chosen

    cdef int weigh_cues(self, list sentence, Py_ssize_t at) except? -1:
        """The log odds of a plural's rarer singular, from the words near it: naive Bayes.

        The weight of the plural as its own neighbour is the prior.
        """
        cdef uint64_t plural = (<WordForm>sentence[at]).key
        cdef Py_ssize_t i
        cdef int total = 0, weight
        for i in range(max(0, at - CUE_REACH), min(len(sentence), at + CUE_REACH + 1)):
            if weight := look_up(self.cues, combine(plural, (<WordForm>sentence[i]).key)):
                total += weight - NO_CUE
        return total

    def features(self, list strings not None):
        """For training: a row of features for each word of a sentence."""
        cdef Features features
        cdef list sentence = [self.word(string) for string in strings]
        extract_features([], 0, &features)
        array = np.empty((len(sentence), features.count), np.uint64)
        cdef uint64_t[:, ::1] rows = array
        cdef Py_ssize_t at, i
        for at in range(len(sentence)):
            extract_features(sentence, at, &features)
            for i in range(features.count):
                rows[at, i] = features.keys[i]
        return array


def cue_key(uint64_t plural, uint64_t neighbour):
    """Where `cues` holds a weight, from the hashes of two words."""
    return combine(plural, neighbour)

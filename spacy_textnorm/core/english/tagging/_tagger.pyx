"""Tags words from the words around them, and so chooses among their lemmas.

A network gives P(tag | context) for each word by itself, with no search over sequences of tags. The
lemma is the one whose tags are together the most probable:

    the lemma that maximizes the sum of P(tag | context) over the tags that give it

The tag is the most probable of those that give that lemma. So the two always agree, and the lemma
can be had from the tag without asking the network again.
"""

cimport cython
from cpython.bytearray cimport PyByteArray_AS_STRING
from cpython.long cimport PyLong_AsVoidPtr, PyLong_FromVoidPtr
from cpython.mem cimport PyMem_Calloc, PyMem_Free
from cpython.object cimport PyObject
from libc.math cimport expf
from libc.stdint cimport int8_t, int16_t, uint8_t, uint16_t, uint64_t
from libc.string cimport memset

from ...native._network cimport Features, Network, add, add_in_place
from ...native._processor cimport lowest_bit
from ...native._shapes cimport shape_of
from ...native._table cimport WordTable, look_up, prefetch
from ...native._text cimport (
    ALNUM, LOWER, UPPER, Text, combine, grow, hash_word, kind, read_text, skip_spaces,
)
from ...native._vectors cimport MAX_CLASSES, MAX_UNITS, apply_layer

import numpy as np

from ..lemmas.expansions import fits
from ..tags import PENN, SAME_LEMMA_AS, TAGS, VERBS, tags_of_mark

include "../../tagger/_word_form.pxi"
include "../../tagger/_sentences.pxi"
include "../lemmas/_language.pxi"
include "_features.pxi"
include "../../lemma/_paradigms.pxi"

cdef enum:
    CACHED_BYTES = 48 << 20  # enough for about 60,000 word forms
    OBJECT_BYTES = 250  # about what one's string, lemmas and entry in a dict take
    # An entry of `settled` has a byte for each case: a tag's number plus one, and this bit.
    TAG_IS_SURE = 128
    CUE_REACH = 8  # words on each side that may tell which singular a plural has
    AS_TYPED = 255  # in place of a lemma's place, for a word that is left as it is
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
cdef uint64_t ONLY_X = mask(["X"])
cdef int PLURAL = TAGS.index("NNS"), CLASSES = len(TAGS)
cdef dict MASKS = {tag: mask([tag]) for tag in TAGS}
cdef dict BITS = {tag: 1 << number for number, tag in enumerate(TAGS)}
cdef uint64_t ANY_TAG = sum(BITS.values())

include "../words/_agreement.pxi"
include "_universal.pxi"


@cython.final
cdef class Tagger:
    """`analyses(word)` gives the word's lemma under each tag that it may have.

    It is asked only about words that `paradigms` lacks. `settled` lists the words whose tag or
    lemma needs no context, and `cues` the words that tell which singular a plural such as "axes"
    has. With `keep_names`, a plural name is its own lemma. `expansions` has the forms whose lemmas
    need a context, and `origins` the words that show a sentence's language.
    """

    cdef Network network
    cdef WordTable numbers  # each word's row of `profiles`
    cdef const uint8_t[:, ::1] profiles
    cdef WordTable settled, cues, origins
    cdef dict expansions
    cdef object analyses
    cdef Paradigms paradigms
    cdef bint keep_names
    cdef WordForms forms

    def __cinit__(
        self, Network network, arrays, analyses, Paradigms paradigms=None, bint keep_names=False,
        dict expansions=None, WordTable origins=None,
    ):
        self.expansions, self.origins = expansions or {}, origins or WordTable.build({})
        self.paradigms, self.keep_names = paradigms, keep_names
        self.network, self.analyses, self.forms = network, analyses, WordForms()
        self.numbers, self.profiles = WordTable(arrays["numbers"]), arrays["profiles"]
        self.settled, self.cues = WordTable(arrays["settled"]), WordTable(arrays["cues"])
        if network is not None and network.classes != CLASSES:
            raise ValueError("the network does not fit the tags")
        if not self.profiles.shape[0] or self.profiles.shape[1] != sizeof(Profile):
            raise ValueError("the profiles have the wrong form")

    cdef WordForm* word(self, WordForms forms, string) except NULL:
        if type(string) is not str:
            string = read_text(string).string
        if (address := forms.addresses.get(string)) is not None:
            return <WordForm*>PyLong_AsVoidPtr(address)
        cdef WordForm* word = self.new_word(forms, read_text(string))
        forms.addresses[string] = PyLong_FromVoidPtr(word)
        return word

    cdef WordForm* new_word(self, WordForms forms, Text text) except NULL:
        cdef const Py_UCS4* s = text.chars
        cdef Py_ssize_t i, n = text.length
        cdef WordForm* word = <WordForm*>forms.allocate(sizeof(WordForm))
        forms.size += OBJECT_BYTES + n * sizeof(Py_UCS4)
        word.string, word.case = forms.keep(text.string), case_of(text)
        word.key, word.shape = hash_word(s, 0, n), shape_of(s, 0, min(n, MAX_SHAPE_LENGTH))
        word.prefix = hash_word(s, 0, min(n, 2))
        for i in range(SUFFIXES):
            word.suffixes[i] = hash_word(s, max(0, n - 1 - i), n)
        i = look_up(self.numbers, word.key) or look_up(self.numbers, last_part(text))
        i = i if i < self.profiles.shape[0] else 0
        word.profile = (<const Profile*>&self.profiles[i, 0])[0]
        word.likely_tag = i = likely_tag(word)
        if 0 < i <= CLASSES:
            word.is_verb, word.is_finite = ANY_VERB >> i - 1 & 1, FINITE >> i - 1 & 1
        word.origin = origin_of(word, text, min(look_up(self.origins, word.key), EITHER))
        word.is_article = text.string in ARTICLES
        word.is_space = skip_spaces(text, 0) == n
        word.ends_paragraph = word.is_space and text.string.count("\n") > 1
        cdef uint8_t settled = look_up(self.settled, word.key) >> 8 * word.case
        word.settled_tag = min(settled & ~TAG_IS_SURE, CLASSES) - 1
        word.sure_tag = word.settled_tag if settled & TAG_IS_SURE else NO_TAG
        word.possible_tags, word.universal_row, word.hashed_lemma = ANY_TAG, NO_ROW, NO_LEMMA
        if not kind(s[0]) & ALNUM and (tags := tags_of_mark(text.string)):
            word.possible_tags = sum([BITS[tag] for tag in tags])
            word.sure_tag = TAGS.index(tags[0]) if len(tags) == 1 else NO_TAG
        if word.is_space:  # it is in no sentence, where the others' lemmas are found
            self.find_lemmas(forms, word)
        return word

    cdef int find_lemmas(self, WordForms forms, WordForm* word) except -1:
        """Fills in the word's distinct lemmas, and which of them each tag gives."""
        cdef str string = <str>word.string
        cdef dict analyses = None if self.paradigms is None else self.paradigms.analyses(word)
        if analyses is None:
            analyses = {"X": string} if word.is_space else self.analyses(string)
        if word.settled_tag != NO_TAG:
            usual = SAME_LEMMA_AS.get(TAGS[word.settled_tag], TAGS[word.settled_tag])
            if usual in analyses:
                analyses = {t: lemma for t, lemma in analyses.items() if lemma == analyses[usual]}
        if self.keep_names and "NNPS" in analyses:
            analyses["NNPS"] = analyses.get("NNP", string)
        cdef list distinct = []
        for lemma in analyses.values():
            if lemma not in distinct:
                distinct.append(lemma)
        cdef tuple lemmas = tuple(distinct)
        word.itself, word.bare = place_of(string, lemmas), bare_lemma(string, lemmas)
        word.acronym = place_of(analyses.pop(ACRONYM, None), lemmas)
        word.other_singular = place_of(analyses.pop(OTHER_SINGULAR, None), lemmas)
        memset(word.lemma_of, NO_LEMMA, sizeof(word.lemma_of))
        cdef uint64_t tags
        cdef int place
        for name, lemma in analyses.items():
            tags, place = MASKS[name], place_of(lemma, lemmas)
            word.analysed |= tags
            while tags:
                word.lemma_of[lowest_bit(tags)] = place
                tags &= tags - 1
        word.may_expand = string.lower() in self.expansions
        word.lemmas, word.is_ambiguous = forms.keep(lemmas), len(lemmas) > 1
        return 0

    cdef int score(self, SentenceCursor cursor, Py_ssize_t at, float* logits) except -1:
        cdef WordForm** near = cursor.sentence.words + at
        cdef Features features
        cdef int16_t[MAX_UNITS] sums
        cdef const int16_t* own
        cdef int place, unit, units = self.network.layer.units
        for place in range(-NEAR, NEAR + 1):
            if near[place].embeddings[NEAR + place] == NULL:
                self.sum_own_embeddings(cursor, at, place)
            own = near[place].embeddings[NEAR + place]
            prefetch(own)
            prefetch(own + units - 1)
        memset(sums, 0, units * sizeof(int16_t))
        extract_features(&cursor.sentence, at, CONTEXT, &features)
        self.network.add_embeddings(&features, sums)
        for place in range(-NEAR, NEAR + 1):
            own = near[place].embeddings[NEAR + place]
            for unit in range(units):
                sums[unit] += own[unit]
        apply_layer(&self.network.layer, sums, logits)
        if cursor.sentence.words[at - 1].is_article:
            favour(logits, NEVER_AFTER_ARTICLE, -UNGRAMMATICAL)
        return 0

    cdef int sum_own_embeddings(self, SentenceCursor cursor, Py_ssize_t at, int place) except -1:
        """For the word that stands at some place from the one to be tagged."""
        cdef Features features
        cdef int16_t* sums = <int16_t*>cursor.forms.allocate(
            self.network.layer.units * sizeof(int16_t)
        )
        extract_features(&cursor.sentence, at, place, &features)
        self.network.add_embeddings(&features, sums)
        cursor.sentence.words[at + place].embeddings[NEAR + place] = sums
        return 0

    def tag(self, list strings not None, list names=PENN):
        """Each word of a sentence with its tag's name."""
        cdef SentenceCursor cursor = self.cursor_over(strings, ())
        cdef Py_ssize_t at
        if len(names) != CLASSES:
            raise ValueError("each tag needs a name")
        cursor.take_whole()
        return [
            (<str>cursor.words[at].string, names[self.choose_tag(cursor, at, ANY_TAG)])
            for at in range(cursor.count)
        ]

    def lemmatize(self, list strings not None, starts=(), hints=None):
        """A lemma for each word.

        `starts` has the numbers of the words that open sentences. `hints` has, for each word, the
        tags that another tagger would allow it, or None.
        """
        cdef SentenceCursor cursor = self.cursor_over(strings, starts)
        cdef bytearray chosen = self.choose_lemmas(cursor, hints, None)
        cdef Py_ssize_t i
        return [lemma_at(cursor.words[i], chosen[i]) for i in range(cursor.count)]

    def lemma_hashes(self, const uint64_t[:, :] rows not None, store, bytes tags=None):
        """A Doc's LEMMA column, from its rows of ORTH and SENT_START and its StringStore.

        Given the tags that `annotate` chose, it does not ask the network.
        """
        cdef SentenceCursor cursor = self.cursor_over_doc(rows, store)
        cdef bytearray chosen = self.choose_lemmas(cursor, None, tags)
        cdef Py_ssize_t i
        cdef int lemma
        cdef WordForm* word
        column = np.empty(cursor.count, np.uint64)
        cdef uint64_t[::1] hashes = column
        for i in range(cursor.count):
            word, lemma = cursor.words[i], chosen[i]
            if lemma == word.itself or lemma == AS_TYPED:
                hashes[i] = rows[i, 0]
            # The hash may be from another store, or from a memory zone that has ended.
            elif lemma == word.hashed_lemma and word.lemma_hash in store:
                hashes[i] = word.lemma_hash
            else:
                hashes[i] = store.add((<tuple>word.lemmas)[lemma])
                word.hashed_lemma, word.lemma_hash = lemma, hashes[i]
        return column

    def annotate(
        self, UniversalTagger universal not None, const uint64_t[:, :] rows not None, store,
        list given=None,
    ):
        """The numbers of a Doc's tags and annotations, from its rows of ORTH, SENT_START and SPACY.

        `given` has, for each token, the tags that it must have one of, or None.
        """
        cdef SentenceCursor cursor = self.cursor_over_doc(rows, store)
        cdef const Sentence* sentence = &cursor.sentence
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
            for at in range(sentence.length):
                i = sentence.places[at]
                allowed = sum([BITS[t] for t in given[i]]) if given and given[i] else ANY_TAG
                tags[i] = self.choose_tag(cursor, at, allowed)
            for at in range(sentence.length):
                annotations[sentence.places[at]] = universal.choose(sentence, text, at)
        return bytes(tags), numbers

    cdef SentenceCursor empty_cursor(self, Py_ssize_t count):
        if self.forms.size > CACHED_BYTES:
            self.forms = WordForms()
        return new_cursor(self.forms, count)

    cdef SentenceCursor cursor_over(self, list strings, starts):
        cdef tuple fixed = tuple(strings)  # another thread may change the list meanwhile
        cdef SentenceCursor cursor = self.empty_cursor(len(fixed))
        cdef Py_ssize_t i
        for i in starts:
            if 0 <= i < cursor.count:
                cursor.opens[i] = True
        for i in range(cursor.count):
            cursor.words[i] = self.word(cursor.forms, fixed[i])
        return cursor

    cdef SentenceCursor cursor_over_doc(self, const uint64_t[:, :] rows, store):
        if rows.shape[1] < 2:
            raise ValueError("each word needs a flag")
        cdef SentenceCursor cursor = self.empty_cursor(rows.shape[0])
        cdef WordForm** by_orth = cursor.forms.by_orth
        cdef WordForm* word
        cdef Py_ssize_t i
        for i in range(cursor.count):  # a loop of its own, in which the fetches overlap
            cursor.words[i], cursor.opens[i] = by_orth[rows[i, 0] % ORTH_SLOTS], rows[i, 1] == 1
            prefetch(cursor.words[i])
        for i in range(cursor.count):
            if cursor.words[i] == NULL or cursor.words[i].orth != rows[i, 0]:
                word = self.word(cursor.forms, store[rows[i, 0]])
                word.orth = rows[i, 0]
                cursor.words[i] = by_orth[rows[i, 0] % ORTH_SLOTS] = word
        return cursor

    cdef int choose_tag(self, SentenceCursor cursor, Py_ssize_t at, uint64_t allowed) except -1:
        """The most probable allowed tag, among those that give the most probable lemma."""
        cdef const Sentence* sentence = &cursor.sentence
        cdef WordForm* word = sentence.words[at]
        cdef float[MAX_CLASSES] logits
        cdef int lemma = 0
        if word.sure_tag != NO_TAG and allowed >> word.sure_tag & 1:
            return word.sure_tag
        if word.lemmas == NULL:
            self.find_lemmas(cursor.forms, word)
        self.score(cursor, at, logits)
        if word.is_ambiguous:
            lemma = likeliest_lemma(sentence, at, logits)
        allowed = narrowed(allowed, word.possible_tags)
        return best_tag(logits, narrowed(allowed, tags_giving(sentence, at, lemma)))

    cdef bytearray choose_lemmas(self, SentenceCursor cursor, hints, bytes tags):
        """For each word, the place of its lemma among its lemmas, or AS_TYPED."""
        cdef const Sentence* sentence = &cursor.sentence
        cdef bytearray chosen = bytearray(cursor.count)
        cdef WordForm* word
        cdef Py_ssize_t i, at
        cdef int lemma
        cdef OriginCounts origins
        cdef bint is_left_alone, is_english
        if tags is not None and len(tags) != len(chosen):
            raise ValueError("each word needs a tag")
        while cursor.advance():
            origins = count_origins(sentence)
            is_left_alone, is_english = is_foreign(origins), is_plainly_english(origins)
            for at in range(sentence.length):
                word, i, lemma = sentence.words[at], sentence.places[at], 0
                if word.lemmas == NULL:
                    self.find_lemmas(cursor.forms, word)
                if is_left_alone and word.analysed != ONLY_X:  # the user's own lemmas hold anywhere
                    chosen[i] = AS_TYPED
                elif word.is_ambiguous or word.may_expand:
                    if word.is_ambiguous:
                        lemma = self.choose_lemma(cursor, at, hints, tags)
                    if word.may_expand:
                        lemma = self.if_allowed(sentence, at, lemma, is_english)
                    chosen[i] = lemma
        return chosen

    cdef int choose_lemma(self, SentenceCursor cursor, Py_ssize_t at, hints, bytes tags) except -1:
        """For a word that has several."""
        cdef const Sentence* sentence = &cursor.sentence
        cdef const WordForm* word = sentence.words[at]
        cdef Py_ssize_t i = sentence.places[at]
        cdef float[MAX_CLASSES] logits
        cdef int lemma
        if tags is not None:
            lemma = lemma_under(sentence, at, min(tags[i], CLASSES - 1))
        else:
            self.score(cursor, at, logits)
            for name in hints and hints[i] or ():
                favour(logits, MASKS[name], HINT)
            lemma = likeliest_lemma(sentence, at, logits)
        if word.other_singular != NO_LEMMA and lemma == word.lemma_of[PLURAL]:
            if self.weigh_cues(sentence, at) > 0:
                return word.other_singular
        return lemma

    cdef int if_allowed(
        self, const Sentence* sentence, Py_ssize_t at, int lemma, bint is_english
    ) except -1:
        """A lemma's place or, if it is an expansion that lacks its context, the word's own."""
        cdef const WordForm* word = sentence.words[at]
        if lemma == word.bare:
            return lemma
        contexts = self.expansions[(<str>word.string).lower()].get(lemma_at(word, lemma))
        before = <str>sentence.words[at - 1].string if at else None
        if at and HARDLY_EVER <= sentence.words[at - 1].profile.capitals < ALWAYS - 1:
            before = before.lower()  # the "Add" of "Add s" is no name
        after = <str>sentence.words[at + 1].string if at + 1 < sentence.length else None
        if contexts is None or fits(contexts, before, after, is_english):
            return lemma
        return <int>AS_TYPED if word.bare == NO_LEMMA else <int>word.bare

    cdef int weigh_cues(self, const Sentence* sentence, Py_ssize_t at) noexcept:
        """The log odds of a plural's rarer singular, from the words near it: naive Bayes.

        The weight of the plural as its own neighbour is the prior.
        """
        cdef uint64_t plural = sentence.words[at].key
        cdef Py_ssize_t i
        cdef int total = 0, weight
        for i in range(max(0, at - CUE_REACH), min(sentence.length, at + CUE_REACH + 1)):
            if weight := look_up(self.cues, combine(plural, sentence.words[i].key)):
                total += weight - NO_CUE
        return total

    def features(self, list strings not None):
        """For training: a row of features for each word of a sentence."""
        cdef Features features
        cdef SentenceCursor cursor = self.cursor_over(strings or [""], ())
        cursor.take_whole()
        extract_features(&cursor.sentence, 0, ANY_SOURCE, &features)
        array = np.empty((min(cursor.count, len(strings)), features.count), np.uint64)
        cdef uint64_t[:, ::1] rows = array
        cdef Py_ssize_t at, i
        for at in range(rows.shape[0]):
            extract_features(&cursor.sentence, at, ANY_SOURCE, &features)
            for i in range(features.count):
                rows[at, i] = features.keys[i]
        return array


cdef inline str lemma_at(const WordForm* word, int place):
    return <str>word.string if place == AS_TYPED else (<tuple>word.lemmas)[place]


def cue_key(uint64_t plural, uint64_t neighbour):
    """Where `cues` holds a weight, from the hashes of two words."""
    return combine(plural, neighbour)

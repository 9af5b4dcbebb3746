"""Chooses the lemma of each word, given its annotation.

1. If the treebank has the word with this part and one lemma, that is the answer.
2. If it has several, as for the Spanish "fue", a small network chooses by the context.
3. Otherwise the lexicon's lemma for this part is the answer, unless the treebank often disagreed
   with the lexicon there.
4. In any other case the same network ranks the candidates of _candidates.pxi. It has learned from
   the treebank how far to trust the lexicon, a compound's head, a rule, and a lemma's being known.
"""

cimport cython
from libc.stdint cimport uint16_t, uint32_t, uint64_t

from ...learn._counts cimport Count, Found, counts_of
from ...lemma.lexicon._lexicon cimport Entry, Paradigm
from ...lemma.rules._casing cimport NOT_LISTED, Recasing, case_of
from ...lemma.rules._edits cimport EditRule
from ...lemma.rules._endings cimport ANY_LABEL, Endings, Guesses
from ...native._network cimport Features, Network, add, add_in_place
from ...native._text cimport LETTER, Text, combine, hash_word, kind, read_text, word_hash
from ...tagger._sentences cimport Sentence, SentenceCursor
from ...tagger._word_forms cimport AS_TYPED, NO_LEMMA, WordForms
from ..tagging._tagger cimport CACHED_LEMMAS, TreebankWord, word_at
from ..words._vocabulary cimport (
    MAX_WORD_LENGTH, MIN_HEAD, MIN_MODIFIER, NO_LEMMA_ID, NO_POS, Vocabulary, annotation_in,
    case_in, magnitude, part_of,
)

include "_candidates.pxi"
include "_features.pxi"

cdef enum:
    MAX_LEMMAS = 127  # of one word form, since an index into them is a signed byte


@cython.final
cdef class LemmaChooser:
    """`network` is None when training only needs features.

    `penalty` is taken off the log odds of an invented lemma, which is worse than none if wrong.
    `override` takes a word and an annotation's number, and returns a lemma that wins, or None. The
    results are cached in a tagger's word forms, so each chooser needs a tagger of its own.
    """

    cdef Vocabulary vocabulary
    cdef Network network
    cdef float penalty
    cdef object override

    def __cinit__(
        self, Vocabulary vocabulary not None, Network network, float penalty=0, override=None
    ):
        self.vocabulary, self.network = vocabulary, network
        self.penalty, self.override = penalty, override
        if network is not None and network.classes != 2:
            raise ValueError("the network for lemmas must have two classes")

    def choose(self, SentenceCursor cursor not None, const uint16_t[::1] tags not None):
        """Returns the index of each word's lemma in its word form, or AS_TYPED."""
        cdef bytearray chosen = bytearray([AS_TYPED]) * cursor.count
        cdef Place place = self.start(cursor, tags)
        cdef TreebankWord* word
        cdef Py_ssize_t i
        cdef int slot
        cdef bint needs_context
        while cursor.advance():
            for place.at in range(cursor.sentence.length):
                word, i = word_at(place.sentence, place.at), cursor.sentence.indexes[place.at]
                for slot in range(CACHED_LEMMAS):
                    if word.lemma_keys[slot] == tags[i] + 1:
                        chosen[i] = word.lemma_indexes[slot]
                        break
                else:
                    lemma = self.lemma_at(place, &needs_context)
                    chosen[i] = index_of(cursor.forms, word, lemma)
                    if not needs_context:
                        slot, word.next_slot = word.next_slot, (word.next_slot + 1) % CACHED_LEMMAS
                        word.lemma_keys[slot], word.lemma_indexes[slot] = tags[i] + 1, chosen[i]
        return chosen

    def is_listed(self, str word not None, int annotation):
        """Whether the treebank or the lexicon has a word with the part of an annotation."""
        if not 0 <= annotation < self.vocabulary.classes.shape[0]:
            raise ValueError("the tagger has no such annotation")
        cdef Search search = Search(self.vocabulary, word, annotation)
        search.add_from_treebank(0)
        search.add_from_lexicon(0)
        return search.is_seen or search.in_lexicon == SAME_PART

    def candidates(self, SentenceCursor cursor not None, const uint16_t[::1] tags not None):
        """Lists each candidate of each word that has several, for training and for the oracle.

        An item has the word's index, the lowercase lemma, its prior and its features.
        """
        cdef Place place = self.start(cursor, tags)
        cdef Features features
        cdef Search search
        cdef Candidate candidate
        listed = []
        while cursor.advance():
            for place.at in range(cursor.sentence.length):
                search = self.search(place)
                for candidate in search.found.values() if len(search.found) > 1 else ():
                    extract_features(search, candidate, place, &features)
                    keys = [features.keys[i] for i in range(features.count)]
                    index = cursor.sentence.indexes[place.at]
                    listed.append((index, candidate.lemma, self.prior(search, candidate), keys))
        return listed

    cdef Place start(self, SentenceCursor cursor, const uint16_t[::1] tags) except *:
        cdef Py_ssize_t i
        if tags.shape[0] != cursor.count:
            raise ValueError("each word needs a tag")
        for i in range(cursor.count):
            if tags[i] >= self.vocabulary.classes.shape[0]:
                raise ValueError("the tagger has no such annotation")
        return Place(&cursor.sentence, &tags[0], 0)

    cdef float prior(self, Search search, Candidate candidate) except *:
        return candidate.prior() - self.penalty * is_invented(search, candidate)

    cdef Search search(self, Place place):
        word = <str>place.sentence.words[place.at].string
        cdef Search search = Search(self.vocabulary, word, tag_near(place, 0))
        search.add_all()
        return search

    cdef str lemma_at(self, Place place, bint* needs_context):
        cdef Candidate candidate, best = None
        cdef Features features
        cdef float[2] logits
        cdef float score, highest = 0
        needs_context[0] = False
        if self.override is not None:
            word = <str>place.sentence.words[place.at].string
            if (own := self.override(word, tag_near(place, 0))) is not None:
                return <str?>own
        cdef Search search = self.search(place)
        for candidate in search.found.values():
            score = 0
            if len(search.found) > 1:
                extract_features(search, candidate, place, &features)
                self.network.score(&features, logits)
                score = self.prior(search, candidate) + logits[1] - logits[0]
            if best is None or score > highest:
                best, highest = candidate, score
        needs_context[0] = search.is_seen and len(search.found) > 1
        return search.typed if best is None else search.spelled(best)


cdef bint is_invented(Search search, Candidate candidate) except -1:
    """Whether a lemma is neither the word itself, nor a compound's, nor any known word."""
    if candidate.in_treebank or candidate.in_lexicon or candidate.as_head:
        return False
    if candidate.lemma == search.word.string or uses_of_lemma(search, candidate.lemma):
        return False
    cdef Text lemma = read_text(candidate.lemma)
    return not search.vocabulary.is_known(lemma, 0, lemma.length)


cdef int index_of(WordForms forms, TreebankWord* word, str lemma) except -1:
    """Returns a lemma's index among a word form's lemmas, and adds it if it is new."""
    if lemma == <str>word.form.string:
        return AS_TYPED
    cdef tuple lemmas = () if word.form.lemmas == NULL else <tuple>word.form.lemmas
    if lemma in lemmas:
        return lemmas.index(lemma)
    if len(lemmas) == MAX_LEMMAS:
        return AS_TYPED
    word.form.lemmas, word.form.itself = forms.keep(lemmas + (lemma,)), NO_LEMMA
    return len(lemmas)

"""Chooses among a word's lemmas by its context. words/_analyses.pyx has the formula."""

cimport cython
from libc.stdint cimport uint16_t, uint64_t

from ...native._table cimport WordTable, look_up
from ...native._text cimport Case
from ...tagger._sentences cimport Sentence, SentenceCursor
from ...tagger._word_forms cimport AS_TYPED, NO_LEMMA, NO_TAG, WordForm, lemma_at
from ..tagging._tagger cimport PennTagger
from ..words._analyses cimport lemma_under, likeliest_lemma
from ..words._words cimport (
    ALWAYS, HARDLY_EVER, MASK_BITS, MASKS, NOT_LOOKED_UP, WELL_KNOWN, EnglishWord, Profile,
    add_to_logits, word_at,
)

from ..tags import TAGS
from .expansions import fits

include "_language.pxi"

cdef float HINT_BONUS = 0.6  # This is added to the logit of a tag that another tagger chose.
cdef int LAST_TAG = len(TAGS) - 1
cdef uint64_t OWN_LEMMA_TAGS = MASKS["X"]  # A word with a user's lemma has only these analyses.


@cython.final
cdef class LemmaChooser:
    """`expansions` has the short forms whose lemmas need a certain context.

    `origins` has the words that show a sentence's language.
    """

    cdef PennTagger tagger
    cdef WordTable origins
    cdef dict expansions

    def __cinit__(
        self, PennTagger tagger not None, dict expansions not None, WordTable origins not None
    ):
        self.tagger, self.expansions, self.origins = tagger, expansions, origins

    def choose(self, SentenceCursor cursor not None, hints=None, const uint16_t[::1] tags=None):
        """Returns the index of each word's lemma, or AS_TYPED. The cursor must be this tagger's.

        `hints` has, for each word, the tags that another tagger would allow, or None. Given the
        `tags` that our own tagger chose, it does not run the network.
        """
        cdef const Sentence* sentence = &cursor.sentence
        cdef bytearray chosen = bytearray(cursor.count)
        cdef const uint16_t* known = NULL
        cdef EnglishWord* word
        cdef Py_ssize_t i, at
        cdef int lemma
        cdef OriginCounts origins
        cdef bint is_left_alone, is_english
        if tags is not None:
            if tags.shape[0] != cursor.count:
                raise ValueError("each word needs a tag")
            known = &tags[0]
        while cursor.advance():
            for at in range(sentence.length):
                if word_at(sentence, at).origin == NOT_LOOKED_UP:
                    self.describe(cursor, word_at(sentence, at))
            origins = count_origins(sentence)
            is_left_alone, is_english = is_foreign(origins), is_plainly_english(origins)
            for at in range(sentence.length):
                word, i, lemma = word_at(sentence, at), sentence.indexes[at], 0
                if is_left_alone and word.analysed != OWN_LEMMA_TAGS:
                    chosen[i] = AS_TYPED
                elif word.general.form.is_ambiguous or word.may_expand:
                    if word.general.form.is_ambiguous:
                        lemma = self.choose_lemma(cursor, at, hints, known)
                    if word.may_expand:
                        lemma = self.if_allowed(sentence, at, lemma, is_english)
                    chosen[i] = lemma
        return chosen

    cdef int describe(self, SentenceCursor cursor, EnglishWord* word) except -1:
        """Fills in the fields of a word form that only the lemmatizer needs."""
        if word.general.form.lemmas == NULL:
            self.tagger.analyses.fill(cursor.forms, word)
        word.may_expand = (<str>word.general.form.string).lower() in self.expansions
        word.origin = origin_of(word, min(look_up(self.origins, word.general.form.key), EITHER))
        return 0

    cdef int choose_lemma(
        self, SentenceCursor cursor, Py_ssize_t at, hints, const uint16_t* tags
    ) except -1:
        """Returns the likeliest lemma of a word that has several."""
        cdef const Sentence* sentence = &cursor.sentence
        cdef Py_ssize_t i = sentence.indexes[at]
        if tags != NULL:
            return lemma_under(sentence, at, min(tags[i], LAST_TAG))
        if sentence.words[at].sure_tag != NO_TAG:
            return lemma_under(sentence, at, sentence.words[at].sure_tag)
        cdef float[MASK_BITS] logits
        self.tagger.score_for_lemma(cursor, at, logits)
        for name in hints and hints[i] or ():
            add_to_logits(logits, MASKS[name], HINT_BONUS)
        return likeliest_lemma(sentence, at, logits)

    cdef int if_allowed(
        self, const Sentence* sentence, Py_ssize_t at, int lemma, bint is_english
    ) except -1:
        """Returns the lemma, or the word itself if the lemma is an expansion out of its context."""
        cdef const EnglishWord* word = word_at(sentence, at)
        if lemma == word.bare:
            return lemma
        cdef const WordForm* form = sentence.words[at]
        contexts = self.expansions[(<str>form.string).lower()].get(lemma_at(form, lemma))
        before = <str>sentence.words[at - 1].string if at else None
        if at and HARDLY_EVER <= word_at(sentence, at - 1).profile.capitals < ALWAYS - 1:
            before = before.lower()  # The "Add" of "Add s" is not a name.
        after = <str>sentence.words[at + 1].string if at + 1 < sentence.length else None
        if contexts is None or fits(contexts, before, after, is_english):
            return lemma
        return <int>AS_TYPED if word.bare == NO_LEMMA else <int>word.bare

"""Links a word's tags to its lemmas, so that the tagger and the lemmatizer always agree.

Both take the likeliest lemma to be the one that maximizes the sum of P(tag | context) over the tags
that give it. The tagger then picks the most probable of those tags, and the lemma can be recovered
from that tag without running the network again.

A lemma is passed around as its index in the word's tuple of lemmas.
"""

cimport cython
from libc.math cimport expf
from libc.string cimport memset

from ...native._processor cimport lowest_bit
from ...tagger._word_forms cimport NO_LEMMA, NO_TAG, WordForm
from ._words cimport ANY_NOUN, ANY_TAG, MASK_BITS, MASKS, best_tag, is_shouted, mask, word_at

from ..tags import SAME_LEMMA_AS, TAGS

ACRONYM = "acronym"  # the one key of a word's analyses that is not a tag

cdef uint64_t PROPER_NOUNS = mask(["NNP", "NNPS"])
# This is added to a proper noun's logit, because EWT has fewer names than most text.
cdef float PROPER_NOUN_BONUS = 0.4


@cython.final
cdef class Analyses:
    """`analyse(word)` returns the word's lemma under each tag that it may have.

    It is called only for words that `paradigms` lacks. With `keep_names`, a plural name is its own
    lemma.
    """

    def __cinit__(self, analyse, Paradigms paradigms=None, bint keep_names=False):
        self.analyse, self.paradigms, self.keep_names = analyse, paradigms, keep_names

    cdef int fill(self, WordForms forms, EnglishWord* word) except -1:
        """Stores the word's distinct lemmas, and which of them each tag gives."""
        cdef WordForm* form = &word.general.form
        cdef str string = <str>form.string
        cdef dict analyses = None if self.paradigms is None else self.paradigms.analyses(form)
        if analyses is None:
            analyses = {"X": string} if form.is_space else self.analyse(string)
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
        form.itself, word.bare = index_of(string, lemmas), bare_lemma(string, lemmas)
        word.acronym = index_of(analyses.pop(ACRONYM, None), lemmas)
        memset(word.lemma_of, NO_LEMMA, sizeof(word.lemma_of))
        cdef uint64_t tags
        cdef int index
        for name, lemma in analyses.items():
            tags, index = MASKS[name], index_of(lemma, lemmas)
            word.analysed |= tags
            while tags:
                word.lemma_of[lowest_bit(tags)] = index
                tags &= tags - 1
        form.lemmas, form.is_ambiguous = forms.keep(lemmas), len(lemmas) > 1
        return 0


cdef int index_of(lemma, tuple lemmas) except -2:
    cdef int index
    for index in range(len(lemmas)):
        if lemmas[index] == lemma:
            return index
    return NO_LEMMA


cdef int bare_lemma(str word, tuple lemmas) except -2:
    """Returns the lemma that equals the word except for case. The lowercase one is preferred."""
    cdef str lowered = word.lower()
    if (index := index_of(lowered, lemmas)) != NO_LEMMA:
        return index
    for index, lemma in enumerate(lemmas):
        if lemma.lower() == lowered:
            return index
    return NO_LEMMA


cdef inline bint may_be_acronym(const Sentence* sentence, Py_ssize_t at) noexcept:
    """Whether the word keeps its capitals if it is a noun, as in "our IT team"."""
    return word_at(sentence, at).acronym != NO_LEMMA and not is_shouted(sentence, at)


cdef int lemma_under(const Sentence* sentence, Py_ssize_t at, int tag) noexcept:
    """Returns the lemma that a tag gives a word."""
    cdef const EnglishWord* word = word_at(sentence, at)
    if ANY_NOUN >> tag & 1 and may_be_acronym(sentence, at):
        return word.acronym
    return word.lemma_of[tag] if word.lemma_of[tag] != NO_LEMMA else max(0, word.bare)


cdef uint64_t tags_giving(const Sentence* sentence, Py_ssize_t at, int lemma) noexcept:
    """Returns the tags for which `lemma_under` gives a lemma."""
    cdef const EnglishWord* word = word_at(sentence, at)
    cdef uint64_t tags = ANY_TAG & ~word.analysed if lemma == word.bare else 0, rest = word.analysed
    if not word.general.form.is_ambiguous:
        return tags | word.analysed
    while rest:
        tags |= <uint64_t>(word.lemma_of[lowest_bit(rest)] == lemma) << lowest_bit(rest)
        rest &= rest - 1
    if may_be_acronym(sentence, at):
        return tags | ANY_NOUN if lemma == word.acronym else tags & ~ANY_NOUN
    return tags


cdef int likeliest_lemma(const Sentence* sentence, Py_ssize_t at, const float* logits) noexcept:
    """Returns the lemma whose tags have the greatest total probability."""
    cdef const EnglishWord* word = word_at(sentence, at)
    cdef float[MASK_BITS] totals
    cdef uint64_t as_acronym = ANY_NOUN if may_be_acronym(sentence, at) else 0
    cdef uint64_t tags = word.analysed | as_acronym
    cdef int tag, index, best = 0
    if not tags:
        return 0
    cdef float top = logits[best_tag(logits, tags)]
    for index in range(len(<tuple>word.general.form.lemmas)):
        totals[index] = 0
    while tags:
        tag = lowest_bit(tags)
        index = word.acronym if as_acronym >> tag & 1 else word.lemma_of[tag]
        totals[index] += expf(logits[tag] + PROPER_NOUN_BONUS * (PROPER_NOUNS >> tag & 1) - top)
        tags &= tags - 1
    for index in range(1, len(<tuple>word.general.form.lemmas)):
        if totals[index] > totals[best]:
            best = index
    return best

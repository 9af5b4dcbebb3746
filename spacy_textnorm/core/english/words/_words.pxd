# What the English tagger and lemmatizer store for each word form. There are 47 Penn tags, so a set
# of them is a 64-bit mask, with a bit for each tag's index in `tags.TAGS`.

from libc.stdint cimport int8_t, uint8_t, uint64_t

from ...morphology.tagging._tagger cimport TreebankWord
from ...native._processor cimport lowest_bit
from ...native._text cimport Case
from ...tagger._sentences cimport Sentence

cdef enum:
    MASK_BITS = 64
    NOT_LOOKED_UP = -1

cdef enum:  # the ends of the scale of Profile.capitals
    HARDLY_EVER = 1
    ALWAYS = 5

cdef enum:
    WELL_KNOWN = 2  # a strength in the lexicon

# What training learned about a word, whatever its case. It is one row of the model's `profiles`.
# A tag is stored as its index plus one, so that 0 means none.
cdef struct Profile:
    uint8_t usual_tag, second_tag
    uint8_t capital_tag  # its usual tag when it is capitalized inside a sentence
    uint8_t capitals  # how often it is capitalized there, from HARDLY_EVER to ALWAYS
    uint8_t acronym  # 1 if its uppercase spelling is an acronym
    uint8_t as_noun, as_verb, as_adjective, as_adverb  # its lemma's strength: see lexicon.py


cdef struct EnglishWord:
    TreebankWord general
    Profile profile
    uint8_t is_article
    int8_t settled_tag  # a tag that gives its lemma in every context, or NO_TAG
    int8_t origin  # the lemmatizer's Origin, or NOT_LOOKED_UP
    uint8_t may_expand  # One of its lemmas needs a certain context, as "thousand" does for "k".

    # These are indexes into `form.lemmas`, or NO_LEMMA.
    int8_t bare  # the word itself in any case, used for a tag that the lexicon does not list
    int8_t acronym  # its lemma as a noun among lowercase words: "our IT team"
    int8_t lemma_of[MASK_BITS]  # by tag

    int universal_row  # its row of the UniversalTable, or NOT_LOOKED_UP
    uint64_t possible_tags  # All tags are possible, unless the token is a punctuation mark.
    uint64_t analysed  # the tags for which the lexicon gives it a lemma


cdef uint64_t ANY_TAG, ANY_NOUN
cdef dict BITS, MASKS  # A tag's own bit; and that bit with those of the tags that share its lemma.
cdef uint64_t mask(tags) except? 0


cdef inline EnglishWord* word_at(const Sentence* sentence, Py_ssize_t at) noexcept:
    return <EnglishWord*>sentence.words[at]


cdef inline bint is_shouted(const Sentence* sentence, Py_ssize_t at) noexcept:
    """Whether a common word nearby is in capitals. It is in "WHO SAID", but not in "WHO and UN"."""
    cdef Py_ssize_t i
    cdef const EnglishWord* other
    for i in range(at - 2, at + 3):
        other = word_at(sentence, i)
        if i != at and sentence.words[i].case == Case.CAPITALS:
            if other.profile.capitals == HARDLY_EVER and not other.profile.acronym:
                return True
    return False


cdef inline void add_to_logits(float* logits, uint64_t tags, float amount) noexcept:
    while tags:
        logits[lowest_bit(tags)] += amount
        tags &= tags - 1


cdef inline int best_tag(const float* logits, uint64_t tags) noexcept:
    """Returns the tag with the highest logit in a set, which must not be empty."""
    cdef int tag, best = lowest_bit(tags)
    cdef float top = logits[best]
    while tags := tags & (tags - 1):
        tag = lowest_bit(tags)
        if logits[tag] > top:
            best, top = tag, logits[tag]
    return best

from libc.stdint cimport int32_t, uint8_t, uint16_t, uint64_t

from ...lemma.lexicon._lexicon cimport MAX_TAG_FIELDS
from ...tagger._sentences cimport Sentence
from ...tagger._tagger cimport Tagger
from ...tagger._word_forms cimport WordForm
from ..words._vocabulary cimport MAX_WORD_CLASSES, Vocabulary

cdef enum:
    SUFFIXES = 5
    PREFIXES = 3
    MAX_VALUES = 8
    CACHED_LEMMAS = 4


cdef struct TreebankWord:
    WordForm form

    # These are read for every token.
    uint64_t identity  # the lowercase word's hash if the treebank has it, and otherwise 0
    uint64_t parts  # a hash of the parts that it may have: its ambiguity class
    uint64_t inflection  # a hash of its usual part and features, or else of its ending
    uint16_t likely_part
    uint16_t lemma_keys[CACHED_LEMMAS]  # the latest annotations for which its lemma was chosen
    uint8_t lemma_indexes[CACHED_LEMMAS]  # the index in `form.lemmas` for each
    uint8_t case, next_slot

    # These are read only until the word's embeddings have been cached.
    uint64_t suffixes[SUFFIXES]
    uint64_t prefixes[PREFIXES]
    uint64_t initial  # its first character, in lowercase
    uint64_t script, length, certainty, other_inflection, part_in_this_case, lemma, lemma_part
    uint64_t listed_parts, listed_tags, guessed_part, guessed_by_lemma, guessed_by_lexicon
    uint16_t values[MAX_VALUES]  # the classes of the features that the treebank gave it
    uint16_t fields[MAX_TAG_FIELDS]  # the fields of its tags in the lexicon
    uint16_t classes[MAX_WORD_CLASSES]


cdef struct Known:  # What a model has. In training, features that it cannot have take no room.
    bint values, lexicon, word_classes


cdef class TreebankTagger(Tagger):
    cdef readonly Vocabulary vocabulary
    cdef bint keeps
    cdef Known known
    cdef int symbol, punctuation  # the annotations of unknown ones, or NO_TAG
    cdef float[2] outside_odds  # the log odds of another domain for an unknown and a known word
    cdef const int32_t[::1] heads  # each head's first class, and then the number of classes
    cdef const uint16_t[::1] by_part  # the annotations, sorted by part
    cdef const int32_t[::1] part_starts  # the index in `by_part` of each part's first annotation
    cdef const int32_t[::1] value_classes  # each annotation's classes above 0, after the first head
    cdef const int32_t[::1] value_starts  # the index in `value_classes` of each annotation's first

    cdef float odds_of_other_domain(self, const Sentence* sentence, Py_ssize_t at) noexcept


cdef inline TreebankWord* word_at(const Sentence* sentence, Py_ssize_t at) noexcept:
    return <TreebankWord*>sentence.words[at]

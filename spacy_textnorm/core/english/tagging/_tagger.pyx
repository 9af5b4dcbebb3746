"""The general tagger, with the constraints that the English lexicon puts on its choices."""

cimport cython
from libc.stdint cimport uint64_t

from ...morphology.tagging._tagger cimport TreebankTagger
from ...native._table cimport look_up
from ...native._text cimport ALNUM, Text, hash_word, kind
from ...tagger._sentences cimport Sentence, SentenceCursor
from ...tagger._tagger cimport Tagger
from ...tagger._word_forms cimport NO_TAG, WordForm, WordForms
from ..words._analyses cimport lemma_under, likeliest_lemma, tags_giving
from ..words._words cimport (
    ANY_NOUN, ANY_TAG, BITS, NOT_LOOKED_UP, WELL_KNOWN, EnglishWord, Profile, add_to_logits,
    best_tag, mask, word_at,
)

from ..tags import ADJECTIVES, TAGS, VERBS, tags_of_mark

cdef int TAG_COUNT = len(TAGS)
cdef uint64_t ANY_VERB = mask([*VERBS, "MD"]), NOUN_OR_ADJECTIVE = ANY_NOUN | mask(ADJECTIVES)

# The second stage is needed most to tell a verb from any other word. If the lexicon allows both,
# the window's network must lead by this much more than the model's margin.
cdef float EXTRA_VERB_MARGIN = 2.5
# This is added to a verb's logit, since a sentence that lacks its verb is the worse mistake.
cdef float VERB_BONUS = 0.5

# No pronoun follows one of these words, so "the WHO" and "our IT" are nouns. The data has few such
# acronyms. The penalty is subtracted from the logits of a pronoun's tags.
cdef set ARTICLES = set("the The a an An my My your Your our Our their Their".split())
cdef uint64_t PRONOUNS = BITS["PRP"] | BITS["WP"]
cdef float AFTER_ARTICLE_PENALTY = 8


@cython.final
cdef class PennTagger(TreebankTagger):
    """Runs a `Model` whose only annotations are tags. Its labels and its logits follow TAGS.

    The array `settled` lists the words whose lemma does not depend on the context. Each entry has a
    byte for each Case, which holds one more than the index of a tag that gives the lemma.
    """

    def __init__(self, model, arrays, Analyses analyses not None):
        inventory = model.inventory
        TreebankTagger.__init__(
            self, model.network, inventory, model.vocabulary, 0, model.second_stage,
            sizeof(EnglishWord),
        )
        if len(inventory.heads) > 1 or not set(inventory.parts[1:]) <= set(TAGS):
            raise ValueError("the model has other annotations than the Penn tags")
        self.labels = list(TAGS)
        self.tag_of_annotation = [NO_TAG, *(TAGS.index(a.tag) for a in inventory.annotations[1:])]
        for number, tag in enumerate(inventory.parts[1:], 1):  # Any other tag keeps class 0.
            self.class_of_tag[<int>TAGS.index(tag)] = number
        self.numbers, self.profiles = WordTable(arrays["numbers"]), arrays["profiles"]
        self.settled, self.analyses = WordTable(arrays["settled"]), analyses
        if not self.profiles.shape[0] or self.profiles.shape[1] != sizeof(Profile):
            raise ValueError("the profiles have the wrong form")

    cdef int describe(self, WordForms forms, WordForm* form, Text text) except -1:
        TreebankTagger.describe(self, forms, form, text)
        cdef EnglishWord* word = <EnglishWord*>form
        cdef Py_ssize_t i = look_up(self.numbers, form.key)
        i = i or look_up(self.numbers, last_part(text))
        i = i if i < self.profiles.shape[0] else 0
        word.profile = (<const Profile*>&self.profiles[i, 0])[0]
        word.is_article = text.string in ARTICLES
        cdef uint8_t settled = look_up(self.settled, form.key) >> 8 * form.case
        word.settled_tag = min(settled, TAG_COUNT) - 1
        if form.sure_tag != NO_TAG:
            form.sure_tag = self.tag_of_annotation[form.sure_tag]
            if may_change_part(&word.profile, form.sure_tag):
                form.sure_tag = NO_TAG
        word.possible_tags, word.universal_row, word.origin = ANY_TAG, NOT_LOOKED_UP, NOT_LOOKED_UP
        if not kind(text.chars[0]) & ALNUM and (tags := tags_of_mark(text.string)):
            word.possible_tags = sum([BITS[tag] for tag in tags])
            form.sure_tag = TAGS.index(tags[0]) if len(tags) == 1 else NO_TAG
        if form.is_space:  # Other words get their lemmas on demand, but sentences skip white space.
            self.analyses.fill(forms, word)
        return 0

    def logits(self, list strings not None):
        """Returns the general tagger's logits for one sentence, with a column for each of TAGS."""
        classes = [self.class_of_tag[tag] for tag in range(TAG_COUNT)]
        return Tagger.logits(self, strings)[:, classes]

    cdef int choose_tag(self, SentenceCursor cursor, Py_ssize_t at, tuple allowed) except -1:
        """Returns the most probable allowed tag among those that give the most probable lemma."""
        cdef const Sentence* sentence = &cursor.sentence
        cdef EnglishWord* word = word_at(sentence, at)
        cdef const WordForm* form = sentence.words[at]
        cdef uint64_t tags = sum([BITS[tag] for tag in allowed]) if allowed else ANY_TAG
        if form.sure_tag != NO_TAG and tags >> form.sure_tag & 1:
            return form.sure_tag
        if form.lemmas == NULL:
            self.analyses.fill(cursor.forms, word)
        cdef float[MASK_BITS] logits
        cdef bint was_reconsidered = self.score_for_lemma(cursor, at, logits)
        cdef int lemma = likeliest_lemma(sentence, at, logits) if form.is_ambiguous else 0
        tags = narrowed(narrowed(tags, word.possible_tags), tags_giving(sentence, at, lemma))
        cdef int best = best_tag(logits, tags)
        if was_reconsidered or not self.is_unsure(logits, best, tags ^ 1ULL << best, word.analysed):
            return best
        self.reconsider(cursor, at)
        self.adjust_logits(cursor, at, logits)
        return best_tag(logits, tags)

    cdef bint score_for_lemma(self, SentenceCursor cursor, Py_ssize_t at, float* logits) except -1:
        """Writes the logits that decide a word's lemma. Returns whether the second stage was asked.

        It is asked only if the lemma is in doubt, so lemmas alone cost less than tags.
        """
        cdef const Sentence* sentence = &cursor.sentence
        cdef uint64_t listed = word_at(sentence, at).analysed
        self.score_window(cursor, at)
        self.adjust_logits(cursor, at, logits)
        if not (listed and sentence.words[at].is_ambiguous):
            return False
        cdef int best = best_tag(logits, listed)
        cdef uint64_t rivals = listed & ~tags_giving(sentence, at, lemma_under(sentence, at, best))
        if not self.is_unsure(logits, best, rivals, listed):
            return False
        self.reconsider(cursor, at)
        self.adjust_logits(cursor, at, logits)
        return True

    cdef bint is_unsure(
        self, const float* logits, int best, uint64_t rivals, uint64_t listed
    ) noexcept:
        """Whether any of some rival tags is close to the best one. `listed` are the lexicon's."""
        if self.second_stage is None or not rivals:
            return False
        cdef float limit = logits[best] - self.second_stage.margin
        if logits[best_tag(logits, rivals)] > limit:
            return True
        rivals &= listed & (~ANY_VERB if ANY_VERB >> best & 1 else ANY_VERB)
        return rivals and logits[best_tag(logits, rivals)] > limit - EXTRA_VERB_MARGIN

    cdef void adjust_logits(self, SentenceCursor cursor, Py_ssize_t at, float* logits) noexcept:
        """Copies the cursor's logits in the order of TAGS, with the bonus and the penalty."""
        cdef int tag
        for tag in range(TAG_COUNT):
            logits[tag] = cursor.logits[self.class_of_tag[tag]]
        add_to_logits(logits, ANY_VERB, VERB_BONUS)
        if word_at(&cursor.sentence, at - 1).is_article:
            add_to_logits(logits, PRONOUNS, -AFTER_ARTICLE_PENALTY)


cdef inline uint64_t narrowed(uint64_t tags, uint64_t wanted) noexcept:
    """Returns the intersection of two sets of tags, or the first set if that is empty."""
    return tags & wanted or tags


cdef inline bint may_change_part(const Profile* profile, int tag) noexcept:
    """Whether the lexicon has a noun as a verb too, or the reverse.

    The data may never have "butter" as a verb, but the networks must still be asked.
    """
    if ANY_VERB >> tag & 1:
        return profile.as_noun >= WELL_KNOWN
    return NOUN_OR_ADJECTIVE >> tag & 1 and profile.as_verb


cdef uint64_t last_part(Text text) noexcept:
    """Returns the hash of what follows the last hyphen, such as "known" in "well-known"."""
    cdef Py_ssize_t start = text.length
    while start and text.chars[start - 1] != "-":
        start -= 1
    return hash_word(text.chars, start, text.length)

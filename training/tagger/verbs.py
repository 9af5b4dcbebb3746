"""Training sentences in which a word that is usually a noun is a verb, as in "to water the lawn".

The treebank has few of them, so the tagger would rely on the word and ignore its context. Its
infinitives are turned into imperatives, and their verbs are replaced by such words. Its nouns are
replaced by the same words, so that the tagger still gets "a glass of water" right.
"""

import random
from collections.abc import Iterator, Mapping
from itertools import accumulate

from spacy_textnorm.core.english.training.profiles import TagCounts
from spacy_textnorm.core.english.words.lexicon import Lexicon
from spacy_textnorm.core.tagger.training import Sample
from spacy_textnorm.core.treebank.sentences import Sentence, Word

from .augmentation import MIN_COUNT

_LIGHT_VERBS = ("be", "have", "do")
_OBJECTS = ("DT", "PRP$", "PRP", "PDT")  # A word before one of these is seldom a noun.
_AFTER_SUBJECT = ("VBZ", "VBD", "VBP", "MD", "NN", "NNS")  # "water is", "water bills"
_CAPITALIZED, _COORDINATED = 0.75, 0.2  # shares of the new sentences
# These are the mean numbers of copies for each kind of position.
_BEFORE_OBJECT, _OTHER_VERB = 1.5, 0.15
_AFTER_TO, _FIRST_OR_AFTER_AND, _SUBJECT = 3.0, 0.6, 0.4


def nouns_that_are_verbs(lexicon: Lexicon, counts: TagCounts) -> dict[str, float]:
    """Returns the words that are usually nouns but may be verbs, each with a weight as a verb."""
    found = {}
    for form, seen in sorted(counts.items()):
        if form.islower() and seen.total() >= MIN_COUNT and seen.most_common(1)[0][0] == "NN":
            if strength := lexicon.strength(form, "v"):
                found[form] = strength * seen.total() ** 0.3
    return found


class NounsAsVerbs:
    """Each of `words` is drawn in proportion to its weight."""

    def __init__(self, words: Mapping[str, float]) -> None:
        self._random = random.Random(0)
        self._forms, self._totals = list(words), list(accumulate(words.values()))

    def samples(self, sentences: list[Sentence]) -> Iterator[Sample]:
        for sentence in sentences if self._forms else ():
            for at, word in enumerate(sentence):
                if word.tag in ("VB", "NN") and word.form[1:].islower():
                    yield from self._samples(sentence[:at], word, sentence[at + 1 :])

    def _samples(self, before: Sentence, word: Word, after: Sentence) -> Iterator[Sample]:
        left, right = before[-1].form.lower() if before else "", after[0].tag if after else "."
        if word.lemma in _LIGHT_VERBS:
            return
        if word.tag == "VB":
            swapped = _BEFORE_OBJECT if right in _OBJECTS else _OTHER_VERB
            opening = swapped * (right != ".")
        else:  # It is a noun in a position where a verb is common.
            swapped = _AFTER_TO if left == "to" else _FIRST_OR_AFTER_AND * (left in ("", "and"))
            opening = _SUBJECT * (right in _AFTER_SUBJECT)
        for _ in self._copies(swapped):
            other = self._drawn(word.tag, is_capitalized=word.form[0].isupper())
            yield [*before, other, *after], range(max(0, len(before) - 1), len(before) + 1)
        for _ in self._copies(opening):
            yield self._opening(word.tag, after)

    def _opening(self, tag: str, rest: Sentence) -> Sample:
        """Starts the rest of a sentence with a new word, or two: "Review and merge the patch"."""
        first = [self._drawn(tag, self._random.random() < _CAPITALIZED)]
        if self._random.random() < _COORDINATED:
            first += [Word("and", "CC"), self._drawn(tag, is_capitalized=False)]
        return [*first, *rest], range(len(first))

    def _drawn(self, tag: str, is_capitalized: bool) -> Word:
        (form,) = self._random.choices(self._forms, cum_weights=self._totals)
        return Word(form.capitalize() if is_capitalized else form, tag)

    def _copies(self, mean: float) -> range:
        return range(int(mean + self._random.random()))

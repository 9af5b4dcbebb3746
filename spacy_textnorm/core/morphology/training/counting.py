"""Counts the treebank's words, lemmas and endings, for the Vocabulary."""

from collections import Counter
from collections.abc import Iterator
from typing import Any

import numpy as np

from ...learn.counts import EVERY_FOLD, Event, Tally
from ...lemma.lexicon._lexicon import Lexicon
from ...lemma.rules._casing import Casing, case_of
from ...lemma.rules._edits import EditRule, rule_between
from ...lemma.rules._endings import ending_keys
from ...native._text import word_hash
from ...numbering import Numbering
from ...treebank.sentences import UNLABELLED
from ..words._vocabulary import LONGEST_WORD, Vocabulary, form_label
from .labels import Labels, has_lemma
from .samples import Sample

_MAX_ENDING_BY_INFLECTION = 4  # letters


class Counts:
    """Counts the words of some folds, so that any one fold can be left out again.

    `conventions` has the Vocabulary's other arrays, which are the same for every fold. In data with
    no lemmas, a word is stored only if it occurs `min_uses` times.

    Attributes:
        unknown_share: The share of the words that are in no other fold than their own.
    """

    def __init__(
        self,
        folds: list[list[Sample]],
        labels: Labels,
        casing: Casing,
        lexicon: Lexicon | None,
        conventions: dict[str, np.ndarray],
        min_uses: int = 1,
    ) -> None:
        self.folds, self._inventory = folds, labels.inventory
        self._casing, self._lexicon, self._conventions = casing, lexicon, conventions
        words = (
            (word, fold)
            for fold, samples in enumerate(folds)
            for sample in samples
            for word in (sample.words if sample.is_real else ())
        )
        self._parts = self._inventory.classes[:, 0].tolist()
        self._lemmas, self._rules = Numbering[str]({"": 0}), Numbering[tuple[Any, ...]]()
        forms: list[Event] = []
        lemmas: list[Event] = []
        types: dict[tuple[str, int, str], int] = {}  # the fold of each form, annotation and lemma
        for word, fold in words:
            if not (annotation := labels.number_of(word)):
                continue
            form, lemma = casing.lowercase(word.form), word.lemma if has_lemma(word) else ""
            label = form_label(annotation, case_of(word.form))
            forms.append((word_hash(form), label, self._lemmas[lemma], fold))
            if lemma:
                key = word_hash(casing.lowercase(lemma))
                lemmas.append((key, self._parts[annotation], self._lemmas[lemma], fold))
            if types.setdefault((word.form, annotation, lemma), fold) != fold:
                types[word.form, annotation, lemma] = EVERY_FOLD
        if any(form != UNLABELLED and lemma for form, _, lemma in types):
            min_uses = 1
        self._tallies = [
            Tally("forms", forms, min_uses),
            Tally("lemmas", lemmas),
            Tally("endings", self._endings(types)),
        ]
        self.unknown_share = _unknown_share(forms)
        self._compiled_rules = [EditRule(*rule) for rule in self._rules]

    @property
    def meta(self) -> dict[str, Any]:
        return {
            "lemmas": list(self._lemmas),
            "rules": list(self._rules),
            "unknown_share": self.unknown_share,
        }

    def arrays(self, without_fold: int | None = None) -> dict[str, np.ndarray]:
        tables = (tally.arrays(without_fold) for tally in self._tallies)
        arrays = {name: array for table in tables for name, array in table.items()}
        return arrays | self._conventions

    def vocabulary(self, without_fold: int | None = None) -> Vocabulary:
        return Vocabulary(
            self._inventory, self._casing, list(self._lemmas), self._compiled_rules,
            self.arrays(without_fold), self._lexicon,
        )  # fmt: skip

    def _endings(self, types: dict[tuple[str, int, str], int]) -> Iterator[Event]:
        """Counts each distinct word once under its part, and once under each of its inflections."""
        inflections = self._inventory.inflections.tolist()
        folds: dict[tuple[str, str, int, int], int] = {}
        for (form, annotation, lemma), fold in types.items():
            if len(form) <= LONGEST_WORD and any(map(str.isalpha, form)):
                pair = self._casing.lowercase(form), self._casing.lowercase(lemma or form)
                for context in (0, inflections[annotation]) if lemma else ():
                    key = *pair, self._parts[annotation], context
                    if folds.setdefault(key, fold) != fold:
                        folds[key] = EVERY_FOLD
        for (form, lemma, part, context), fold in folds.items():
            rule = rule_between(form, lemma)
            limit = [_MAX_ENDING_BY_INFLECTION] if context else []
            for ending in ending_keys(form, rule[2], context, *limit):
                yield ending, part, self._rules[rule], fold


def _unknown_share(forms: list[Event]) -> float:
    """Returns the share of the words that are in no other fold than their own."""
    folds = Counter(key for key, _ in {(key, fold) for key, _, _, fold in forms})
    return sum(folds[key] == 1 for key, *_ in forms) / max(len(forms), 1)

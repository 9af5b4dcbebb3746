"""Trains a model's networks.

The features of each fold come from the counts of the other folds. So the networks meet unknown
words, and known words with new tags, as they will in new text.
"""

from collections.abc import Callable, Iterator
from itertools import accumulate, groupby

import numpy as np

from ...learn.network import NO_LABEL, Examples, NetworkTrainer, Schedule
from ...native._network import PADDING_FEATURE, Network
from ...native._text import word_hash
from ...numbering import Numbering
from ...recurrent.training import RecurrentTrainer, Sequences, Settings
from ..lemmas._chooser import LemmaChooser
from ..tagger import BaseTagger
from ..tagging._tagger import TreebankTagger
from .counting import Counts
from .labels import Labels, has_lemma
from .plan import Plan
from .samples import Sample

Trained = tuple[dict[str, np.ndarray], float]  # the arguments of a Network
_RANKER_UNITS, _RANKER_MIN_COUNT = 32, 3
_RANKER_SCHEDULE = Schedule(epochs=4, rate=0.06, dropout=0.2)
_HALF_TRUSTED_EXAMPLES = 1000  # With this few, the ranker's logits are halved, against the priors.
_INVENTION_PENALTY = 1.5  # It is scaled down too, since a tiny treebank knows few words.
_RANKER_COLUMNS = 32  # No candidate has more features.
# A head that the data has no values for only breaks ties, in favour of the extended model's value.
_UNTRAINED_KEEP = 0.1
# The words of any treebank but the first also have these features, so a network can learn how that
# one differs. No word has them when the model is used. There are several, so that dropout seldom
# removes them all. With more, the model follows the first more closely, and others less.
_OTHER_TREEBANK = [word_hash(f"other treebank {number}") for number in range(4)]


class NetworkLearner:
    """`counts` has the counts of each split. `base` is the tagger to extend, or None."""

    def __init__(self, labels: Labels, counts: list[Counts], base: BaseTagger | None) -> None:
        self._labels, self._inventory = labels, labels.inventory
        self._counts, self._base = counts, base
        if base is not None:
            self._own_numbers = self._inventory.numbers_for(base.annotations)

    def train_tagger(self, plan: Plan, on_epoch: Callable[[], None]) -> NetworkTrainer:
        examples, sizes = self._tagger_examples(plan.sure_period), self._inventory.sizes
        trainer = NetworkTrainer(examples, sizes, plan.units, plan.min_count, inertia=plan.inertia)
        trainer.fit(examples, plan.schedule, on_epoch)
        ends = np.cumsum(sizes)
        for head in np.flatnonzero((examples.labels == NO_LABEL).all(axis=0)):
            trainer.output[:, ends[head] - sizes[head] : ends[head]] = 0
            trainer.output[-1, ends[head] - 1] = _UNTRAINED_KEEP * self._inventory.keeps
        return trainer

    def train_second_stage(
        self, settings: Settings, on_epoch: Callable[[], None]
    ) -> dict[str, np.ndarray]:
        """Returns the arrays of a RecurrentNetwork."""
        trainer = RecurrentTrainer(self._sequences(), self._inventory.sizes, settings)
        trainer.fit(on_epoch)
        return trainer.export()

    def train_ranker(self, network: Network) -> tuple[Trained, float]:
        """Returns the ranker, and the penalty for an invented lemma.

        It learns from the tags that the tagger predicts, and so makes up for some of its errors.
        """
        features, labels = [], []
        for tagger, sample in self._by_fold(self._counts[:1], network):
            if not any(map(has_lemma, sample.sentence)):
                continue
            cursor, casing = tagger.read(sample.forms), tagger.vocabulary.casing
            if (guesses := self._guesses(sample)) is not None:
                cursor.set_guesses(guesses)
            chooser = LemmaChooser(tagger.vocabulary, None)
            for index, lemma, _, keys in chooser.candidates(cursor, tagger.tag_numbers(cursor)):
                word = sample.sentence[index]
                if sample.is_real and has_lemma(word) and index in sample.indexes:
                    keys += _OTHER_TREEBANK if sample.is_other else []
                    padding = [PADDING_FEATURE] * (_RANKER_COLUMNS - len(keys))
                    features.append(np.array(keys + padding, np.uint64))
                    labels.append(lemma == casing.lowercase(word.lemma))
        rows = np.array(features, np.uint64).reshape(len(labels), _RANKER_COLUMNS)
        examples = Examples(rows, np.array(labels, np.int32))
        trainer = NetworkTrainer(examples, 2, _RANKER_UNITS, _RANKER_MIN_COUNT)
        trainer.fit(examples, _RANKER_SCHEDULE)
        trust = len(labels) / (len(labels) + _HALF_TRUSTED_EXAMPLES)
        trainer.output *= trust
        return trainer.export(), trust * _INVENTION_PENALTY

    def _tagger_examples(self, sure_period: int) -> Examples:
        """Fills one array in place, since the features take most of the memory of training."""
        samples = [sample for each in self._counts for fold in each.folds for sample in fold]
        count = sum(len(sample.indexes) for sample in samples)
        marks = _OTHER_TREEBANK if any(sample.is_other for sample in samples) else []
        classes, features, end = np.empty((count, len(self._inventory.sizes)), np.int32), None, 0
        for tagger, sample in self._by_fold(self._counts, None):
            if sample.number % sure_period:
                are_sure = tagger.are_sure(sample.forms)
                sample = sample._replace(indexes=[i for i in sample.indexes if not are_sure[i]])
                if not sample.indexes:
                    continue
            guesses, own = self._guesses(sample), self._labels.classes_of(sample.words)
            rows = tagger.features(sample.forms, guesses)[sample.indexes]
            if features is None:
                features = np.empty((count, rows.shape[1] + len(marks)), np.uint64)
            start, end = end, end + len(rows)
            features[start:end, : rows.shape[1]] = rows
            features[start:end, rows.shape[1] :] = marks if sample.is_other else PADDING_FEATURE
            classes[start:end] = (
                own if guesses is None else self._changes(own, guesses[sample.indexes])
            )
        assert features is not None
        return Examples(features[:end], classes[:end])

    def _sequences(self) -> Sequences:
        """A spelling has one row of features for each run of samples from one fold and treebank."""
        tables, words, labels, first = [], [], [], 0
        runs = groupby(self._by_fold(self._counts, None), lambda pair: (pair[0], pair[1].is_other))
        for (tagger, is_other), run in runs:
            forms = Numbering[str]()
            for _, sample in run:
                words.append(np.array([first + forms[form] for form in sample.forms], np.int32))
                labels.append(self._classes_of_all(sample))
            marks = np.array(_OTHER_TREEBANK if is_other else [], np.uint64)
            table = tagger.own_features(list(forms))
            tables.append(np.hstack([table, np.tile(marks, (len(forms), 1))]))
            first += len(forms)
        features = np.full((first, max(t.shape[1] for t in tables)), PADDING_FEATURE, np.uint64)
        for table, end in zip(tables, accumulate(map(len, tables))):
            features[end - len(table) : end, : table.shape[1]] = table
        lengths = np.array([len(own) for own in words])
        return Sequences(features, np.concatenate(words), np.concatenate(labels), lengths)

    def _classes_of_all(self, sample: Sample) -> np.ndarray:
        """Returns a row for each word of the sentence. Those not to learn from have NO_LABEL."""
        classes = np.full((len(sample.sentence), len(self._inventory.sizes)), NO_LABEL, np.int32)
        classes[sample.indexes] = self._labels.classes_of(sample.words)
        return classes

    def _by_fold(
        self, splits: list[Counts], network: Network | None
    ) -> Iterator[tuple[TreebankTagger, Sample]]:
        """Yields each sample with a tagger that knows only the other folds."""
        for counts in splits:
            for fold, samples in enumerate(counts.folds):
                vocabulary = counts.vocabulary(without_fold=fold)
                tagger = TreebankTagger(network, self._inventory, vocabulary, counts.unknown_share)
                yield from ((tagger, sample) for sample in samples)

    def _guesses(self, sample: Sample) -> np.ndarray | None:
        if self._base is None:
            return None
        spaces = [word.space for word in sample.sentence]
        return self._own_numbers[self._base.annotate_words(sample.forms, spaces=spaces)]

    def _changes(self, classes: np.ndarray, guesses: np.ndarray) -> np.ndarray:
        """Gives the class KEEP, which is a head's last, to each value that was guessed rightly."""
        is_kept = classes == self._inventory.classes[guesses]
        return np.where(is_kept, np.array(self._inventory.sizes) - 1, classes)

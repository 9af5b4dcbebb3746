"""Trains a sentence model on a user's own sentences.

The network learns every gap at which a rule may be wrong. It then takes over from only those rules
that it beats in cross-validation, so little data, or data that the rules suit, does no harm.
"""

import math
import random
import re
from collections import Counter
from collections.abc import Callable

import numpy as np

from ...io.progress import progress_bar
from ...languages.rule_tables import language_name
from ...learn.corpus import Corpus
from ...learn.network import Examples, NetworkTrainer, Schedule
from ...treebank.folds import folds_of
from ..abbreviations import inner_abbreviations
from ..gaps._gaps import DOUBTFUL_RULES, RULE_ODDS, RULES, UNMARKED_RULE
from ..model import Traits, describe
from .passages import Line, passages
from .trainer import Gaps, SentenceTrainer
from .word_statistics import word_statistics

_FOLDS = 5
_NETWORKS, _UNITS, _MIN_COUNT = 4, 8, 4
_SCHEDULE = Schedule(epochs=4, rate=0.05, dropout=0.25)
_MIN_STEPS = 20_000  # A few sentences need more epochs, and rarer features.
# Sentences with no stops are also joined in other orders, so that each end meets several starts.
_ORDERS = 3
_MISSED_SHARE = 0.1  # The examples skip this share of boundaries, as the splitter will.
# A rule defers if the network is better by this many standard deviations, in a sign test.
_SIGNIFICANCE = 2
_WORD = re.compile(r"[^\s!-&(-,./:-@\[-`{-~«»“”„]+|\S")


def train_sentences(
    lines: list[Line], language: str, progress: bool | None = None, is_trial: bool = False
) -> bytes:
    """Returns the model file. The same sentences always give the same bytes."""
    language = language_name(language, "sentence splitter")
    if len(lines) < 2:
        raise ValueError("there is only one sentence to learn from: put each on a line of its own")
    is_stopless = any(line.is_stopless for line in lines)
    stops = "" if is_stopless else "".join(sorted({line.own_stop for line in lines}))
    unmarked = [UNMARKED_RULE] if is_stopless or stops else []
    abbreviations = inner_abbreviations(line.text for line in lines)
    traits = Traits([*DOUBTFUL_RULES, *unmarked], abbreviations, stops=stops)
    label = "Training a trial model" if is_trial else "Training"
    with progress_bar(label, 2 * _FOLDS + _NETWORKS, progress) as advance:
        folds = _gaps_by_fold(lines, language, traits, advance)
        deferring = {*unmarked, *_beaten_rules(folds, advance)}
        gaps = _joined(folds)
        networks = []
        for seed in range(_NETWORKS):
            networks.append(_network(gaps.examples, seed))
            advance(1)
    networks[0].join(networks[1:])
    meta = describe(language, traits._replace(deferring=sorted(deferring)))
    trainer = SentenceTrainer(_statistics(lines), language, traits)
    return trainer.model(networks[0], gaps.examples, gaps.cells, meta)


def _statistics(lines: list[Line]) -> dict[str, int]:
    corpus = Corpus.of(_WORD.findall(line.text) for line in lines)
    lowercase = {form for form in corpus.counts_inside_sentences() if form.islower()}
    return word_statistics(corpus, Counter(), {}, (), lowercase, set())


def _gaps_by_fold(
    lines: list[Line], language: str, traits: Traits, advance: Callable[[int], None]
) -> list[Gaps]:
    """A fold's words are described by the other folds, which do not give its boundaries away."""
    chance, found = random.Random(0), []
    folds = folds_of(lines, min(_FOLDS, len(lines) // 2))
    for own in folds:
        others = [line for fold in folds if fold is not own for line in fold]
        texts = passages(own)
        for _ in range(_ORDERS - 1 if 2 * sum(n.is_stopless for n in own) > len(own) else 0):
            texts += passages(chance.sample(own, len(own)))
        trainer = SentenceTrainer(_statistics(others), language, traits)
        gaps = trainer.gaps(texts, lambda: chance.random() >= _MISSED_SHARE)
        found += [gaps] * bool(len(gaps.rules))
        advance(1)
    if not found:
        raise ValueError("the sentences have no boundaries to learn from")
    return found


def _joined(folds: list[Gaps]) -> Gaps:
    features, labels, cells, rules = (
        np.concatenate(arrays)
        for arrays in zip(
            *((g.examples.features, g.examples.labels, g.cells, g.rules) for g in folds)
        )
    )
    return Gaps(Examples(features, labels), cells, rules)


def _network(examples: Examples, seed: int = 0) -> NetworkTrainer:
    schedule = _SCHEDULE.lasting(_MIN_STEPS, len(examples.labels))
    network = NetworkTrainer(examples, 2, _UNITS, _MIN_COUNT if schedule == _SCHEDULE else 2, seed)
    network.fit(examples, schedule)
    return network


def _beaten_rules(folds: list[Gaps], advance: Callable[[int], None]) -> list[str]:
    """Returns the names of the rules that a network beats on gaps that it was not trained on."""
    rule_cuts = np.array([DOUBTFUL_RULES.get(name, False) for name, *_ in RULES])
    wins, losses = np.zeros((2, len(RULES)))
    for own in folds if len(folds) > 1 else ():
        network = _network(_joined([fold for fold in folds if fold is not own]).examples)
        no_cut, cut = network.predict(own.examples.features).T
        cuts = np.where(rule_cuts[own.rules], cut * RULE_ODDS >= no_cut, cut >= no_cut * RULE_ODDS)
        differs, is_right = cuts != rule_cuts[own.rules], cuts == own.examples.labels
        wins += np.bincount(own.rules[differs & is_right], minlength=len(RULES))
        losses += np.bincount(own.rules[differs & ~is_right], minlength=len(RULES))
        advance(1)
    return [
        name
        for (name, *_), won, lost in zip(RULES, wins, losses)
        if won - lost > _SIGNIFICANCE * math.sqrt(won + lost)
    ]

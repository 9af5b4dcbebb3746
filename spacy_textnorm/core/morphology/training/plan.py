"""Chooses the settings of the tagger's network by the size of the treebank."""

from typing import NamedTuple

from ...learn.network import Schedule
from .samples import Split

# With whole stretches left out, a document's own names are unknown, as they are in new text. A
# second split gives each word other features, from fewer counts.
_SPLITS = [Split(folds=10), Split(folds=5, run=5)]
_MAX_EXAMPLES = 250_000  # A second split is used only if there are then no more than this.

# Each word is trained on as often as the steps allow, within these limits.
_STEPS, _TRIAL_STEPS = 1_800_000, 900_000
_MIN_PASSES, _USUAL_PASSES = 5, 14
_MIN_STEPS, _MAX_PASSES = 150_000, 100  # A small treebank needs more passes.

# A feature must occur once for every so many words, though this many times is always enough.
_WORDS_PER_COUNT, _MAX_MIN_COUNT = 4000, 5

_UNITS, _SCHEDULE = 128, Schedule(epochs=0, rate=0.03, dropout=0.45, steps=10, unit_dropout=0.25)
_INERTIA = 300  # A slow output layer makes the network overfit less.
# A model that extends another has few features, and little to learn.
_EXTENDING_UNITS = 32
_EXTENDING_SCHEDULE = Schedule(epochs=0, rate=0.04, dropout=0.3, steps=10, unit_dropout=0.1)


class Plan(NamedTuple):
    """How to train the tagger's network. Each split gives one example for each word."""

    units: int
    min_count: int
    splits: list[Split]
    schedule: Schedule
    inertia: float


def plan_for(words: int, extends: bool, is_trial: bool) -> Plan:
    splits = _SPLITS if len(_SPLITS) * words <= _MAX_EXAMPLES and not extends else _SPLITS[:1]
    affordable = max(_MIN_PASSES, (_TRIAL_STEPS if is_trial else _STEPS) // words)
    passes = max(min(affordable, _USUAL_PASSES), min(_MIN_STEPS // words, _MAX_PASSES))
    min_count = min(words // _WORDS_PER_COUNT + 1, _MAX_MIN_COUNT) * len(splits)
    units, schedule = (_EXTENDING_UNITS, _EXTENDING_SCHEDULE) if extends else (_UNITS, _SCHEDULE)
    schedule = schedule._replace(epochs=passes // len(splits))
    return Plan(units, min_count, splits, schedule, 1 if extends else _INERTIA)

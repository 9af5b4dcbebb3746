"""Chooses the settings of the tagger's networks by the size of the treebank."""

from typing import NamedTuple

from ...learn.network import Schedule
from ...recurrent.training import Settings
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

# From this many words, a recurrent network has enough to learn from. Its features must occur once
# for every so many words. tagger/_second_stage.pxi explains the margin and the weight.
_LARGE_TREEBANK, _WORDS_PER_OWN_COUNT = 1_000_000, 100_000
_RECURRENT = Settings(width=48, units=48, layers=2, min_count=0, epochs=6)
_MARGIN, _WINDOW_WEIGHT = 2.0, 0.3
_SURE_PERIOD = 10
# If a large treebank has only parts, the second stage backs every choice that the window's network
# makes. That can then be small, and leave out what is rare, as can the table of words.
_SMALL_UNITS = 32
_SMALL_SCHEDULE = Schedule(epochs=4, rate=0.04, dropout=0.2, steps=10, unit_dropout=0.05)
_WORDS_PER_SMALL_COUNT, _WORDS_PER_USE = 42_000, 750_000


class SecondStagePlan(NamedTuple):
    settings: Settings
    margin: float = _MARGIN
    window_weight: float = _WINDOW_WEIGHT


class Plan(NamedTuple):
    """How to train the tagger's network. Each split gives one example for each word."""

    units: int
    min_count: int
    splits: list[Split]
    schedule: Schedule
    inertia: float
    min_uses: int = 1  # A rarer word is not stored, unless the data has lemmas.
    sure_period: int = 1  # Of the words that need no network, it learns from one in this many.
    second_stage: SecondStagePlan | None = None


def plan_for(words: int, heads: int, extends: bool, is_trial: bool) -> Plan:
    plan = _plan_for_window(words, extends, is_trial)
    if words < _LARGE_TREEBANK or extends:
        return plan
    settings = _RECURRENT._replace(min_count=words // _WORDS_PER_OWN_COUNT + 1)
    plan = plan._replace(sure_period=_SURE_PERIOD, second_stage=SecondStagePlan(settings))
    if heads > 1:
        return plan
    return plan._replace(
        units=_SMALL_UNITS,
        schedule=_SMALL_SCHEDULE,
        min_count=words // _WORDS_PER_SMALL_COUNT + 1,
        min_uses=words // _WORDS_PER_USE + 1,
    )


def _plan_for_window(words: int, extends: bool, is_trial: bool) -> Plan:
    splits = _SPLITS if len(_SPLITS) * words <= _MAX_EXAMPLES and not extends else _SPLITS[:1]
    affordable = max(_MIN_PASSES, (_TRIAL_STEPS if is_trial else _STEPS) // words)
    passes = max(min(affordable, _USUAL_PASSES), min(_MIN_STEPS // words, _MAX_PASSES))
    min_count = min(words // _WORDS_PER_COUNT + 1, _MAX_MIN_COUNT) * len(splits)
    units, schedule = (_EXTENDING_UNITS, _EXTENDING_SCHEDULE) if extends else (_UNITS, _SCHEDULE)
    schedule = schedule._replace(epochs=passes // len(splits))
    return Plan(units, min_count, splits, schedule, 1 if extends else _INERTIA)

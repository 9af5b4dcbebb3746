"""python -m training.speller.tuning FOLDER: fits weights.py to the first half of the dev data.

The speller runs with weights that carry their gradients, which is automatic differentiation in
forward mode. That gives every candidate's cost as a linear function of the weights, and the fit is
then a logistic regression. Its loss is that of the right candidate, which is what makes a
confidence a probability.
"""

import re
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np

from benchmarks.spelling import Pairs, data_sets, halves, mends
from spacy_textnorm.core.spell import weights
from spacy_textnorm.core.spell.corrector import Corrector

SOURCE = Path(weights.__file__)
FITTED = re.findall(r"^([A-Z_]+) = ", SOURCE.read_text().partition("# ----")[0], re.MULTILINE)
_ROUNDS, _STEPS = 2, 20
_PULL = 1.0  # toward the weights that a round began with
# What a data set's words count for. The novels' dialect speech is misspelled on purpose.
_WEIGHTS = {"fiction": 0.3, "realword": 2, "web": 2}
# Text that counts as clean has some true typos, and nearly all of those are non-words or splits.
_CLEAN_OTHER, _CLEAN_REAL_WORD = 0.12, 1.7
_UNMENDED = 0.05  # a mistake that no candidate mends says little of when to leave a word alone


class Traced(float):
    """A number with its gradient by the weights."""

    gradient: Any

    @classmethod
    def of(cls, value: float, gradient: Any) -> "Traced":
        traced = cls(value)
        traced.gradient = gradient
        return traced

    def __add__(self, other: float) -> "Traced":
        return Traced.of(float(self) + float(other), self.gradient + _gradient(other))

    def __mul__(self, other: float) -> "Traced":
        gradient = self.gradient * float(other) + float(self) * _gradient(other)
        return Traced.of(float(self) * float(other), gradient)

    def __neg__(self) -> "Traced":
        return self * -1

    def __sub__(self, other: float) -> "Traced":
        return self + -other

    def __rsub__(self, other: float) -> "Traced":
        return -self + other

    __radd__: Callable[[Any, float], "Traced"] = __add__
    __rmul__: Callable[[Any, float], "Traced"] = __mul__


def _gradient(number: float) -> Any:
    return getattr(number, "gradient", 0)


def choices(speller: Corrector, pairs: Pairs, weight: float) -> list[tuple[float, np.ndarray]]:
    """For each doubt, a row for each candidate, the right one first: its score and its gradient."""
    found = []
    for text, meant in pairs:
        for start, end, typed, candidates, is_word in speller.doubts(text):
            changes = (r for r in candidates if r.word != typed and text != meant)
            right = next((r.word for r in changes if mends(text, meant, start, end, r.word)), typed)
            is_beyond_us = right == typed and typed.lower() not in meant.lower()
            ordered = sorted(candidates, key=lambda candidate: candidate.word != right)
            scores = [candidate.channel + candidate.language_model for candidate in ordered]
            rows = np.array([[s, *_gradient(s) + np.zeros(len(FITTED))] for s in scores])
            share = _UNMENDED if is_beyond_us else 1
            if text == meant:
                share = _CLEAN_REAL_WORD if is_word and " " not in typed else _CLEAN_OTHER
                share *= is_word or not speller.is_known_mistake(typed)
            found.append((weight * share, rows))
    return found


def fit(examples: list[tuple[float, np.ndarray]]) -> np.ndarray:
    """The change of the weights that makes the right candidates likeliest, by Newton's method."""
    rows = np.vstack([choice - choice[0] for _, choice in examples])
    owner = np.repeat(np.arange(len(examples)), [len(choice) for _, choice in examples])
    starts = np.searchsorted(owner, np.arange(len(examples)))
    importance = np.array([weight for weight, _ in examples])
    scores, slopes, change = rows[:, 0], rows[:, 1:], np.zeros(len(FITTED))
    for _ in range(_STEPS):
        odds = np.exp(np.minimum(scores + slopes @ change, 50))
        probabilities = odds / np.bincount(owner, odds)[owner]
        means = np.add.reduceat(probabilities[:, None] * slopes, starts)
        curvature = (slopes.T * probabilities * importance[owner]) @ slopes - (
            means.T * importance
        ) @ means
        gradient = importance @ means + _PULL * change
        change -= 0.4 * np.linalg.solve(curvature + _PULL * np.eye(len(FITTED)), gradient)
    return change


def main(folder: str) -> None:
    sets = [(halves(pairs)[0], _WEIGHTS.get(name, 1)) for name, pairs in data_sets(Path(folder))]
    weights.REAL_WORD_CAUTION = weights.STRAY_SPACE_CAUTION = 0  # or the fit would undo them
    values = np.array([getattr(weights, name) for name in FITTED])
    for _ in range(_ROUNDS):
        for name, value, gradient in zip(FITTED, values, np.eye(len(FITTED))):
            setattr(weights, name, Traced.of(value, gradient))
        speller = Corrector()
        values += fit([choice for each in sets for choice in choices(speller, *each)])
    source = SOURCE.read_text()
    for name, value in zip(FITTED, values):
        source = re.sub(rf"(?m)^{name} = \S+", f"{name} = {value:.2f}", source)
    SOURCE.write_text(source)


if __name__ == "__main__":
    main(*sys.argv[1:])

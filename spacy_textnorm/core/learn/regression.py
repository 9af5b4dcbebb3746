"""Multinomial logistic regression, in which each example has its own list of candidates."""

from typing import NamedTuple

import numpy as np

_NEWTON_STEPS, _DAMPING, _ROUNDING = 20, 0.4, 1e-6


class Example(NamedTuple):
    importance: float
    rows: np.ndarray  # Each candidate's score and then its gradient. The right candidate is first.


def best_change(examples: list[Example], pulled_to: np.ndarray, pull: float) -> np.ndarray:
    """Returns the change of weights that makes the right candidates likeliest, by Newton's method.

    An L2 penalty of strength `pull` draws the change toward `pulled_to`.
    """
    rows = np.vstack([example.rows - example.rows[0] for example in examples])
    owner = np.repeat(np.arange(len(examples)), [len(example.rows) for example in examples])
    starts = np.searchsorted(owner, np.arange(len(examples)))
    importance = np.array([example.importance for example in examples])
    scores, slopes, change = rows[:, 0], rows[:, 1:], np.zeros(len(pulled_to))

    def loss(change: np.ndarray) -> float:
        surprises = np.logaddexp.reduceat(scores + slopes @ change, starts)
        return float(importance @ surprises + pull / 2 * np.sum((change - pulled_to) ** 2))

    for _ in range(_NEWTON_STEPS):
        logits = scores + slopes @ change
        odds = np.exp(logits - np.maximum.reduceat(logits, starts)[owner])
        probabilities = odds / np.bincount(owner, odds)[owner]
        means = np.add.reduceat(probabilities[:, None] * slopes, starts)
        gradient = importance @ means + pull * (change - pulled_to)
        curvature = (slopes.T * probabilities * importance[owner]) @ slopes
        curvature += pull * np.eye(len(change)) - (means.T * importance) @ means
        step, before = _DAMPING * np.linalg.solve(curvature, gradient), loss(change)
        while loss(change - step) > before + _ROUNDING:  # It overshoots when examples are few.
            step /= 2
        change -= step
    return change

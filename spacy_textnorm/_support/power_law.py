"""Fits y = k * x ** beta, the form of Heaps' law (Heaps 1978) for the growth of a vocabulary.

On logarithmic axes it is a straight line: log y = log k + beta * log x.
"""

import math
from collections.abc import Iterable

import numpy as np


def fit_power_law(points: Iterable[tuple[float, float]]) -> tuple[float, float]:
    """Returns k and beta of the least-squares line through the points, on logarithmic axes."""
    array = np.array(list(points), float)
    if array.ndim != 2 or array.shape[1] != 2 or len(set(array[:, 0])) < 2:
        raise ValueError("a fit needs (tokens, types) for at least two different sizes")
    if not (np.isfinite(array) & (array > 0)).all():
        raise ValueError("tokens and types must be positive numbers")
    beta, log_k = np.polyfit(*np.log(array).T, 1)  # type: ignore[call-overload]
    return math.exp(log_k), float(beta)

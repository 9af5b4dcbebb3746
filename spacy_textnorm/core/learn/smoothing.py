"""Interpolated absolute discounting (Ney, Essen and Kneser 1994), for every n-gram model here.

    P(w | h) = (count(h, w) - discount) / count(h) + left_over(h) * P(w | h without its first word)

The weight left_over(h) is whatever probability the first terms leave unused.
"""

import numpy as np


def interpolate(
    discounted: np.ndarray,
    histories: np.ndarray,
    totals: np.ndarray,
    lower: np.ndarray,
    min_left_over: float = 0,
) -> tuple[np.ndarray, np.ndarray]:
    """Returns P(w | h) for each n-gram of one order, and left_over(h) for each history.

    For each n-gram, `discounted` has its count less the discount, `histories` has the index of its
    history in `totals`, and `lower` has its probability under the next lower order.
    """
    own = discounted / totals[histories]
    left_over = np.maximum(min_left_over, 1 - np.bincount(histories, own, len(totals)))
    return own + left_over[histories] * lower, left_over

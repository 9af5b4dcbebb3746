"""Computes the probability of each reading of a query's words, given all the others.

A reading covers one typed word or two, and a path of readings covers the query. A path's cost is
the sum of its readings' own costs and the costs of the links between them. The forward-backward
algorithm sums over all paths in linear time.
"""

import math
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple


class Reading(NamedTuple):
    """The typed words from `first` up to `stop` stand for `words`."""

    first: int
    stop: int
    words: tuple[str, ...]
    cost: float


LinkCost = Callable[[Reading, Reading], float]


def posteriors(readings: Sequence[Reading], link_cost: LinkCost) -> list[float]:
    """Returns, for each reading, the probability of the paths that go through it.

    The readings must be sorted by `first`, and each typed word needs one that covers it alone.
    """
    length = max(reading.stop for reading in readings)
    ending_at: list[list[int]] = [[] for _ in range(length + 1)]
    links: list[list[tuple[int, float]]] = []  # for each reading, those that may precede it
    forward: list[float] = []  # the cost of all the paths that end with each reading
    for i, reading in enumerate(readings):
        links.append([(j, link_cost(readings[j], reading)) for j in ending_at[reading.first]])
        before = _either(forward[j] + cost for j, cost in links[i]) if reading.first else 0
        forward.append(before + reading.cost)
        ending_at[reading.stop].append(i)
    total = _either(forward[i] for i in ending_at[length])
    # For each reading, this lists the cost of each way to continue from it.
    onward: list[list[float]] = [[0.0] if reading.stop == length else [] for reading in readings]
    shares = [0.0] * len(readings)
    for i in reversed(range(len(readings))):
        after = _either(onward[i])
        shares[i] = min(1.0, math.exp(total - forward[i] - after))
        for j, cost in links[i]:
            onward[j].append(cost + readings[i].cost + after)
    return shares


def _either(costs: Iterable[float]) -> float:
    """Returns the cost of any one of some exclusive events, by adding their probabilities."""
    listed = list(costs)
    lowest = min(listed)
    return lowest - math.log(sum(math.exp(lowest - cost) for cost in listed))

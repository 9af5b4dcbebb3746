"""The probability of each reading of a query's words, given all the others.

A reading covers one typed word or two, and a path of readings covers the query. A path's cost is
the sum of its readings' own costs and of what each adds to the one before. The forward-backward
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
    """For each reading, the share of all paths' probability that goes through it.

    The readings are in order of `first`, and each typed word has one that covers it alone.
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
    # For each reading, the cost of each way to go on from it.
    onward: list[list[float]] = [[0.0] if reading.stop == length else [] for reading in readings]
    shares = [0.0] * len(readings)
    for i in reversed(range(len(readings))):
        after = _either(onward[i])
        shares[i] = min(1.0, math.exp(total - forward[i] - after))
        for j, cost in links[i]:
            onward[j].append(cost + readings[i].cost + after)
    return shares


def _either(costs: Iterable[float]) -> float:
    """The cost of one or another of some exclusive events: their probabilities add."""
    listed = list(costs)
    least = min(listed)
    return least - math.log(sum(math.exp(least - cost) for cost in listed))

"""The forward-backward algorithm, beside a sum over every path."""

import math
import random
from itertools import pairwise

import pytest

from spacy_textnorm.core.spell.query.lattice import Reading, posteriors


def paths(readings, first, length):
    if first == length:
        yield []
    for reading in readings:
        if reading.first == first:
            yield from ([reading, *rest] for rest in paths(readings, reading.stop, length))


def cost(path):
    return sum(reading.cost for reading in path) + sum(link_cost(*pair) for pair in pairwise(path))


def link_cost(before, reading):
    return random.Random(before.words[-1] + reading.words[0]).uniform(-3, 3)


@pytest.mark.parametrize("seed", range(30))
def test_posteriors(seed):
    chance = random.Random(seed)
    length = chance.randint(1, 5)
    readings = [
        Reading(first, first + width, (str(chance.random()),), chance.uniform(0, 9))
        for first in range(length)
        for width in [1, *chance.choices([1, 2], k=chance.randint(0, 3))]
        if first + width <= length
    ]
    odds = {tuple(path): math.exp(-cost(path)) for path in paths(readings, 0, length)}
    shares = [sum(odds[p] for p in odds if r in p) / sum(odds.values()) for r in readings]
    assert posteriors(readings, link_cost) == pytest.approx(shares)

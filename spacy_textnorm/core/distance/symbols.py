"""Turns two sequences of hashable items into arrays of small numbers."""

from collections.abc import Hashable, Iterable, Mapping, Sequence, Set
from typing import Any

import numpy as np

Items = Sequence[Any]


def as_sequence(items: Iterable[Hashable], name: str) -> Items:
    if isinstance(items, Set | Mapping) or not isinstance(items, Iterable):
        raise TypeError(f"{name} must be a string or a sequence, not {type(items).__name__}")
    return items if isinstance(items, str | list | tuple) else list(items)


def encode(source: Any, target: Any) -> tuple[np.ndarray, np.ndarray, list[Any]]:
    """Returns both sequences as numbers, and the item that each number stands for."""
    if isinstance(source, str) and isinstance(target, str) and len(source) + len(target) > 400:
        points = np.frombuffer((source + target).encode("utf-32-le", "surrogatepass"), "<u4")
        present = np.bincount(points) > 0
        codes = (np.cumsum(present) - 1).astype(np.uint32)[points]
        return codes[: len(source)], codes[len(source) :], [*map(chr, np.flatnonzero(present))]
    numbers: dict[Any, int] = {}
    pair = as_sequence(source, "the first argument"), as_sequence(target, "the second argument")
    try:
        a, b = ([numbers.setdefault(item, len(numbers)) for item in items] for items in pair)
    except TypeError as error:
        raise TypeError(f"the items to compare must be hashable: {error}") from None
    return np.array(a, np.uint32), np.array(b, np.uint32), list(numbers)


def checked_cost(name: str, value: Any) -> float:
    try:
        if value >= 0:
            return float(value)
    except TypeError:
        raise TypeError(f"{name} must be a number, not {value!r}") from None
    raise ValueError(f"{name} must not be negative or NaN, and it is {value!r}")

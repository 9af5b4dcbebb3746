"""Numbers things in the order in which they are first seen."""

from typing import TypeVar

T = TypeVar("T")


class Numbering(dict[T, int]):
    """Looking a new key up gives it the next number. Iterating gives the keys by their numbers.

    >>> numbers = Numbering()
    >>> [numbers[word] for word in ("to", "be", "to")], list(numbers)
    ([0, 1, 0], ['to', 'be'])
    """

    def __missing__(self, key: T) -> int:
        self[key] = number = len(self)
        return number

"""Truncation and padding: how a tokenizer.json fits ids to the input of its neural network."""

from typing import NamedTuple


class Truncation(NamedTuple):
    most: int  # ids, with the special ones around them
    is_at_left: bool

    def apply(self, ids: list[int], reserved: int) -> list[int]:
        """`reserved` is the number of special ids that are still to be added."""
        surplus = max(0, len(ids) - max(0, self.most - reserved))
        return ids[surplus:] if self.is_at_left else ids[: len(ids) - surplus]


class Padding(NamedTuple):
    id: int
    length: int | None  # None pads to the longest of a batch, and a lone text is that
    multiple: int
    is_at_left: bool

    def apply(self, ids: list[int]) -> list[int]:
        length = len(ids) if self.length is None else self.length
        filler = [self.id] * (length + -length % self.multiple - len(ids))
        return filler + ids if self.is_at_left else ids + filler

"""Truncation and padding: how a tokenizer.json fits ids to the input of its neural network."""

from typing import NamedTuple


class Truncation(NamedTuple):
    max_length: int  # The maximum number of ids, including the special ones.
    is_at_left: bool

    def apply(self, ids: list[int], reserved: int) -> list[int]:
        """Truncates the ids, leaving room for `reserved` special ids."""
        surplus = max(0, len(ids) - max(0, self.max_length - reserved))
        return ids[surplus:] if self.is_at_left else ids[: len(ids) - surplus]


class Padding(NamedTuple):
    id: int
    length: int | None  # None pads to the longest text in a batch, so a single text is unchanged.
    multiple: int
    is_at_left: bool

    def apply(self, ids: list[int]) -> list[int]:
        length = len(ids) if self.length is None else self.length
        filler = [self.id] * (length + -length % self.multiple - len(ids))
        return filler + ids if self.is_at_left else ids + filler

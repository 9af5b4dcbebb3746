"""Converts offsets between a text and the result of editing it."""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from functools import cached_property

import numpy as np

Edit = tuple[int, int, str]  # (start, end, replacement). Lists of edits are sorted and disjoint.


class OffsetMap:
    """Converts offsets between a text and the result of applying some edits to it.

    A replacement of the same length is mapped letter by letter. Any other is mapped as a whole.
    """

    def __init__(self, edits: Sequence[Edit]) -> None:
        self.edits = edits

    @cached_property
    def _new(self) -> tuple[list[int], list[int]]:
        starts, ends, shift = [], [], 0
        for start, end, replacement in self.edits:
            starts.append(start + shift)
            shift += len(replacement) - (end - start)
            ends.append(end + shift)
        return starts, ends

    def back(self, start: int, end: int) -> tuple[int, int]:
        """Maps a span of the new text to the old text, without any text deleted at its edges."""
        first = self._back(start, bisect_right(self._new[0], start) - 1, 0)
        if start == end:
            return first, first
        return first, self._back(end, bisect_left(self._new[0], end) - 1, 1)

    def _back(self, offset: int, number: int, side: int) -> int:
        if number < 0:
            return offset
        start, end, replacement = edit = self.edits[number]
        if offset >= self._new[1][number] or len(replacement) == end - start:
            return offset - self._new[1][number] + end
        return edit[side]  # type: ignore[return-value]

    def forward(self, offsets: np.ndarray) -> np.ndarray:
        """Maps old offsets to new ones. An offset inside a replacement goes to its end."""
        if not self.edits:
            return offsets
        old_starts, old_ends = (np.array([edit[side] for edit in self.edits]) for side in (0, 1))
        new_starts, new_ends = map(np.array, self._new)
        i = np.searchsorted(old_starts, offsets, "left") - 1
        moved = offsets - old_ends[i] + new_ends[i]
        is_even = (old_ends - old_starts == new_ends - new_starts)[i]
        moved = np.where((offsets < old_ends[i]) & ~is_even, new_ends[i], moved)
        return np.where(i < 0, offsets, moved)


def original_span(maps: Sequence[OffsetMap], start: int, end: int) -> tuple[int, int]:
    """Maps a span back through several rounds of edits."""
    for offsets in reversed(maps):
        start, end = offsets.back(start, end)
    return start, end

"""Replacements in a text, and the way between offsets before and after them."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Sequence
from difflib import SequenceMatcher
from functools import cached_property
from itertools import accumulate

import numpy as np

Edit = tuple[int, int, str]  # in order, and never overlapping
_WORD = re.compile(r"\w+(?:['’]\w+)*|\s+|.", re.DOTALL)


def apply(text: str, edits: Iterable[Edit]) -> str:
    """The text with its edits made."""
    pieces: list[str] = []
    at = 0
    for start, end, replacement in edits:
        pieces += text[at:start], replacement
        at = end
    return "".join([*pieces, text[at:]])


def differences(old: str, new: str) -> list[Edit]:
    """Edits of whole words that turn one text into another. None has an empty source.

    >>> differences("teh cat sat", "the cat sat down")
    [(0, 3, 'the'), (8, 11, 'sat down')]
    """
    before, after = (_WORD.findall(text) for text in (old, new))
    offsets = [0, *accumulate(map(len, before))]
    edits: list[Edit] = []
    for kind, a, b, c, d in SequenceMatcher(None, before, after).get_opcodes():
        if kind == "replace" and b - a == d - c:
            edits += [(offsets[a + i], offsets[a + i + 1], after[c + i]) for i in range(b - a)]
        elif kind == "insert" and before:
            at = max(0, a - 1)
            added = "".join(after[c:d])
            if edits and edits[-1][0] == offsets[at]:  # something was put before this word too
                edits[-1] = *edits[-1][:2], edits[-1][2] + added
            else:
                whole = before[at] + added if a else added + before[at]
                edits.append((offsets[at], offsets[at + 1], whole))
        elif kind != "equal":
            edits.append((offsets[a], offsets[b], "".join(after[c:d])))
    return [edit for edit in edits if old[edit[0] : edit[1]] != edit[2]]


class Spans:
    """Some spans of a text, in any order, which may overlap.

    >>> Spans([(0, 3)]).touch(2, 5), Spans([(0, 3)]).touch(3, 5)
    (True, False)
    """

    def __init__(self, spans: Iterable[tuple[int, int]]) -> None:
        self._spans = sorted(spans)
        self._reach = [0, *accumulate((end for _, end in self._spans), max)]

    def touch(self, start: int, end: int) -> bool:
        """Whether any of them shares a character with another span."""
        return self._reach[bisect_right(self._spans, (end, 0))] > start


class OffsetMap:
    """Converts between offsets in a text and in the result of some edits to it.

    A replacement of equal length maps letter by letter. Any other maps as a whole.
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
        """The old span of a new one. Deleted text at its edges is left out."""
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
        """The new place of each old offset. One inside a replacement goes to its end."""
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
    """The span, before several rounds of edits, of one after them."""
    for offsets in reversed(maps):
        start, end = offsets.back(start, end)
    return start, end

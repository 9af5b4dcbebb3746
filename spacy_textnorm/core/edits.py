"""Applies edits to a text, and finds the edits between two texts."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Sequence
from difflib import SequenceMatcher
from itertools import accumulate
from operator import attrgetter
from typing import Any

from .._moved import moved_from
from .._support.offsets import Edit

_WORD = re.compile(r"\w+(?:['’]\w+)*|\s+|.", re.DOTALL)


def apply(text: str, edits: Iterable[Edit]) -> str:
    """Returns the text with the edits applied."""
    pieces: list[str] = []
    at = 0
    for start, end, replacement in edits:
        pieces += text[at:start], replacement
        at = end
    return "".join([*pieces, text[at:]])


def differences(old: str, new: str) -> list[Edit]:
    """Returns whole-word edits that turn one text into another. No edit has an empty span.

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
            if edits and edits[-1][0] == offsets[at]:  # Text was inserted before this word too.
                edits[-1] = *edits[-1][:2], edits[-1][2] + added
            else:
                whole = before[at] + added if a else added + before[at]
                edits.append((offsets[at], offsets[at + 1], whole))
        elif kind != "equal":
            edits.append((offsets[a], offsets[b], "".join(after[c:d])))
    return [edit for edit in edits if old[edit[0] : edit[1]] != edit[2]]


def overlapping(items: Sequence[Any], start: int, end: int) -> slice:
    """Finds those that overlap a span, among sorted, disjoint items with a `start` and an `end`."""
    first = bisect_right(items, start, key=attrgetter("end"))
    return slice(first, bisect_left(items, end, first, key=attrgetter("start")))


class Spans:
    """A set of spans of a text. They may be in any order, and may overlap.

    >>> Spans([(0, 3)]).touch(2, 5), Spans([(0, 3)]).touch(3, 5)
    (True, False)
    """

    def __init__(self, spans: Iterable[tuple[int, int]]) -> None:
        self._spans = sorted(spans)
        self._reach = [0, *accumulate((end for _, end in self._spans), max)]

    def touch(self, start: int, end: int) -> bool:
        """Whether any of them overlaps the given span."""
        return self._reach[bisect_right(self._spans, (end, 0))] > start


__getattr__ = moved_from(__name__)

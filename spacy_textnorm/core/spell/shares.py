"""Divides a correction among the tokens that it covers: "dont" is do|nt, and becomes do|n't."""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence

import numpy as np

from ...results import Correction
from ..edits import Edit, apply, overlapping


def share(typed: str, meant: str, offset: int, start: int, end: int) -> Edit:
    """Returns the part of a correction at `offset` that lies within a span, as an edit of that."""
    low, high = max(start, offset), min(end, offset + len(typed))
    part = meant[_cut(typed, meant, low - offset) : _cut(typed, meant, high - offset)]
    return low - start, high - start, part if part == meant else part.strip()


def changed_tokens(
    text: str, found: Sequence[Correction], starts: np.ndarray, lengths: np.ndarray
) -> dict[int, str]:
    """Returns the new text of each token that a change overlaps, by the token's index."""
    changed = {}
    for change in (each for each in found if each.corrected != each.typed):
        first = bisect_right(starts, change.start) - 1
        for i in range(first, bisect_left(starts, change.end, first)):
            start, end = starts.item(i), starts.item(i) + lengths.item(i)
            touching = found[overlapping(found, start, end)]
            edits = (share(c.typed, c.corrected, c.start, start, end) for c in touching)
            changed[i] = apply(text[start:end], edits)
    return changed


def _cut(typed: str, corrected: str, at: int) -> int:
    """Maps an offset in the typed text to its correction, so that do|nt becomes do|n't."""
    if at == 0:
        return 0
    # When two words are joined, the first gets the whole correction.
    if at == len(typed) or " " in typed:
        return len(corrected)
    if typed[:at] == corrected[:at]:
        return at
    return max(1, len(corrected) - (len(typed) - at))

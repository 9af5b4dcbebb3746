"""Whole sentences, packed up to a length."""

import re
from collections.abc import Callable, Iterator, Sequence

from ...results import Chunk
from ..options import whole_number
from ..prose.blocks._blocks import BlockKind

Span = tuple[int, int]
_WORD = re.compile(r"\S+")
# A chunk that could hold more ends early at a better place, if it is this full already.
_BEFORE_HEADING, _AT_PARAGRAPH = 0.25, 0.5


class ChunkPacker:
    """Packs greedily. A unit is a sentence, or a part of one that is too long.

    `length` may be slow, and the lengths of two texts need not add up to that of both. So it is
    asked about few texts, and about each as a whole.
    """

    def __init__(self, max_length: int, overlap: int, length: Callable[[str], int]) -> None:
        self._most = whole_number("max_length", max_length, 1)
        self._overlap, self._length = whole_number("overlap", overlap), length
        if overlap >= max_length:
            raise ValueError(f"overlap must be less than max_length, and {overlap} is not")
        if not callable(length):
            raise TypeError(f"length must be a function of a string, not {length!r}")

    def chunks(
        self, text: str, sentences: list[Span], blocks: list[tuple[int, int, int, int]]
    ) -> list[Chunk]:
        units = [unit for sentence in sentences for unit in self._fitting(text, sentence)]
        headings = {start for kind, _, start, _ in blocks if kind == BlockKind.HEADING}
        paragraphs = {start for _, cause, start, _ in blocks if cause == BlockKind.BLANK}

        def size(first: int, stop: int) -> int:
            return self._length(text[units[first][0] : units[stop - 1][1]])

        def best_stop(first: int, new: int, stop: int) -> int:
            """Where to end a chunk: never just after a heading, if there is another place."""
            places = [i for i in range(stop, new, -1) if units[i - 1][0] not in headings]
            for starts, share in ((headings, _BEFORE_HEADING), (paragraphs, _AT_PARAGRAPH)):
                place = next((i for i in places if units[i][0] in starts), None)
                if place and share * self._most <= size(first, place) <= self._most:
                    return place
            return places[0] if places and size(first, places[0]) <= self._most else stop

        def overlap_of(first: int, stop: int) -> int:
            """The next chunk's first unit. It must have room for a new one."""
            if not self._overlap or units[stop][0] in headings:
                return stop
            return stop - _most(
                stop - first - 1,
                lambda n: (
                    size(stop - n, stop) <= self._overlap and size(stop - n, stop + 1) <= self._most
                ),
            )

        found, first, new = [], 0, 0  # the chunk's first unit, and the first that no chunk has had
        while new < len(units):
            fits = _most(len(units) - new - 1, lambda n: size(first, new + 1 + n) <= self._most)  # noqa: B023
            stop = new + 1 + fits
            stop = best_stop(first, new, stop) if stop < len(units) else stop
            start, end = units[first][0], units[stop - 1][1]
            found.append(Chunk(text[start:end], start, end))
            first, new = overlap_of(first, stop) if stop < len(units) else stop, stop
        return found

    def _fitting(self, text: str, sentence: Span) -> Iterator[Span]:
        """A sentence that is too long is cut at spaces, and a word that is, anywhere."""
        if self._length(text[slice(*sentence)]) <= self._most:
            yield sentence
            return
        words = [word.span() for word in _WORD.finditer(text, *sentence)]
        for start, end in self._runs(text, words):
            if self._length(text[start:end]) <= self._most:
                yield start, end
            else:
                yield from self._runs(text, [(i, i + 1) for i in range(start, end)])

    def _runs(self, text: str, parts: Sequence[Span]) -> Iterator[Span]:
        """Parts packed as far as they fit, and at least one at a time."""
        at = 0
        while at < len(parts):
            start = parts[at][0]
            at += 1 + _most(
                len(parts) - at - 1,
                lambda n: self._length(text[start : parts[at + n][1]]) <= self._most,  # noqa: B023
            )
            yield start, parts[at - 1][1]


def _most(limit: int, fits: Callable[[int], bool]) -> int:
    """The greatest number up to a limit that fits, or 0: found by doubling, then halving."""
    low, high = 0, 1
    while high <= limit and fits(high):
        low, high = high, 2 * high
    high = min(high, limit + 1)
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (middle, high) if fits(middle) else (low, middle)
    return low

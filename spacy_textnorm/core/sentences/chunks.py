"""Packs whole sentences into chunks of a limited length."""

import re
from bisect import bisect_left
from collections.abc import Callable, Iterable, Iterator

from ...results import Chunk
from ..options import whole_number
from ..prose.blocks._blocks import BlockKind, blocks, code_blocks

Span = tuple[int, int]
_LINE = re.compile(r"[^\r\n]+")
_FINER = (re.compile(r"\S+"), re.compile(r"\S"))  # Long sentences, then words, split so.
# A chunk ends early at a heading or a paragraph if it is already this full.
_BEFORE_HEADING, _AT_PARAGRAPH = 0.25, 0.5


class _Units:
    """Splits a text into the units that chunks are made of.

    A unit is a sentence, or a word of a sentence that is too long, or a character of such a word.
    Code blocks, lines of code, tables and links are never split if they fit.
    """

    def __init__(self, text: str, fits: Callable[[Span], bool]) -> None:
        from ..prose.commonmark import links_and_tables  # imported late, to keep start-up fast

        self._text, self._fits = text, fits
        self._margins: dict[int, int] = {}  # maps a code line's first character to the line's start
        self._starts: list[int] = []  # the spans that are never split
        self._ends: list[int] = []
        wholes = [*links_and_tables(text), *self._code()]
        for start, end in sorted(wholes, key=lambda span: (span[0], -span[1])):
            if (not self._ends or self._ends[-1] <= start) and fits((start, end)):
                self._starts.append(start)
                self._ends.append(end)

    def _code(self) -> Iterator[Span]:
        for block in code_blocks(self._text):
            if self._fits(block):
                yield block
                continue
            for line in _LINE.finditer(self._text, *block):
                if marks := line[0].strip():
                    start = line.end() - len(line[0].lstrip())
                    self._margins[start] = line.start()
                    yield start, start + len(marks)

    def of(self, sentences: Iterable[Span]) -> Iterator[list[Span]]:
        """Yields the units of each sentence, or run of sentences that must stay together."""
        return (list(self._fitting(span, 0)) for span in self._joined(sentences))

    def _fitting(self, span: Span, depth: int) -> Iterator[Span]:
        start, end = span
        if start in self._margins and self._fits(indented := (self._margins[start], end)):
            yield indented
        elif depth == len(_FINER) or self._fits(span):
            yield span
        else:
            finer = (part.span() for part in _FINER[depth].finditer(self._text, start, end))
            for part in self._joined(finer):
                yield from self._fitting(part, depth + 1)

    def _joined(self, spans: Iterable[Span]) -> list[Span]:
        """Merges two spans if the gap between them is inside something that is never split."""
        joined: list[Span] = []
        for start, end in spans:
            number = bisect_left(self._starts, start) - 1
            if joined and number >= 0 and start < self._ends[number]:
                start = joined.pop()[0]
            joined.append((start, end))
        return joined


class ChunkPacker:
    """Packs units greedily.

    `length` need not be additive, so it is called on each chunk as a whole. It may be slow, so the
    end of a chunk is found by bisection.
    """

    def __init__(self, max_length: int, overlap: int, length: Callable[[str], int]) -> None:
        self._max_length = whole_number("max_length", max_length, 1)
        self._overlap, self._length = whole_number("overlap", overlap), length
        if overlap >= max_length:
            raise ValueError(f"overlap must be less than max_length, and {overlap} is not")
        if not callable(length):
            raise TypeError(f"length must be a function of a string, not {length!r}")

    def chunks(self, text: str, sentences: list[Span]) -> list[Chunk]:
        units: list[Span] = []
        openers: list[int] = []  # for each unit, the first unit of its sentence
        cutter = _Units(text, lambda span: self._length(text[slice(*span)]) <= self._max_length)
        for parts in cutter.of(sentences):
            openers += [len(units)] * len(parts)
            units += parts
        layout = blocks(text)
        headings = {start for kind, _, start, _ in layout if kind == BlockKind.HEADING}
        paragraphs = {start for _, cause, start, _ in layout if cause == BlockKind.BLANK}

        def size(first: int, stop: int) -> int:
            return self._length(text[units[first][0] : units[stop - 1][1]])

        def end_of_fitting(first: int, new: int) -> int:
            rest, limit = len(units) - new - 1, self._max_length
            return new + 1 + _largest(rest, lambda n: size(first, new + 1 + n) <= limit)

        def best_stop(first: int, new: int, stop: int) -> int:
            """Returns where to end a chunk. It avoids ending just after a heading.

            A sentence that is too long starts a new chunk, and does not fill up the previous one.
            """
            ends = range(openers[stop] if openers[stop] > new else stop, new, -1)
            places = [i for i in ends if units[i - 1][0] not in headings]
            for starts, share in ((headings, _BEFORE_HEADING), (paragraphs, _AT_PARAGRAPH)):
                place = next((i for i in places if units[i][0] in starts), None)
                if place and share * self._max_length <= size(first, place) <= self._max_length:
                    return place
            return places[0] if places and size(first, places[0]) <= self._max_length else stop

        def overlap_of(first: int, stop: int) -> int:
            """Returns the next chunk's first unit, leaving room for at least one new unit."""
            if not self._overlap or units[stop][0] in headings:
                return stop
            return stop - _largest(
                stop - first - 1,
                lambda n: (
                    size(stop - n, stop) <= self._overlap
                    and size(stop - n, stop + 1) <= self._max_length
                ),
            )

        # the chunk's first unit, and the first unit not yet in any chunk
        found, first, new = [], 0, 0
        while new < len(units):
            stop = end_of_fitting(first, new)
            stop = best_stop(first, new, stop) if stop < len(units) else stop
            start, end = units[first][0], units[stop - 1][1]
            found.append(Chunk(text[start:end], start, end))
            first, new = overlap_of(first, stop) if stop < len(units) else stop, stop
        return found


def _largest(limit: int, fits: Callable[[int], bool]) -> int:
    """Returns the greatest number up to a limit that fits, or 0, by exponential search."""
    low, high = 0, 1
    while high <= limit and fits(high):
        low, high = high, 2 * high
    high = min(high, limit + 1)
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (middle, high) if fits(middle) else (low, middle)
    return low

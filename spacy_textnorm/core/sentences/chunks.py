"""Whole sentences, packed up to a length."""

import re
from bisect import bisect_left
from collections.abc import Callable, Iterable, Iterator

from ...results import Chunk
from ..options import whole_number
from ..prose.blocks._blocks import BlockKind, blocks, code_blocks

Span = tuple[int, int]
_LINE = re.compile(r"[^\r\n]+")
_FINER = (re.compile(r"\S+"), re.compile(r"\S"))  # what a sentence is cut into, and then a word
# A chunk that could hold more ends early at a better place, if it is this full already.
_BEFORE_HEADING, _AT_PARAGRAPH = 0.25, 0.5


class _Units:
    """Cuts a text into the units that chunks are packed from.

    A unit is a sentence, or else a word of one that is too long, or a character of such a word.
    These are never cut if they fit: a block of code, a line of one that does not, a table, a link.
    """

    def __init__(self, text: str, fits: Callable[[Span], bool]) -> None:
        from ..prose.commonmark import links_and_tables  # not at every pipeline's start

        self._text, self._fits = text, fits
        self._margins: dict[int, int] = {}  # where a line of code begins, by its first mark
        self._starts: list[int] = []  # of what is never cut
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
        """The units of each sentence, or of each run of sentences that must stay together."""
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
        """Two spans become one where the gap between them is inside what is never cut."""
        joined: list[Span] = []
        for start, end in spans:
            number = bisect_left(self._starts, start) - 1
            if joined and number >= 0 and start < self._ends[number]:
                start = joined.pop()[0]
            joined.append((start, end))
        return joined


class ChunkPacker:
    """Packs units greedily.

    The lengths of two texts need not add up to that of both, so `length` is asked about each chunk
    as a whole. It may be slow, so the end of a chunk is found by bisection.
    """

    def __init__(self, max_length: int, overlap: int, length: Callable[[str], int]) -> None:
        self._most = whole_number("max_length", max_length, 1)
        self._overlap, self._length = whole_number("overlap", overlap), length
        if overlap >= max_length:
            raise ValueError(f"overlap must be less than max_length, and {overlap} is not")
        if not callable(length):
            raise TypeError(f"length must be a function of a string, not {length!r}")

    def chunks(self, text: str, sentences: list[Span]) -> list[Chunk]:
        units: list[Span] = []
        openers: list[int] = []  # for each unit, the first unit of its sentence
        cutter = _Units(text, lambda span: self._length(text[slice(*span)]) <= self._most)
        for parts in cutter.of(sentences):
            openers += [len(units)] * len(parts)
            units += parts
        layout = blocks(text)
        headings = {start for kind, _, start, _ in layout if kind == BlockKind.HEADING}
        paragraphs = {start for _, cause, start, _ in layout if cause == BlockKind.BLANK}

        def size(first: int, stop: int) -> int:
            return self._length(text[units[first][0] : units[stop - 1][1]])

        def best_stop(first: int, new: int, stop: int) -> int:
            """Where to end a chunk: never just after a heading, if there is another place.

            A sentence that is too long opens a chunk, and does not fill up the one before.
            """
            ends = range(openers[stop] if openers[stop] > new else stop, new, -1)
            places = [i for i in ends if units[i - 1][0] not in headings]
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

"""SubRip and WebVTT: a record for each cue, without its styling."""

import math
import re
from collections.abc import Iterable, Iterator
from html import unescape
from itertools import pairwise
from typing import NamedTuple

from ..records import Item, Record, Reject, undecodable
from .lines import paragraphs

_TIMES = re.compile(r"\s*(\d[\d:,.]+)\s*-->\s*(\d[\d:,.]+)")
_WORD_TIME = re.compile(r"<[\d:.]{5,12}>")
_STYLING = re.compile(
    r"</?(?:[biucv]|font|ruby|rt|lang)(?:[ .][^<>]{0,200})?>|\{\\[^{}]{0,200}\}|"
    + _WORD_TIME.pattern,
    re.IGNORECASE,
)
_NO_CUE = re.compile(r"(WEBVTT|NOTE|STYLE|REGION)\b")
_NOTE = re.compile(r"NOTE(\s|$)|(STYLE|REGION)\s*$")
_FLASH = 0.05  # seconds: a cue that nobody could read, and that only scrolls the lines up
_MAX_SCROLLED_LINES = 4  # lines on the screen


class _Cue(NamedTuple):
    line: int  # of its text
    start: str
    end: str
    lines: list[str]


def read_subtitles(lines: Iterable[str], source: str) -> Iterator[Item]:
    """Automatic captions scroll, so a cue opens with the last line of the one before.

    That line is given once. In other subtitles, a line that comes again was said again.
    """
    is_web = is_scrolling = False
    before: list[str] = []
    for first, block in _blocks(lines, source):
        is_web |= block[0].startswith("WEBVTT")
        cues = list(_cues(first, block))
        if (not cues or cues[0].line > first + 2) and not (is_web and _NO_CUE.match(block[0])):
            yield Reject(source, first, "a cue must open with its times", "\n".join(block))
            continue
        for cue in cues:
            is_scrolling = is_scrolling or _shows_scrolling(cue)
            repeated = _repeated(before, cue.lines) if is_scrolling else 0
            before = [line for line in map(_plain, cue.lines) if line]
            text = _plain("\n".join(line for line in cue.lines[repeated:] if line.strip()))
            if text or not is_scrolling:
                text, line = unescape(text) if is_web else text, cue.line + repeated
                fields = {"start": cue.start, "end": cue.end, "text": text}
                yield undecodable(text, source, line) or Record(text, source, line, fields=fields)


def _blocks(lines: Iterable[str], source: str) -> Iterator[tuple[int, list[str]]]:
    """The lines of each cue or note. A line of spaces ends one only if another follows."""
    for first, block in paragraphs(lines, source, is_ended_by_spaces=False):
        starts = [
            at
            for at, line in enumerate(block)
            if at == 0
            or (line.strip() and not block[at - 1].strip() and _opens(block[at : at + 2]))
        ]
        for start, end in pairwise([*starts, len(block)]):
            yield first + start, block[start:end]


def _opens(lines: list[str]) -> bool:
    return bool(_NOTE.match(lines[0])) or any(map(_TIMES.match, lines))


def _cues(first: int, block: list[str]) -> Iterator[_Cue]:
    """Where the empty line between two cues is missing, the second's number follows the first."""
    timings = [(at, found) for at, found in enumerate(map(_TIMES.match, block)) if found]
    ends = [at - block[at - 1].strip().isdecimal() for at, _ in timings[1:]]
    for (at, times), end in zip(timings, [*ends, len(block)]):
        yield _Cue(first + at + 1, times[1], times[2], block[at + 1 : end])


def _plain(text: str) -> str:
    return _STYLING.sub("", text).strip()


def _shows_scrolling(cue: _Cue) -> bool:
    """A blank upper line, a time for each word, or a flash."""
    if not any(map(str.strip, cue.lines)):
        return False
    is_flash = 0 < _seconds(cue.end) - _seconds(cue.start) <= _FLASH
    return is_flash or not cue.lines[0].strip() or any(map(_WORD_TIME.search, cue.lines))


def _seconds(time: str) -> float:
    try:
        parts = map(float, reversed(time.replace(",", ".").split(":")[-3:]))
        return sum(part * 60**place for place, part in enumerate(parts))
    except ValueError:
        return math.nan


def _repeated(before: list[str], lines: list[str]) -> int:
    """How many of a cue's first lines the last cue ended with. One with words' times is new."""
    for count in range(min(len(before), len(lines), _MAX_SCROLLED_LINES), 0, -1):
        opening = lines[:count]
        if list(map(_plain, opening)) == before[-count:]:
            if not any(map(_WORD_TIME.search, opening)):
                return count
    return 0

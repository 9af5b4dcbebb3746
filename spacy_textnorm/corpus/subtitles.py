"""SubRip and WebVTT: a record for each cue, without its styling."""

import re
from collections.abc import Iterable, Iterator
from html import unescape

from .lines import paragraphs
from .records import Item, Record, Reject, undecodable

_TIMES = re.compile(r"\s*(\d[\d:,.]+)\s*-->\s*(\d[\d:,.]+)")
_STYLING = re.compile(
    r"</?(?:[biucv]|font|ruby|rt|lang)(?:[ .][^<>]{0,200})?>|<[\d:.]{5,12}>|\{\\[^{}]{0,200}\}",
    re.IGNORECASE,
)
_NO_CUE = re.compile(r"(WEBVTT|NOTE|STYLE|REGION)\b")


def read_subtitles(lines: Iterable[str], source: str) -> Iterator[Item]:
    is_web = False
    for first, block in paragraphs(lines, source):
        is_web |= block[0].startswith("WEBVTT")
        timings = [(at, found) for at, found in enumerate(map(_TIMES.match, block)) if found]
        if (not timings or timings[0][0] > 1) and not (is_web and _NO_CUE.match(block[0])):
            yield Reject(source, first, "a cue must open with its times", "\n".join(block))
            continue
        # Where the empty line between two cues is missing, the second's number follows the first.
        ends = [at - block[at - 1].strip().isdecimal() for at, _ in timings[1:]]
        for (at, times), end in zip(timings, [*ends, len(block)]):
            text = _STYLING.sub("", "\n".join(block[at + 1 : end])).strip()
            text = unescape(text) if is_web else text
            fields = {"start": times[1], "end": times[2], "text": text}
            line = first + at + 1
            yield undecodable(text, source, line) or Record(text, source, line, fields=fields)

"""Plain text: in pieces that end with a paragraph or a sentence, or a record to each line."""

import re
from collections.abc import Iterable, Iterator

from ...core.io.encoding import UNDECODABLE
from ...core.sentences.splitter import SentenceSplitter
from ..records import MAX_RECORD_LENGTH, Record, Reject, too_long, undecodable

PIECE = 100_000  # characters
_LAST_BLANK_LINE = re.compile(r"(?s).*\n[ \t\r]*\n")
_LAST_SPACE = re.compile(r"(?s).*\s")


def read_plain(blocks: Iterable[str], source: str, needs_break: bool) -> Iterator[Record | Reject]:
    """Pieces that together are the whole text. A short text is one piece."""
    line, offset = 1, 0
    for piece, is_last in _pieces(blocks):
        end = offset + len(piece)
        # Bad bytes cost their line, and not the whole piece.
        is_bad = undecodable(piece, source, line)
        for part in (
            re.split(r"(?m)^([^\n\ud800-\udfff]*[\ud800-\udfff].*\n?)", piece)
            if is_bad
            else [piece]
        ):
            if part or (not offset and not is_bad):
                is_final = needs_break and is_last and offset + len(part) == end
                record = Record(part, source, line, offset, needs_break=is_final)
                yield (is_bad and undecodable(part, source, line)) or record
            line, offset = line + part.count("\n"), offset + len(part)


def _pieces(blocks: Iterable[str]) -> Iterator[tuple[str, bool]]:
    """Each piece, and whether it is the last."""
    held = ""
    for block in blocks:
        held += block
        while len(held) > PIECE:
            cut = _cut(held[:PIECE])
            yield held[:cut], False
            held = held[cut:]
    yield held, True


def _cut(text: str) -> int:
    half = len(text) // 2
    if paragraph := _LAST_BLANK_LINE.match(text, half):
        return paragraph.end()
    spans = SentenceSplitter(punctuation_only=True).spans(UNDECODABLE.sub("?", text))
    if len(spans) > 2 and spans[-2][0] > half // 2:  # the last may be an artefact of the cut
        return spans[-2][0]
    space = _LAST_SPACE.match(text, half)
    return space.end() if space else len(text)


def read_lines(lines: Iterable[str], source: str, first: int = 1) -> Iterator[Record | Reject]:
    for number, line in enumerate(lines, first):
        if len(line) > MAX_RECORD_LENGTH:
            yield too_long(source, number, line)
        else:
            yield undecodable(line, source, number) or Record(line.rstrip("\r\n"), source, number)

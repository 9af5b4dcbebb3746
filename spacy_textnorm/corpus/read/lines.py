"""A stream of bytes as clean text, and as lines."""

import re
from collections.abc import Iterable, Iterator
from itertools import chain

from ...core.io.encoding import decode_blocks
from ...core.io.files import tidied
from ..records import MAX_RECORD_LENGTH, ReadOptions, too_long

_LINE = re.compile(r"[^\r\n]*(?:\r\n?|\n)|[^\r\n]+")


def text_blocks(blocks: Iterable[bytes], name: str, options: ReadOptions) -> Iterator[str]:
    """Decoded text, never cut inside a line ending or before an accent."""
    held = ""
    for block in decode_blocks(blocks, name, options.encoding, ", or give --encoding"):
        block = held + block
        cut = len(block) - 1
        while cut > max(0, len(block) - 100) and not (block[cut] < "\u0300" and block[cut] != "\n"):
            cut -= 1
        held = block[max(cut, 0) :]
        yield cleaned(block[: max(cut, 0)], options)
    yield cleaned(held, options)


def cleaned(text: str, options: ReadOptions) -> str:
    return text if options.verbatim else tidied(text)


def split_lines(blocks: Iterable[str]) -> Iterator[str]:
    """Lines with their endings.

    One that passes the limit is given at once, and its rest skipped.
    """
    parts: list[str] = []
    size = 0
    for block in blocks:
        for piece in _LINE.findall(block):
            is_whole, was_given = piece[-1] in "\r\n", size > MAX_RECORD_LENGTH
            size += len(piece)
            if not was_given:
                parts.append(piece)
                if is_whole or size > MAX_RECORD_LENGTH:
                    yield "".join(parts)
                    parts = []
            if is_whole:
                size = 0
    if parts:
        yield "".join(parts)


def paragraphs(
    lines: Iterable[str], source: str, is_ended_by_spaces: bool = True
) -> Iterator[tuple[int, list[str]]]:
    """The runs of lines between empty ones, each with the number of its first.

    A line of spaces never opens a run, and unless `is_ended_by_spaces` it does not end one.
    """
    block: list[str] = []
    size = 0
    for number, line in enumerate(chain(lines, [""]), 1):
        blank = " \t" if is_ended_by_spaces or not block else ""
        if line.strip(blank + "\r\n\ufeff\x1a"):
            block.append(line.rstrip("\r\n").lstrip("\ufeff"))
            if (size := size + len(line)) > MAX_RECORD_LENGTH:
                raise ValueError(str(too_long(source, number, line)))
        elif block:
            yield number - len(block), block
            block, size = [], 0

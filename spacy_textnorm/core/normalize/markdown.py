"""Converts Markdown to text. Code and link texts stay, and HTML is left for `strip_html`."""

import re
from collections.abc import Iterator

from ..edits import Edit
from ..prose.commonmark import PartKind, parts

_LINE = re.compile(r"[^\r\n]+")


def strip_markdown(text: str) -> Iterator[Edit]:
    """Line breaks are kept. The cells of a table row are separated by a space."""
    at, is_new_cell = 0, False
    for start, end, kind in parts(text):
        if start == end:
            is_new_cell = kind is PartKind.CELL_END
            continue
        if is_new_cell and _LINE.fullmatch(text, at, start):
            yield at, start, " "
        elif at < start:
            yield from _without_marks(text, at, start)
        if kind is PartKind.ADDRESS:
            yield start, end, ""
        at, is_new_cell = end, False
    yield from _without_marks(text, at, len(text))


def _without_marks(text: str, start: int, end: int) -> Iterator[Edit]:
    for line in _LINE.finditer(text, start, end):
        if not line[0].isspace():
            yield *line.span(), ""

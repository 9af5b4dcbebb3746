"""Extracts the prose of a Jupyter notebook, which is in the Markdown cells of its JSON."""

import json
import json.scanner
import re
from collections.abc import Iterator
from typing import Any

from ..edits import Edit
from .extract import BREAK, CODE, Prose, Span
from .markdown import read_markdown

_ESCAPE = re.compile(r"\\(?:u[0-9a-fA-F]{4}|.)")


class _String(str):
    """A JSON string, with the span between its quotes."""

    span: Span


def read_notebook(prose: Prose) -> Prose:
    text, edits, cells = prose.text, [], []
    at = length = 0  # offsets in the notebook, and in the extracted Markdown
    for lines in _markdown_cells(text):
        first = length = length + len(BREAK)
        for number, (start, end) in enumerate(lines):
            escapes = list(_escapes(text, start, end))
            edits += [(at, start, "" if number else BREAK), *escapes]
            at, length = end, length + end - start - sum(b - a - 1 for a, b, _ in escapes)
        cells.append((first, length))
    markdown = prose.edited([*edits, (at, len(text), "")])
    return read_markdown(markdown, cells) if cells else markdown


def _escapes(text: str, start: int, end: int) -> Iterator[Edit]:
    for escape in _ESCAPE.finditer(text, start, end):
        character = json.loads(f'"{escape[0]}"')
        yield *escape.span(), CODE if "\ud800" <= character <= "\udfff" else character


def _markdown_cells(text: str) -> list[list[Span]]:
    """Returns the spans of each Markdown cell's strings, by hooking the standard JSON decoder."""
    cells = []

    def parse_string(source: str, start: int, strict: bool) -> tuple[str, int]:
        value, end = scan_string(source, start, strict)
        string = _String(value)
        string.span = start, end - 1
        return string, end

    def note_cell(item: dict[str, Any]) -> None:
        source = item.get("source") if item.get("cell_type") == "markdown" else None
        lines = source if isinstance(source, list) else [source]
        if spans := [line.span for line in lines if isinstance(line, _String)]:
            cells.append(spans)

    decoder: Any = json.JSONDecoder(object_hook=note_cell)
    scan_string, decoder.parse_string = decoder.parse_string, parse_string
    decoder.scan_once = json.scanner.py_make_scanner(decoder)  # type: ignore[attr-defined]
    try:
        decoder.decode(text if text.strip() else "{}")
    except (ValueError, RecursionError) as error:
        raise ValueError(f"it is no notebook, since its JSON cannot be read: {error}") from None
    return cells

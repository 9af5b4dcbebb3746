"""The one reader behind every command: paths and options in, records out."""

import re
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import nullcontext
from dataclasses import replace
from itertools import chain
from pathlib import Path
from typing import Any

from ..core.encoding import checked_encoding, refuse_binary
from ..core.files import format_name, read_blocks
from ..core.normalize.markup import html_to_text
from ..core.options import choice
from .inputs import STDIN
from .jsonl import read_jsonl
from .lines import split_lines, text_blocks
from .plain import read_lines, read_plain
from .records import INPUT_FORMATS, LONGEST_RECORD, ReadOptions, Record, Reject
from .tables import read_delimited, read_workbook

_BY_SUFFIX = {
    **dict.fromkeys((".jsonl", ".ndjson", ".json"), "jsonl"),
    **dict.fromkeys((".html", ".htm", ".xhtml"), "html"),
    **dict.fromkeys((".xlsx", ".xlsm"), "xlsx"),
    **dict.fromkeys((".tsv", ".tab"), "tsv"),
    ".csv": "csv",
}
_CHARSET = re.compile(rb"<meta[^>]{0,200}charset\s*=\s*[\"']?([\w-]+)", re.I)
_LONGEST_PAGE = 5 * LONGEST_RECORD


def format_of(name: str, options: ReadOptions) -> str:
    if options.input_format is not None:
        return choice("--input-format", options.input_format, INPUT_FORMATS)
    suffix = Path(format_name(name)).suffix
    implied = "jsonl" if options.field else "csv" if options.column else "text"
    return _BY_SUFFIX.get(suffix, implied)


def read_files(
    files: Iterable[str], options: ReadOptions, advance: Callable[[int], Any] | None = None
) -> Iterator[Record | Reject]:
    """Every record. A file that cannot be read at all is one Reject. `advance` is told of bytes."""
    if options.encoding is not None:
        checked_encoding(options.encoding)
    for name in files:
        source = "<stdin>" if name == STDIN else name
        kind = format_of(name, options)
        with nullcontext(sys.stdin.buffer) if name == STDIN else open(name, "rb") as file:
            try:
                counted: Any = _Counted(file, advance) if advance else file
                blocks = read_blocks(counted, source)
                yield from read_stream(blocks, source, kind, options)
            except ValueError as error:
                yield Reject(source, 0, str(error), "")


def read_stream(
    blocks: Iterator[bytes], source: str, kind: str, options: ReadOptions
) -> Iterator[Record | Reject]:
    head = next(blocks, b"")
    blocks = chain([head], blocks)
    if head.startswith(b"PK\x03\x04") and (kind == "xlsx" or b"xl/" in head):
        return read_workbook(blocks, source, options)
    if kind == "xlsx":
        refuse_binary(head, source)
        raise ValueError(f"{source} is not an xlsx file: say what it is with --input-format")
    if kind == "html":
        return _read_page(blocks, head, source, options)
    text = text_blocks(blocks, source, options)
    if kind == "text":
        return read_plain(text, source)
    if kind == "lines":
        return read_lines(split_lines(text), source)
    if kind == "jsonl":
        return read_jsonl(split_lines(text), source, options)
    return read_delimited(split_lines(text), source, options, "\t" if kind == "tsv" else ",")


def _read_page(
    blocks: Iterator[bytes], head: bytes, source: str, options: ReadOptions
) -> Iterator[Record | Reject]:
    declared = _CHARSET.search(head)
    # A page that says UTF-8 or Latin-1 is often the other, so those are detected, not trusted.
    if declared and not re.match(rb"(?i)utf|.*(8859-1|1252|ascii|latin-?1)$", declared[1]):
        options = replace(options, encoding=options.encoding or declared[1].decode())
    page = ""
    for block in text_blocks(blocks, source, options):
        page += block
        if len(page) > _LONGEST_PAGE:
            raise ValueError(f"{source} is longer than the limit of {_LONGEST_PAGE:,} characters")
    return read_plain([html_to_text(page)], source)


class _Counted:
    def __init__(self, file: Any, advance: Callable[[int], Any]) -> None:
        self._file, self._advance = file, advance

    def read(self, size: int = -1) -> bytes:
        data = self._file.read(size)
        self._advance(len(data))
        return data


def strictly(items: Iterable[Record | Reject]) -> Iterator[Record]:
    """The records, with the first bad one as an error."""
    for item in items:
        if isinstance(item, Reject):
            raise ValueError(str(item))
        yield item

"""CSV, TSV and xlsx: finding the header, and a record for each row under it."""

import csv
import datetime
import io
import re
import zipfile
from collections import deque
from collections.abc import Iterable, Iterator
from itertools import chain, islice
from typing import Any, NamedTuple

from .lines import cleaned
from .records import LONGEST_RECORD, ReadOptions, Record, Reject, too_long, undecodable

_DELIMITERS = ",;\t|"
_HEAD = 50  # rows in which the header is looked for
_LARGEST_WORKBOOK = 2**31  # bytes, unpacked


class _Row(NamedTuple):
    line: int
    cells: list[str]
    raw: str


def read_delimited(
    lines: Iterator[str], source: str, options: ReadOptions, usual: str
) -> Iterator[Record | Reject]:
    csv.field_size_limit(max(LONGEST_RECORD, csv.field_size_limit()))
    head = list(islice(lines, 4 * _HEAD))
    delimiter = options.delimiter and options.delimiter.replace("\\t", "\t")
    if delimiter and (len(delimiter) != 1 or delimiter in '"\r\n'):
        raise ValueError(f"--delimiter must be one character, not {options.delimiter!r}")
    if head and (declared := re.fullmatch(r'"?sep=(.)"?\r?\n', head[0])):  # Excel's own hint
        head[0], delimiter = "\n", delimiter or declared[1]

    def fit(mark: str) -> tuple[bool, int, bool]:
        rows = [row for row in _rows(iter(head), source, mark) if isinstance(row, _Row)]
        at = _header_row(rows, options)
        return at is not None, len(rows[at or 0].cells) if rows else 0, mark == usual

    rows = _rows(chain(head, lines), source, delimiter or max(_DELIMITERS, key=fit))
    return _records(rows, source, options)


def _rows(lines: Iterator[str], source: str, delimiter: str) -> Iterator[_Row | Reject]:
    """A row that does not parse costs one line: those that its open quote swallowed are reread."""
    again: deque[str] = deque()
    taken: list[str] = []

    def feed() -> Iterator[str]:
        size = 0
        while line := again.popleft() if again else next(lines, ""):
            taken.append(line)
            size = len(line) + (size if len(taken) > 1 else 0)
            if size > LONGEST_RECORD:
                raise csv.Error("field larger than the limit")
            yield line

    number, reader = 1, None
    while True:
        reader = reader or csv.reader(
            feed(), delimiter=delimiter, strict=True, skipinitialspace=True
        )
        try:
            cells = next(reader, None)
        except csv.Error as error:
            again.extendleft(reversed(taken[1:]))
            del taken[1:]
            reader, cells = None, taken[0].rstrip("\r\n").split(delimiter)
            if len(taken[0]) > LONGEST_RECORD:
                yield too_long(source, number, taken[0])
                cells = []
            elif delimiter != "\t":  # TSV is often written with no quoting at all
                cause = f"a quote is not closed, or not doubled inside its cell ({error})"
                yield Reject(source, number, cause, taken[0])
                cells = []
        if cells is None:
            return
        if any(cell.strip() for cell in cells):
            raw = "".join(taken)
            yield undecodable(raw, source, number) or _Row(number, cells, raw)
        number += len(taken)
        taken.clear()


def _key(name: str) -> str:
    return " ".join(name.strip("\ufeff\u200b").replace("_", " ").casefold().split())


def _header_row(rows: list[_Row], options: ReadOptions) -> int | None:
    """The first row that names the column, unless it is a title above a wider one that does."""
    if not options.header:
        return None
    wanted = _key(options.column or "text")
    named = [i for i, row in enumerate(rows[:_HEAD]) if wanted in map(_key, row.cells)]
    wide = [i for i in named if sum(map(bool, rows[i].cells)) > 1]
    return next(iter(wide or named), None)


def _records(
    rows: Iterator[_Row | Reject], source: str, options: ReadOptions
) -> Iterator[Record | Reject]:
    head = list(islice(rows, _HEAD))
    good = [row for row in head if isinstance(row, _Row)]
    if not good:
        yield from (row for row in chain(head, rows) if isinstance(row, Reject))
        return
    top, names, column = _layout(good, source, options)
    for row in chain(head, rows):
        if row.line <= top:
            continue
        if isinstance(row, Reject):
            yield row
        elif any(cell.strip() for cell in row.cells[len(names) :]):
            cause = f"the row has {len(row.cells)} cells, and the header has {len(names)}"
            yield Reject(
                source, row.line, f"{cause}: check its quotes, or give --delimiter", row.raw
            )
        else:
            cells = row.cells + [""] * (len(names) - len(row.cells))
            fields = {name: cell for name, cell in zip(names, cells) if name or cell}
            yield Record(cells[column], source, row.line, fields=fields)


def _layout(rows: list[_Row], source: str, options: ReadOptions) -> tuple[int, list[str], int]:
    """The header's line, the columns' names, and the number of the column that holds the text."""
    width = max(len(row.cells) for row in rows)
    if not options.header:
        number = options.column or "1"
        if not number.isdecimal() or not 0 < int(number) <= width:
            raise ValueError(f"{source}: with --no-header, --column is a number from 1 to {width}")
        return 0, [f"column {i + 1}" for i in range(width)], int(number) - 1
    at = _header_row(rows, options)
    if at is None:
        likeliest = max(rows, key=lambda row: sum(map(bool, row.cells)))
        listed = ", ".join(repr(cell[:30]) for cell in likeliest.cells[:12] if cell)
        raise ValueError(
            f"{source}:{likeliest.line}: no column {options.column or 'text'!r} (the columns are "
            f"{listed}): name one with --column, or give --no-header and its number"
        )
    header = [cell.strip() for cell in rows[at].cells]
    wanted = options.column or "text"
    found = [i for i, name in enumerate(header) if _key(name) == _key(wanted)]
    found = [i for i in found if header[i] == wanted] or found
    if len(found) > 1:
        raise ValueError(
            f"{source}:{rows[at].line}: {len(found)} columns are called {wanted!r}: "
            "rename one, or give --no-header and a number with --column"
        )
    names: dict[str, None] = {}
    for i, name in enumerate(header, 1):
        names[f"{name} column {i}".strip() if not name or name in names else name] = None
    return rows[at].line, list(names), found[0]


def read_workbook(
    blocks: Iterable[bytes], source: str, options: ReadOptions
) -> Iterator[Record | Reject]:
    try:
        import openpyxl
    except ImportError:
        raise ValueError(f"{source} is an Excel file: install the xlsx extra to read it") from None
    data = io.BytesIO(b"".join(blocks))
    try:
        if sum(part.file_size for part in zipfile.ZipFile(data).infolist()) > _LARGEST_WORKBOOK:
            raise ValueError("it unpacks to more than the limit of 2 GB")
        book = openpyxl.load_workbook(data, read_only=True, data_only=True)
    except Exception as error:  # openpyxl raises whatever its parsers do
        raise ValueError(f"{source} cannot be read as an xlsx file: {error}") from None
    sheets = [
        sheet
        for sheet in book.worksheets
        if _key(options.sheet or sheet.title) == _key(sheet.title)
    ]
    if len(sheets) > 1:
        heads = (
            (sheet, list(islice(_sheet_rows(sheet, source, options), _HEAD))) for sheet in sheets
        )
        filled = [(sheet, rows) for sheet, rows in heads if rows] or [(sheets[0], [])]
        named = [sheet for sheet, rows in filled if _header_row(rows, options) is not None]
        sheets = named or [sheet for sheet, _ in filled]
    if len(sheets) != 1:
        listed = ", ".join(map(repr, book.sheetnames))
        raise ValueError(f"{source} has the sheets {listed}: name one with --sheet")
    return _records(_sheet_rows(sheets[0], source, options), source, options)


def _sheet_rows(sheet: Any, source: str, options: ReadOptions) -> Iterator[_Row]:
    sheet.reset_dimensions()  # some writers state too few rows
    try:
        for number, values in enumerate(sheet.iter_rows(values_only=True), 1):
            cells = [cleaned(_cell_text(value), options) for value in values]
            if any(cell.strip() for cell in cells):
                yield _Row(number, cells, "\t".join(cells))
    except (SyntaxError, zipfile.BadZipFile, LookupError) as error:
        raise ValueError(f"{source}: the sheet {sheet.title!r} is damaged: {error}") from None


def _cell_text(value: Any) -> str:
    if isinstance(value, datetime.datetime) and value.time() == datetime.time():
        value = value.date()
    return "" if value is None else str(value).replace("_x000D_", "\r")

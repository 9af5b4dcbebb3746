"""A record for each row under a table's header."""

import re
from collections.abc import Iterator
from itertools import chain, islice
from typing import NamedTuple

from ...notices import Notify
from ...records import Item, ReadOptions, Record, Reject
from ..fields import key_of
from .dialects import Row
from .headers import HEAD, filled, has_plain_titles, header_row, is_set_apart, reach
from .quoting import usual_width

_MAX_WARNINGS = 5  # on short rows, in one file
_QUOTED = re.compile(r'"(?:[^"\\]|\\.)*"', re.DOTALL)
_UNQUOTED_BY_R = re.compile(r"(?:NA|NaN|Inf|TRUE|FALSE|e|[\W\d])*")


class TableLayout(NamedTuple):
    top: int  # the header's line, or 0
    names: list[str]
    column: int  # the one with the text
    least: int  # cells in a row that is not too short


def table_records(
    rows: Iterator[Row | Reject],
    source: str,
    options: ReadOptions,
    notify: Notify,
    may_be_ragged: bool = False,
    is_workbook: bool = False,
) -> Iterator[Item]:
    """A cell beyond the last column is a note in a workbook, and elsewhere a sign of bad quoting.

    A short row is filled up, as pandas does. That gives a warning, except in a workbook, which
    stores no empty cells. With no header and `may_be_ragged`, the widest row sets the last column,
    not the usual one.
    """
    head = list(islice(rows, HEAD))
    good = [row for row in head if isinstance(row, Row)]
    if not good:
        yield from (row for row in chain(head, rows) if isinstance(row, Reject))
        return
    top, names, column, least = (
        _named(good, source, options, notify)
        if options.header
        else _numbered(good, source, options, may_be_ragged)
    )
    short = 0
    for row in chain(head, rows):
        if row.line <= top:
            continue
        if isinstance(row, Reject):
            yield row
            continue
        if len(row.cells) < least and not is_workbook and (short := short + 1) <= _MAX_WARNINGS:
            notify(f"{source}:{row.line}: {_widths(row, least)}: the rest are taken as empty")
        cells = row.cells + [""] * (len(names) - len(row.cells))
        beyond = enumerate(cells[len(names) :], len(names) + 1)
        notes = {f"column {number}": cell for number, cell in beyond if cell.strip()}
        if notes and not is_workbook:
            cause = f"{_widths(row, len(names))}: check its quotes, or --delimiter"
            yield Reject(source, row.line, cause, row.raw)
        elif column in row.uncomputed:
            cause = "the cell is a formula with no stored value: save the workbook in a spreadsheet"
            yield Reject(source, row.line, cause, row.raw)
        elif not notes or filled(cells[: len(names)]):
            fields = dict(zip(names, cells)) | notes
            yield Record(cells[column], source, row.line, fields=fields)
    if short > _MAX_WARNINGS:
        notify(f"{source} has {short:,} rows that are too short, in all")


def _widths(row: Row, columns: int) -> str:
    cells = len(row.cells)
    return f"the row has {cells} cell{'s' * (cells > 1)}, and the table has {columns} columns"


def _numbered(
    rows: list[Row], source: str, options: ReadOptions, may_be_ragged: bool
) -> TableLayout:
    widest, number = max(len(row.cells) for row in rows), options.field or options.column or "1"
    if not number.isdecimal() or not 0 < int(number) <= widest:
        raise ValueError(f"{source}: with --no-header, --column is a number from 1 to {widest}")
    least = max(usual_width(rows)[0], int(number))
    names = [f"column {i + 1}" for i in range(widest if may_be_ragged else least)]
    return TableLayout(0, names, int(number) - 1, least)


def _named(rows: list[Row], source: str, options: ReadOptions, notify: Notify) -> TableLayout:
    at, wanted = header_row(rows, options), options.wanted
    if at is None:
        likeliest = max(rows, key=lambda row: reach(row.cells))
        listed = ", ".join(repr(cell[:30]) for cell in likeliest.cells[:12] if cell)
        raise ValueError(
            f"{source}:{likeliest.line}: no column {wanted!r} (the columns are "
            f"{listed}): name one with --column, or give --no-header and its number"
        )
    if not has_plain_titles(rows, at) and not is_set_apart(rows, at):
        notify(
            f"{source}:{rows[at].line}: this is taken as the header, and what is above as titles"
        )
    header = [""] * _has_row_names(rows[at:]) + [cell.strip() for cell in rows[at].cells]
    found = [i for i, name in enumerate(header) if key_of(name) == key_of(wanted)]
    found = [i for i in found if header[i] == wanted] or found
    if len(found) > 1:
        raise ValueError(
            f"{source}:{rows[at].line}: {len(found)} columns are called {wanted!r}: "
            "rename one, or give --no-header and a number with --column"
        )
    names: dict[str, None] = {}
    for i, name in enumerate(header, 1):
        names[f"{name} column {i}".strip() if not name or name in names else name] = None
    return TableLayout(rows[at].line, list(names), found[0], reach(header))


def _has_row_names(rows: list[Row]) -> bool:
    """R's write.table quotes all text, and opens each row with a name that the header lacks."""
    header, *body = rows
    return (
        {len(row.cells) for row in body} == {len(header.cells) + 1}
        and len({row.cells[0] for row in body}) == len(body)
        and any(row.cells[-1] for row in body)
        and all(row.raw.startswith('"') for row in rows)
        and all(_UNQUOTED_BY_R.fullmatch(_QUOTED.sub("", row.raw)) for row in rows)
    )

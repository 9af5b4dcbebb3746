"""A table's header, and a record for each row under it."""

from collections import Counter
from collections.abc import Iterator
from itertools import chain, islice

from .dialects import Row
from .fields import key_of
from .records import Item, ReadOptions, Record, Reject

HEAD = 50  # rows in which the header is looked for


def header_row(rows: list[Row], options: ReadOptions) -> int | None:
    """The row that names the column, if only titles stand above it.

    So a data cell that says "text" is no header. Of a title "Text" and a wider row, the row is.
    """
    wanted = key_of(options.wanted)
    named = [
        at
        for at, row in enumerate(rows[:HEAD] if options.header else ())
        if wanted in map(key_of, row.cells) and _has_only_titles_above(rows, at)
    ]
    return next((at for at in named if _filled(rows[at].cells) > 1), named[0] if named else None)


def _has_only_titles_above(rows: list[Row], at: int) -> bool:
    if at == 0:
        return True
    width = _reach(rows[at].cells)
    if width == 1:  # in one column, only an empty line sets a title apart
        return at == 1 and rows[at].line > rows[0].line + 1
    below = rows[at + 1 : at + HEAD]
    if 2 * sum(len(row.cells) > 1 for row in below) < len(below):
        return False
    above = [row.cells[:width] for row in rows[:at]]
    return all(_reach(cells) < width or _filled(cells) == 1 for cells in above)


def _filled(cells: list[str]) -> int:
    return sum(bool(cell.strip()) for cell in cells)


def _reach(cells: list[str]) -> int:
    return max((number for number, cell in enumerate(cells, 1) if cell.strip()), default=0)


def table_records(
    rows: Iterator[Row | Reject],
    source: str,
    options: ReadOptions,
    may_be_ragged: bool = False,
    may_have_notes: bool = False,
) -> Iterator[Item]:
    """A cell beyond the last column is a note in a workbook, and elsewhere a sign of bad quoting.

    With no header and `may_be_ragged`, the widest row sets the last column, not the usual one.
    """
    head = list(islice(rows, HEAD))
    good = [row for row in head if isinstance(row, Row)]
    if not good:
        yield from (row for row in chain(head, rows) if isinstance(row, Reject))
        return
    top, names, column = (
        _named(good, source, options)
        if options.header
        else _numbered(good, source, options, may_be_ragged)
    )
    for row in chain(head, rows):
        if row.line <= top:
            continue
        if isinstance(row, Reject):
            yield row
            continue
        cells = row.cells + [""] * (len(names) - len(row.cells))
        beyond = enumerate(cells[len(names) :], len(names) + 1)
        notes = {f"column {number}": cell for number, cell in beyond if cell.strip()}
        if notes and not may_have_notes:
            cause = f"the row has {len(row.cells)} cells, and the table has {len(names)} columns"
            yield Reject(source, row.line, f"{cause}: check its quotes, or --delimiter", row.raw)
        elif column in row.uncomputed:
            cause = "the cell is a formula with no stored value: save the workbook in a spreadsheet"
            yield Reject(source, row.line, cause, row.raw)
        elif not notes or _filled(cells[: len(names)]):
            fields = dict(zip(names, cells)) | notes
            yield Record(cells[column], source, row.line, fields=fields)


Layout = tuple[int, list[str], int]  # the header's line, the columns' names, and the text's column


def _numbered(rows: list[Row], source: str, options: ReadOptions, may_be_ragged: bool) -> Layout:
    widths = Counter(len(row.cells) for row in rows)
    number = options.field or options.column or "1"
    if not number.isdecimal() or not 0 < int(number) <= max(widths):
        raise ValueError(
            f"{source}: with --no-header, --column is a number from 1 to {max(widths)}"
        )
    width = max(widths) if may_be_ragged else max(widths.most_common(1)[0][0], int(number))
    return 0, [f"column {i + 1}" for i in range(width)], int(number) - 1


def _named(rows: list[Row], source: str, options: ReadOptions) -> Layout:
    at, wanted = header_row(rows, options), options.wanted
    if at is None:
        likeliest = max(rows, key=lambda row: _reach(row.cells))
        listed = ", ".join(repr(cell[:30]) for cell in likeliest.cells[:12] if cell)
        raise ValueError(
            f"{source}:{likeliest.line}: no column {wanted!r} (the columns are "
            f"{listed}): name one with --column, or give --no-header and its number"
        )
    header = [cell.strip() for cell in rows[at].cells]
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
    return rows[at].line, list(names), found[0]

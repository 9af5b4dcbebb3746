"""Which row of a table is its header, when titles may stand above it."""

import re
from itertools import pairwise

from ...records import ReadOptions
from ..fields import key_of
from .dialects import Row

HEAD = 50  # rows in which the header is looked for
# What a data cell may hold, and a column's name hardly ever does: 7, -1.5%, 2024-03-01, 9:30.
_FIGURE = re.compile(r"\s*[-+$€£]?\d[\d.,:/T -]*%?\s*")
_MISSING = {"na", "n/a", "nan", "null", "none", "-", "?"}


def header_row(rows: list[Row], options: ReadOptions) -> int | None:
    """The row that names the column, if only titles stand above it.

    So a data cell that says "text" is no header. Of a title "Text" and a wider row, the row is.
    """
    wanted = key_of(options.wanted)
    named = [
        at
        for at, row in enumerate(rows[:HEAD] if options.header else ())
        if wanted in map(key_of, row.cells)
    ]
    found = [at for at in named if has_plain_titles(rows, at)]
    found = found or [at for at in named[:1] if _looks_like_header(rows, at, options)]
    return next((at for at in found if filled(rows[at].cells) > 1), found[0] if found else None)


def has_plain_titles(rows: list[Row], at: int) -> bool:
    """Whether every row above this one is plainly a title: narrower, or of a single cell."""
    if at == 0:
        return True
    width = reach(rows[at].cells)
    if width == 1:  # in one column, only an empty line sets a title apart
        return at == 1 and rows[at].line > rows[0].line + 1
    above = [row.cells[:width] for row in rows[:at]]
    is_narrow = all(reach(cells) < width or filled(cells) == 1 for cells in above)
    return is_narrow and _heads_a_table(rows, at)


def _heads_a_table(rows: list[Row], at: int) -> bool:
    below = rows[at + 1 : at + HEAD]
    return reach(rows[at].cells) == 1 or 2 * sum(len(row.cells) > 1 for row in below) >= len(below)


def is_set_apart(rows: list[Row], at: int) -> bool:
    """Whether an empty line stands above this row, in a file that is not double-spaced."""
    gaps = [b.line - a.line > max(1, a.raw.count("\n")) for a, b in pairwise(rows[: at + 2])]
    return gaps[at - 1] and not any(gaps[at:])


def _looks_like_header(rows: list[Row], at: int, options: ReadOptions) -> bool:
    """Whether a row is the header, when the one above it is as wide and may be only a title.

    It is the header in `Survey,2024` / `id,text` / `1,Hi`, and data in `id,kind` / `1,text`.
    """
    names, wanted = rows[at].cells, key_of(options.wanted)
    columns = [
        [cell for row in rows[at + 1 : at + HEAD] for cell in row.cells[i : i + 1] if cell.strip()]
        for i in range(len(names))
    ]
    texts = columns[list(map(key_of, names)).index(wanted)]
    if not texts or wanted in map(key_of, texts) or not _heads_a_table(rows, at):
        return False
    heads_prose = 2 * sum(" " in text.strip() for text in texts) >= len(texts)
    if any(_FIGURE.fullmatch(name) or key_of(name) in _MISSING for name in names):
        return heads_prose and is_set_apart(rows, at)  # years may be names
    heads_figures = any(
        name.strip() and cells and all(map(_FIGURE.fullmatch, cells))
        for name, cells in zip(names, columns)
    )
    is_dated = any(map(_FIGURE.fullmatch, rows[0].cells))
    is_named_by_user = wanted != key_of(ReadOptions().wanted)
    return heads_prose or heads_figures or is_dated or is_named_by_user or is_set_apart(rows, at)


def filled(cells: list[str]) -> int:
    return sum(bool(cell.strip()) for cell in cells)


def reach(cells: list[str]) -> int:
    """The number of the last cell that is not blank."""
    return max((number for number, cell in enumerate(cells, 1) if cell.strip()), default=0)

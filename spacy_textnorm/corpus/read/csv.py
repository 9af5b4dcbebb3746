"""Reads CSV and TSV. The file's name decides the delimiter, unless the content refutes it."""

import re
from collections.abc import Iterator
from itertools import chain, islice

from ..notices import Notify
from ..records import Item, ReadOptions
from .tables.dialects import Dialect, Row
from .tables.headers import header_row
from .tables.layout import table_records
from .tables.quoting import read_rows, usual_width

_DELIMITERS = ",;|\t"  # in a tie the first is taken: a tab is likelier to be in a cell
_SAMPLE = 200  # lines
_EVEN = 0.9  # the share of rows that must be equally wide
Samples = dict[str, list[Row]]  # the first rows, as each delimiter cuts them


def read_csv(
    lines: Iterator[str], source: str, options: ReadOptions, usual: str, notify: Notify
) -> Iterator[Item]:
    """`usual` is the delimiter that the file's name implies."""
    head = list(islice(lines, _SAMPLE))
    given = options.delimiter and options.delimiter.replace("\\t", "\t")
    if given and (len(given) != 1 or given in '"\r\n'):
        raise ValueError(f"--delimiter must be one character, not {options.delimiter!r}")
    if head and (declared := re.fullmatch(r'"?sep=(.)"?\r?\n', head[0])):  # Excel's own hint
        head[0], given = "\n", given or declared[1]

    def sample(delimiter: str, is_spaced: bool = False) -> list[Row]:
        rows = read_rows(iter(head), source, Dialect(delimiter, is_spaced, options.quoting))
        return [row for row in rows if isinstance(row, Row)]

    samples = {delimiter: sample(delimiter) for delimiter in given or _DELIMITERS}
    if given or options.header:
        delimiter = max(samples, key=lambda d: _fit_to_header(samples[d], options, d == usual))
    else:
        delimiter, *others = _likely_delimiters(samples, options, usual)
        for other in others[:1]:
            notify(
                f"{source} is cut at {delimiter!r}, and could as well be cut at {other!r}: "
                "say which with --delimiter"
            )
    is_spaced = delimiter not in "\t " and _is_spaced(
        samples[delimiter], sample(delimiter, is_spaced=True), options
    )
    dialect = Dialect(delimiter, is_spaced, options.quoting)
    rows = read_rows(chain(head, lines), source, dialect, notify)
    return table_records(rows, source, options, notify, may_be_ragged=delimiter == "\t")


def _fit_to_header(rows: list[Row], options: ReadOptions, is_usual: bool) -> tuple[int, ...]:
    """How well a delimiter explains a file, as something to compare."""
    at = header_row(rows, options)
    width = len(rows[at or 0].cells) if rows else 0
    return at is not None and width > 1, at is not None, is_usual and width > 1, width, is_usual


def _likely_delimiters(samples: Samples, options: ReadOptions, usual: str) -> list[str]:
    """For a file with no header: the best delimiter, and then any that fit it as well."""
    column = int(options.wanted) if options.wanted.isdecimal() else 1
    # In a .tsv of one column, every line may well have a comma.
    if usual == "\t" and (column == 1 or usual_width(samples["\t"])[0] > 1):
        return [usual]
    even = [delimiter for delimiter, rows in samples.items() if _is_even(rows, max(column, 2))]
    if separating := [mark for mark in even if not _is_punctuation(mark, samples[mark])]:
        return separating
    for mark in even:  # it may be punctuation, so one line is too little evidence by itself
        if mark == usual or column > 1 or len(samples[mark]) > 1:
            return [mark]
    # Some rows are too short or too long. Prose has commas, but seldom a tab on every line.
    tabbed = samples["\t"]
    return ["\t" if tabbed and all(len(row.cells) > 1 for row in tabbed) else usual]


def _is_even(rows: list[Row], least: int) -> bool:
    width, equally_wide = usual_width(rows)
    return width >= least and equally_wide >= _EVEN * len(rows)


def _is_punctuation(mark: str, rows: list[Row]) -> bool:
    """Whether every such mark could be part of a cell: "hot, fresh", or the comma of "2,5"."""
    pairs = [pair for row in rows for pair in zip(row.cells, row.cells[1:])]
    return mark != "\t" and all(
        right.startswith(" ") or (mark == "," and left[-1:].isdigit() and right[:1].isdigit())
        for left, right in pairs
    )


def _is_spaced(plain: list[Row], spaced: list[Row], options: ReadOptions) -> bool:
    """Whether the header is written "id, text", or some row needs it: `1, "a, b"`."""
    at = header_row(plain, options)
    if at is None and header_row(spaced, options) is not None:
        return True
    names = [] if at is None else plain[at].cells
    if len(names) > 1 and all(name.startswith(" ") for name in names[1:]):
        return True
    width = len(names) or usual_width(spaced)[0]
    return sum(len(r.cells) == width for r in spaced) > sum(len(r.cells) == width for r in plain)

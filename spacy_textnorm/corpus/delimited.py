"""CSV and TSV. The file's name decides the delimiter, unless the content refutes it."""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import chain, islice

from .dialects import DELIMITERS, Dialect, Row, read_rows
from .records import Item, ReadOptions
from .tables import header_row, table_records

_SAMPLE = 200  # lines
_EVEN = 0.9  # the share of rows that must be equally wide


def read_delimited(
    lines: Iterator[str], source: str, options: ReadOptions, usual: str
) -> Iterator[Item]:
    head = list(islice(lines, _SAMPLE))
    given = options.delimiter and options.delimiter.replace("\\t", "\t")
    if given and (len(given) != 1 or given in '"\r\n'):
        raise ValueError(f"--delimiter must be one character, not {options.delimiter!r}")
    if head and (declared := re.fullmatch(r'"?sep=(.)"?\r?\n', head[0])):  # Excel's own hint
        head[0], given = "\n", given or declared[1]

    def sample(dialect: Dialect) -> list[Row]:
        return [row for row in read_rows(iter(head), source, dialect) if isinstance(row, Row)]

    def fit(delimiter: str) -> tuple[int, ...]:
        return _fit(sample(Dialect(delimiter)), options, delimiter, usual)

    plain = Dialect(given or max(DELIMITERS, key=fit))
    spaced = plain._replace(is_spaced=plain.delimiter not in "\t ")
    dialect = spaced if _is_spaced(sample(plain), sample(spaced), options) else plain
    rows = read_rows(chain(head, lines), source, dialect)
    return table_records(rows, source, options, may_be_ragged=dialect.delimiter == "\t")


def _fit(rows: list[Row], options: ReadOptions, delimiter: str, usual: str) -> tuple[int, ...]:
    """How well a delimiter explains a file, as something to compare."""
    is_usual = delimiter == usual
    if options.header:
        at = header_row(rows, options)
        width = len(rows[at or 0].cells) if rows else 0
        return at is not None and width > 1, at is not None, is_usual and width > 1, width, is_usual
    width, share = _usual_width(rows)
    if delimiter == "\t" and width > 1:  # prose has commas, but no tabs
        return (3,)
    # In a .tsv of one column, every line may well have a comma.
    is_asked_for = options.wanted.isdecimal() and int(options.wanted) > 1
    is_possible = is_asked_for or (usual != "\t" and len(rows) > 1) or is_usual
    return 2 * (width > 1 and share >= _EVEN and is_possible), is_usual


def _usual_width(rows: list[Row]) -> tuple[int, float]:
    widths = Counter(len(row.cells) for row in rows).most_common(1)
    return (widths[0][0], widths[0][1] / len(rows)) if rows else (0, 0)


def _is_spaced(plain: list[Row], spaced: list[Row], options: ReadOptions) -> bool:
    """Whether the header is written "id, text", or some row needs it: `1, "a, b"`."""
    at = header_row(plain, options)
    if at is None and header_row(spaced, options) is not None:
        return True
    names = [] if at is None else plain[at].cells
    if len(names) > 1 and all(name.startswith(" ") for name in names[1:]):
        return True
    width = len(names) or _usual_width(spaced)[0]
    return sum(len(r.cells) == width for r in spaced) > sum(len(r.cells) == width for r in plain)

"""Lines of CSV or TSV as rows of cells, and whether their quote marks are quoting or text."""

import csv
import re
from collections import Counter, deque
from collections.abc import Iterable, Iterator
from itertools import chain, islice
from typing import NamedTuple

from .records import LONGEST_RECORD, Reject, too_long, undecodable

DELIMITERS = "\t,;|"
_SAMPLE, _SAMPLE_SIZE = 2000, 4_000_000  # lines and characters, from the first quote mark on


class Row(NamedTuple):
    line: int
    cells: list[str]
    raw: str
    uncomputed: frozenset[int] = frozenset()  # a workbook's formulas that have no value


class Dialect(NamedTuple):
    delimiter: str
    is_spaced: bool = False  # a space follows each delimiter, and is no part of the cell


def read_rows(lines: Iterator[str], source: str, dialect: Dialect) -> Iterator[Row | Reject]:
    """Commas and semicolons need quoting. Tabs and bars are often written without.

    Both ways read alike up to the first quote mark, so the evidence is taken from there.
    """
    csv.field_size_limit(max(LONGEST_RECORD, csv.field_size_limit()))
    if dialect.delimiter in ",;" or dialect.is_spaced:
        yield from _quoted_rows(lines, source, dialect, 1)
        return
    widths: Counter[int] = Counter()
    for number, line in enumerate(lines, 1):
        if '"' in line:
            sample = list(_limited(chain([line], lines)))
            width = widths.most_common(1)[0][0] if widths else None
            if _is_quoted(sample, dialect.delimiter, width):
                yield from _quoted_rows(chain(sample, lines), source, dialect, number)
            else:
                yield from _bare_rows(chain(sample, lines), source, dialect, number)
            return
        widths[line.count(dialect.delimiter) + 1] += bool(line.strip())
        yield from _bare_rows([line], source, dialect, number)


def _limited(lines: Iterator[str]) -> Iterator[str]:
    size = 0
    for line in islice(lines, _SAMPLE):
        yield line
        if (size := size + len(line)) > _SAMPLE_SIZE:
            return


def _is_quoted(sample: list[str], delimiter: str, width: int | None) -> bool:
    """A writer that quotes leaves no quote mark bare, and quotes for a reason or always."""
    mark = re.escape(delimiter)
    cell = re.compile(
        rf'(?:"([^"]*(?:""[^"]*)*)"(?![^{mark}\r\n])|([^{mark}\r\n]*))({mark}?)\r?\n?'
    )
    counts = Counter(line.count(delimiter) + 1 for line in sample if line.strip())
    lines_are_rows = set(counts) == {width or max(counts)} != {1}
    bare = needed = 0
    quoted, unquoted = [], []
    for found in cell.finditer("".join(sample)):
        if (inside := found[1]) is None:
            bare += '"' in found[2]
            unquoted += [found[2]] * bool(found[2])
        elif "\n" in inside or "\r" in inside or delimiter in inside:
            needed, bare = needed + (not lines_are_rows), bare + lines_are_rows
        else:
            needed += '""' in inside or not inside
            quoted.append(inside)
    if bare or needed:
        return needed > bare
    if all("," in text for text in quoted) and not any("," in text for text in unquoted):
        return True  # Excel quotes a cell with a comma, even between tabs
    # Else only a writer that quotes all text, and perhaps no number or truth value.
    return not any(" " in text for text in unquoted) and len(quoted) >= counts.total()


def _bare_rows(
    lines: Iterable[str], source: str, dialect: Dialect, first: int
) -> Iterator[Row | Reject]:
    for number, line in enumerate(lines, first):
        if len(line) > LONGEST_RECORD:
            yield too_long(source, number, line)
        elif line.replace(dialect.delimiter, "").strip():
            cells = line.rstrip("\r\n").split(dialect.delimiter)
            yield undecodable(line, source, number) or Row(number, cells, line)


def _quoted_rows(
    lines: Iterator[str], source: str, dialect: Dialect, number: int
) -> Iterator[Row | Reject]:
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

    reader = None
    while True:
        reader = reader or csv.reader(
            feed(), delimiter=dialect.delimiter, strict=True, skipinitialspace=dialect.is_spaced
        )
        try:
            if (cells := next(reader, None)) is None:
                return
        except csv.Error as error:
            again.extendleft(reversed(taken[1:]))
            del taken[1:]
            reader = None
            cause = f"a quote is not closed, or not doubled inside its cell ({error})"
            is_long = len(taken[0]) > LONGEST_RECORD
            yield (
                too_long(source, number, taken[0])
                if is_long
                else Reject(source, number, cause, taken[0])
            )
        else:
            raw = "".join(taken)
            if any(cell.strip() for cell in cells) or (len(cells) == 1 and '"' in raw):
                yield undecodable(raw, source, number) or Row(number, cells, raw)
        number += len(taken)
        taken.clear()

"""Lines of CSV or TSV as rows of cells, in a dialect that is known."""

import csv
import re
from collections.abc import Iterator
from itertools import count, islice
from typing import NamedTuple

from ...records import MAX_RECORD_LENGTH, Reject, too_long, undecodable

_TOO_LONG = "too long"  # in the place of a message of the csv module
_BACKSLASH = re.compile(r'\\(["\\])?')


class Row(NamedTuple):
    line: int
    cells: list[str]
    raw: str
    uncomputed: frozenset[int] = frozenset()  # a workbook's formulas that have no value


class Dialect(NamedTuple):
    r"""`quoting` says how a cell holds a quote mark.

    "double" is RFC 4180's "a ""b"" c". "backslash" is R's and Spark's "a \"b\" c". With "none",
    a quote mark is text like any other.
    """

    delimiter: str
    is_spaced: bool = False  # a space follows each delimiter, and is no part of the cell
    quoting: str | None = None  # None until it is worked out


class Lookahead:
    """The lines that are still to be read, so that several dialects can be tried on them."""

    def __init__(self, lines: Iterator[str]) -> None:
        self._lines = lines
        self._held: list[str] = []
        self.first = 1  # the number, in the file, of the line at index 0
        # For each dialect: the line at which a quoted cell last failed to close, and why. Any cell
        # that is open on an earlier line would fail there too, so those lines are read only once.
        self.dead_ends: dict[Dialect, tuple[int, str]] = {}

    def __getitem__(self, index: int) -> str:
        """A line with its ending, or "" past the end."""
        while index >= len(self._held):
            if not (line := next(self._lines, "")):
                return ""
            self._held.append(line)
        return self._held[index]

    def window(self, most: int, size: int) -> list[str]:
        """The next lines: `most` of them, or as many as reach `size` characters."""
        held = sum(map(len, self._held[:most]))
        for line in islice(self._lines, max(0, most - len(self._held)) if held < size else 0):
            self._held.append(line)
            if (held := held + len(line)) >= size:
                break
        return self._held[:most]

    def drop(self, lines: int) -> None:
        del self._held[:lines]
        self.first += lines


class Parse(NamedTuple):
    rows: list[Row | Reject]
    lines: int  # how many the rows took
    badly_quoted: int  # rows that break the dialect's rules


def parse(
    lines: Lookahead, window: list[str], source: str, dialect: Dialect, is_lenient: bool
) -> Parse:
    """The rows that begin in the window, which holds the next lines.

    A badly quoted row costs one line, not all that its open quote would swallow. It is rejected
    or, if `is_lenient`, cut at its delimiters.
    """
    csv.field_size_limit(max(MAX_RECORD_LENGTH, csv.field_size_limit()))
    has_quoting, has_escapes = dialect.quoting != "none", dialect.quoting == "backslash"
    rows: list[Row | Reject] = []
    at = badly_quoted = 0
    while at < len(window):
        taken, number, cells = [line := window[at]], lines.first + at, None
        if len(line) > MAX_RECORD_LENGTH:
            rows.append(too_long(source, number, line))
        elif not (has_quoting and ('"' in line or (has_escapes and "\\" in line))):
            cells = _split(line, dialect)
        else:
            try:
                cells, taken = _quoted_row(lines, at, dialect)
            except csv.Error as error:
                badly_quoted += 1
                if is_lenient:
                    cells = _split(line, dialect)
                else:
                    rows.append(Reject(source, number, _bad_quoting(error, dialect), line))
        raw = "".join(taken)
        if cells and ("".join(cells).strip() or (len(cells) == 1 and '"' in raw)):
            rows.append(undecodable(raw, source, number) or Row(number, cells, raw))
        at += len(taken)
    return Parse(rows, at, badly_quoted)


def _bad_quoting(error: csv.Error, dialect: Dialect) -> str:
    if str(error) == _TOO_LONG:
        return (
            f"a quoted cell makes the record longer than the limit of {MAX_RECORD_LENGTH:,} "
            "characters: shorten the cell or, if its closing quote is missing, add that"
        )
    escaped = "doubled" if dialect.quoting == "double" else "escaped"
    return (
        f"a quote is not closed, or not {escaped} inside its cell ({error}): "
        "fix the row, or give another --quoting"
    )


def _split(line: str, dialect: Dialect) -> list[str]:
    cells = line.rstrip("\r\n").split(dialect.delimiter)
    return [cell.lstrip(" ") for cell in cells] if dialect.is_spaced else cells


def _quoted_row(lines: Lookahead, start: int, dialect: Dialect) -> tuple[list[str], list[str]]:
    """A row's cells, and the lines that it took."""
    taken: list[str] = []
    has_escapes = dialect.quoting == "backslash"
    dead_end, fault = lines.dead_ends.get(dialect, (0, ""))

    def feed() -> Iterator[str]:
        size = 0
        for at in count(start):
            if taken and lines.first + at <= dead_end:
                raise csv.Error(fault)
            if not (line := lines[at]):
                return
            taken.append(line)
            if (size := size + len(line)) > MAX_RECORD_LENGTH:
                raise csv.Error(_TOO_LONG)
            yield _with_backslashes_escaped(line) if has_escapes else line

    reader = csv.reader(
        feed(),
        delimiter=dialect.delimiter,
        escapechar="\\" if has_escapes else None,
        skipinitialspace=dialect.is_spaced,
        strict=True,
    )
    try:
        return next(reader), taken
    except csv.Error as error:
        if len(taken) > 1:
            lines.dead_ends[dialect] = lines.first + start + len(taken) - 1, str(error)
        raise


def _with_backslashes_escaped(line: str) -> str:
    r"""R escapes only the quote mark, so the backslash of C:\dir is text."""
    return _BACKSLASH.sub(lambda found: found[0] if found[1] else "\\\\", line)

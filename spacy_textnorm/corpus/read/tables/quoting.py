"""Works out how a table is quoted, and says so where the evidence is mixed.

The file is read a window at a time in each style that it may have, and the style with the fewest
faults so far is taken. In a tie that is "double", as in pandas.
"""

from collections import Counter
from collections.abc import Iterator

from ...notices import Notify
from ...records import Reject
from .dialects import Dialect, Lookahead, Parse, Row, parse

_WINDOW_LINES, _WINDOW_SIZE = 2000, 4_000_000  # characters
_CLEAR_LEAD = 20  # faults: by this many, whether a file quotes at all is settled
_CELLS_EXAMINED = 100  # of a row, for how they were written
_READ_AS = {
    "double": 'as quoting, with "" for a quote mark',
    "backslash": 'as quoting, with \\" for a quote mark',
    "none": "as text",
}


def read_rows(
    lines: Iterator[str], source: str, dialect: Dialect, notify: Notify = lambda notice: None
) -> Iterator[Row | Reject]:
    ahead, judge = Lookahead(lines), _Judge(source, dialect, notify)
    while window := ahead.window(_WINDOW_LINES, _WINDOW_SIZE):
        if dialect.quoting is None:
            parsed = judge.best_parse(ahead, window)
        else:
            parsed = parse(ahead, window, source, dialect, is_lenient=False)
        ahead.drop(parsed.lines)
        yield from parsed.rows


class _Judge:
    """Commas and semicolons need quoting. Tabs and bars are often written without."""

    def __init__(self, source: str, dialect: Dialect, notify: Notify) -> None:
        self._source, self._dialect, self._notify = source, dialect, notify
        self._may_be_unquoted = dialect.delimiter not in ",;" and not dialect.is_spaced
        self._faults: Counter[str] = Counter()
        self._style = "double"
        self._has_remarked = False

    def best_parse(self, ahead: Lookahead, window: list[str]) -> Parse:
        def parsed_as(style: str) -> Parse:
            dialect = self._dialect._replace(quoting=style)
            return parse(ahead, window, self._source, dialect, self._may_be_unquoted)

        text, faults = "".join(window), self._faults
        has_escapes = '\\"' in text or self._style == "backslash"
        unquoted_lead = min(faults["double"], faults["backslash"]) - faults["none"]
        is_in_doubt = unquoted_lead < _CLEAR_LEAD if self._may_be_unquoted else has_escapes
        if '"' not in text or not is_in_doubt:
            return parsed_as(self._style)
        parses = {"double": parsed_as("double")}
        parses["backslash"] = parsed_as("backslash") if has_escapes else parses["double"]
        for style, parsed in parses.items():
            faults[style] += parsed.badly_quoted + _uneven(parsed)
        quoted = min(parses, key=faults.__getitem__)
        if self._may_be_unquoted and (unquoted_lead > -_CLEAR_LEAD or parses[quoted].badly_quoted):
            parses["none"] = parsed_as("none")
            signs = _signs_of_quoting(parses[quoted], self._dialect.delimiter)
            faults["none"] += _uneven(parses["none"]) + signs
        before, self._style = self._style, min(parses, key=faults.__getitem__)
        if not self._has_remarked:
            self._remark_on_doubt(parses, quoted, before if ahead.first > 1 else self._style)
        return parses[self._style]

    def _remark_on_doubt(self, parses: dict[str, Parse], quoted: str, before: str) -> None:
        """`quoted` is the better of the two styles that quote, and `before` the last window's."""
        style, others = self._style, []
        if style == "none":
            others.append(quoted)
        elif "none" in parses and _may_be_text(parses[style], self._dialect.delimiter):
            others.append("none")
        if style == "double" and self._faults["backslash"] == self._faults["double"]:
            others.append("backslash")
        if before == "none" != style:
            others.append(before)
        for other in others:
            pairs = zip(parses[style].rows, parses[other].rows)
            if line := next((ours.line for ours, theirs in pairs if ours != theirs), None):
                self._has_remarked = True
                return self._notify(
                    f"{self._source}:{line}: the quote marks can be read two ways, and are read "
                    f"{_READ_AS[style]}: say which with --quoting {style} or --quoting {other}"
                )


def _good_rows(parsed: Parse) -> list[Row]:
    return [row for row in parsed.rows if isinstance(row, Row)]


def usual_width(rows: list[Row]) -> tuple[int, int]:
    """The commonest number of cells, and how many rows have it."""
    return Counter(len(row.cells) for row in rows).most_common(1)[0] if rows else (0, 0)


def _uneven(parsed: Parse) -> int:
    rows = _good_rows(parsed)
    return len(rows) - usual_width(rows)[1]


def _signs_of_quoting(parsed: Parse, delimiter: str) -> int:
    """The rows that speak for a writer that quotes, less those that speak against one.

    A bare quote mark counts only where quoting would join lines. Otherwise pandas is followed.
    """
    rows = [row for row in _good_rows(parsed) if '"' in row.raw]
    against = sum(_swallowed_rows(row, delimiter) for row in rows if len(row.cells) > 1)
    if any("\n" in row.raw.rstrip("\r\n") for row in rows):
        against += sum(map(_has_bare_quote, rows))
    return sum(map(_shows_quoting, rows)) - against


def _swallowed_rows(row: Row, delimiter: str) -> int:
    """The lines inside a quoted cell that would be whole rows by themselves.

    `"Great, he said` on one row and `a screen of 5"` on a later one are no pair of quotes.
    """
    lines = row.raw.rstrip("\r\n").split("\n")
    is_whole = [line.count(delimiter) + 1 == len(row.cells) for line in lines]
    return sum(is_whole) - 1 if is_whole[0] and is_whole[-1] else 0


def _was_quoted(cell: str, row: Row) -> bool:
    escaped = cell.replace("\\", "\\\\")
    forms = cell.replace('"', '""'), cell.replace('"', '\\"'), escaped.replace('"', '\\"')
    return any(f'"{form}"' in row.raw for form in forms)


def _shows_quoting(row: Row) -> bool:
    """Whether only a writer that quotes would write it: "a ""b"" c", "", or every cell quoted."""
    cells = row.cells[:_CELLS_EXAMINED]
    quoted = [cell for cell in cells if _was_quoted(cell, row)]
    return len(quoted) == len(cells) > 1 or any('"' in cell or not cell for cell in quoted)


def _has_bare_quote(row: Row) -> bool:
    """Whether it has a quote mark that a writer that quotes would not leave, as in 5" disk."""
    return any('"' in cell and not _was_quoted(cell, row) for cell in row.cells[:_CELLS_EXAMINED])


def _may_be_text(parsed: Parse, delimiter: str) -> bool:
    """Whether anything speaks against a writer that quotes."""
    rows = (row for row in _good_rows(parsed) if '"' in row.raw)
    return parsed.badly_quoted > 0 or any(
        _swallowed_rows(row, delimiter) or _has_bare_quote(row) for row in rows
    )

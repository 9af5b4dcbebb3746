"""Reads word lists in their common forms: with counts, quotes or commas, as JSON, or from Hunspell.

A line is one entry, unless the whole file has one of the other forms. So one comma, number or
bracket never changes how the rest is read. If two forms are plausible, it gives a warning.
"""

import ast
import csv
import json
import re
import warnings
from collections.abc import Iterator
from enum import Enum, auto
from pathlib import Path
from typing import Any

from .files import PathLike, entries_in, format_name, read_text

Counted = tuple[str, float | None]
_NUMBER = re.compile(r"[+-]?\d[\d,]*(\.\d+)?(e[+-]?\d+)?")
_HEADINGS = {"word", "words", "term", "terms", "token", "phrase", "abbreviation", "stopword"}
_COUNT_HEADINGS = {"count", "counts", "freq", "frequency", "occurrences"}
_SPACE_IN_NUMBER = re.compile(r"(?<=\d)\s(?=\d{3}\b)")  # 1 500
_TITLES = 5  # A table's header is looked for in this many lines.
_JSON = re.compile(r'\s*(\[\s*["\[{]|\{\s*")')
_PYTHON_LIST = re.compile(r"""\[\s*(['"].*['"]),?\s*\]""", re.DOTALL)
_HUNSPELL_COUNT = re.compile(r"\d+(?![^\s#/])")
_HUNSPELL_FLAGS = re.compile(r"(?<!\\)/.*|\s+[a-z]{2}:.*|\t.*")
_QUOTED = re.compile(r"""(["'])(.+)\1|“(.+)”""")


class Entries(Enum):
    """What an entry may contain. This sets how much evidence is needed to split a line."""

    WORDS = auto()  # No spaces, so even one line "foo, bar" or "statins 124" shows the form.
    STOP_WORDS = auto()  # Most of the file must show the form.
    DICTIONARY = auto()  # The same, and its own reader handles counts after spaces.
    FILLERS = auto()  # The same, and "well, yes" is one entry while "um, uh, er" is three.
    PHRASES = auto()  # "Route 66" and "Washington, D.C." stay whole, except in a table's columns.


def read_list(path: PathLike, entries: Entries = Entries.WORDS) -> list[Counted]:
    text = read_text(path)
    if (value := as_json(text, path)) is not None:
        return list(_from_json(value, path))
    return _ListFile(text, path, entries).read()


def as_json(text: str, path: PathLike) -> Any:
    """Parses a file that is JSON, or returns None. A list of marks may start with a bracket too."""
    is_named = format_name(path).endswith(".json") and ("[" in text or "{" in text)
    if not is_named and not _JSON.match(text):
        return None
    try:
        return json.loads(text)
    except (ValueError, RecursionError) as error:
        if is_named:
            raise ValueError(f"{path} is not valid JSON: {error}") from None
        if re.match(r'[\s\[{]*"\w', text):
            _warn(path, f"it is read by lines, since it is not valid JSON ({error})")
        return None


def _from_json(value: Any, path: PathLike) -> Iterator[Counted]:
    if isinstance(value, dict) and isinstance(value.get("words"), list):  # as in cspell.json
        value = value["words"]
    for item in value.items() if isinstance(value, dict) else value:
        match item:
            case str(word):
                counted: Counted = word.strip(), None
            case (str(word), int(count) | float(count)):
                counted = word.strip(), count
            case _:
                raise ValueError(
                    f"{path}: a word list in JSON is an array of strings, "
                    "or an object that gives each word a count"
                )
        if counted[0]:
            yield counted


def _warn(path: PathLike, message: str) -> None:
    warnings.warn(f"{path}: {message}", stacklevel=1)


class _ListFile:
    """Each `_as_` method returns the entries if the file has that form, and otherwise None."""

    def __init__(self, text: str, path: PathLike, entries: Entries) -> None:
        self._text, self._path, self._kind = text, path, entries
        self._suffix = Path(format_name(path)).suffix
        self._is_table = self._suffix in (".csv", ".tsv")
        self._lines = [line for _, line in entries_in(text)]
        # Only lines with letters are evidence, since a list of stop words may have "," or "1,000".
        self._worded = [line for line in self._lines if any(map(str.isalpha, line))]
        marks = "\t;," if self._is_table or entries is not Entries.PHRASES else "\t"
        holding = {mark: sum(mark in line for line in self._worded) for mark in marks}
        self._mark = max(holding, key=holding.__getitem__)
        self._marked = [line for line in self._worded if len(self._cells(line)) > 1]
        # This is true if each mark could be a phrase's own punctuation, as in "July 4, 1776".
        self._is_prose = (
            entries in (Entries.FILLERS, Entries.PHRASES)
            and self._mark != "\t"
            and all(x.count(self._mark) == x.count(f"{self._mark} ") for x in self._marked)
        )

    def read(self) -> list[Counted]:
        forms = self._as_hunspell, self._as_python, self._as_table, self._as_counts, self._as_runs
        for form in forms if self._worded else ():
            if (entries := form()) is not None:
                return entries
        return self._as_lines()

    def _as_hunspell(self) -> list[Counted] | None:
        """Reads a .dic file, which starts with its number of stems. Indented lines are comments."""
        first, *rest = self._lines
        is_counted = 2 * sum(bool(re.match(r"\d+\s", line)) for line in rest) > len(rest)
        if self._suffix != ".dic" or not _HUNSPELL_COUNT.match(first) or is_counted:
            return None
        typed = self._text.split("\n")
        lines = [x for n, x in list(entries_in(self._text))[1:] if not typed[n - 1][0].isspace()]
        stems = (_HUNSPELL_FLAGS.sub("", line).replace("\\/", "/") for line in lines)
        return [(stem, None) for stem in stems if stem and stem != "#"]

    def _as_python(self) -> list[Counted] | None:
        """Reads a list as Python prints it: ['foo', "it's"]."""
        if not _PYTHON_LIST.fullmatch(text := "\n".join(self._lines)):
            return None
        try:
            with warnings.catch_warnings():
                warnings.simplefilter("ignore")  # Python warns about invalid escapes.
                return list(_from_json(ast.literal_eval(text), self._path))
        except (ValueError, SyntaxError, TypeError, RecursionError, MemoryError):
            return None

    def _as_table(self) -> list[Counted] | None:
        """Reads a CSV or TSV file with a header such as "word". Title rows may precede it."""
        for at, header in enumerate(self._lines[:-1][:_TITLES] if self._is_table else ()):
            headings = self._cells(header, keeps_blanks=True)
            column, body = _word_column(headings), self._lines[at + 1 :]
            if column is None or any(map(_NUMBER.fullmatch, headings)):  # "word,120" is data.
                continue
            if len(headings) == 1 and at == 0:
                return [(self._as_cell(line), None) for line in body]
            if len(headings) > 1 and (at == 0 or all(self._mark in line for line in body)):
                filled = (line for line in body if line.strip(self._mark))
                rows = (self._cells(line, keeps_blanks=True) for line in filled)
                counts = _count_column(headings)
                return [_counted(r, column, counts) for r in rows if any(r[column : column + 1])]
        return None

    def _as_counts(self) -> list[Counted] | None:
        """Reads lines such as "statins 124", "124 statins" or "statins,124", with any header."""
        lines, rows = self._lines, [self._with_count(line) for line in self._lines]
        counted = [line for line, row in zip(lines, rows) if row]
        if not counted or (len(rows) == 1 and len(rows[0] or ()) > 2):  # As in "one, 2, three".
            return None
        has_columns = self._mark in counted[0]
        headings = self._cells(lines[0]) if has_columns else lines[0].split()
        column = None if rows[0] or len(headings) < 2 else _word_column(headings)
        if column is not None or (has_columns and not rows[0] and len(headings) > 1):
            lines, rows = lines[1:], rows[1:]
        if self._kind is Entries.WORDS:
            if 2 * len(counted) < len(rows) and self._marked and self._mark != "\t":
                return None  # The comma is part of a word, as in 2,4-D.
        elif 2 * len(counted) <= len(rows):
            return None
        elif not has_columns and (len(counted) < len(rows) or len(rows) == 1):
            self._doubt("the numbers are read as counts, and not as parts of entries")
        return [
            _counted(row, column) if row else (self._as_cell(line), None)
            for line, row in zip(lines, rows)
        ]

    def _with_count(self, line: str) -> list[str] | None:
        """Returns the cells of a line if one of them is a count."""
        cells = [line] if self._is_prose or _NUMBER.fullmatch(line) else self._cells(line)
        may_be_spaced = self._kind not in (Entries.PHRASES, Entries.DICTIONARY)
        if may_be_spaced and len(cells) == 1 and len(cells[0].split()) == 2:
            cells = list(map(_unquoted, cells[0].split()))
        return cells if len(cells) > 1 and any(map(_NUMBER.fullmatch, cells)) else None

    def _as_runs(self) -> list[Counted] | None:
        """Reads entries separated by commas, semicolons or tabs, ignoring line breaks."""
        rows = [self._cells(line) for line in self._worded]
        if not self._has_runs(sum(map(len, rows)) / len(rows)):
            return None
        if self._is_table and len(rows) > 1 and all(len(row) == len(rows[0]) > 1 for row in rows):
            raise ValueError(
                f"{self._path} has several columns: head the one with the words 'word'"
            )
        if self._is_prose and self._marked:
            self._doubt(f"each {self._mark!r} is taken to part two entries")
        return [(cell, None) for line in self._lines for cell in self._cells(line)]

    def _has_runs(self, cells_a_line: float) -> bool:
        if all(line.endswith(self._mark) for line in self._worded[:-1] or self._worded):
            return True  # No entry ends with a comma.
        # "well, yes" is one entry, and so is each of several lines like "Paris, Texas, USA".
        if self._is_prose:
            return cells_a_line > 2 and (self._kind is Entries.FILLERS or len(self._worded) == 1)
        has_space = any(f"{self._mark} " in line for line in self._marked)
        return cells_a_line >= 2 or (self._kind is Entries.WORDS and has_space)

    def _as_lines(self) -> list[Counted]:
        if self._marked and (not self._is_prose or 2 * len(self._marked) > len(self._worded)):
            self._doubt(f"each line is one entry, even {self._marked[0][:50]!r}")
        is_quoted = 2 * sum(_unquoted(line) != line for line in self._worded) > len(self._worded)
        if is_quoted or self._kind is Entries.WORDS:
            return [(_unquoted(self._as_cell(line)), None) for line in self._lines]
        return [(self._as_cell(line), None) for line in self._lines]

    def _as_cell(self, line: str) -> str:
        """Reads a line as one entry, undoing the quotes that a spreadsheet puts around it."""
        is_quoted = self._is_table and re.fullmatch(r'"([^"]|"")+"', line)
        return line[1:-1].replace('""', '"') if is_quoted else line

    def _cells(self, line: str, keeps_blanks: bool = False) -> list[str]:
        if line == self._mark or (self._mark not in line and '"' not in line):
            return [_unquoted(line)]
        quoting: Any = csv.QUOTE_NONE if line.count('"') % 2 else csv.QUOTE_MINIMAL
        cells = next(
            csv.reader([line], delimiter=self._mark, quoting=quoting, skipinitialspace=True)
        )
        return [_unquoted(cell.strip()) for cell in cells if keeps_blanks or cell.strip()]

    def _doubt(self, choice: str) -> None:
        advice = "A list in JSON leaves no doubt"
        _warn(self._path, f"the list can be read two ways, and {choice}. {advice}")


def _unquoted(cell: str) -> str:
    found = _QUOTED.fullmatch(cell)
    return cell if found is None or cell == "'n'" or len(set(cell)) == 1 else found[2] or found[3]


def _word_column(headings: list[str]) -> int | None:
    return next((at for at, name in enumerate(headings) if name.lower() in _HEADINGS), None)


def _count_column(headings: list[str]) -> int | None:
    return next((at for at, name in enumerate(headings) if name.lower() in _COUNT_HEADINGS), None)


def _counted(cells: list[str], column: int | None, counts: int | None = None) -> Counted:
    """Returns the word in `column` and the count in `counts`, by default the last number."""
    if column is not None and column < len(cells):
        return cells[column], _count(cells[column + 1 :] if counts is None else cells[counts:][:1])
    return next((cell for cell in cells if not _NUMBER.fullmatch(cell)), cells[0]), _count(cells)


def _count(cells: list[str]) -> float | None:
    bare = (_SPACE_IN_NUMBER.sub("", cell.lower()) for cell in cells)
    numbers = [float(cell.replace(",", "")) for cell in bare if _NUMBER.fullmatch(cell)]
    return None if not numbers else int(numbers[-1]) if numbers[-1].is_integer() else numbers[-1]

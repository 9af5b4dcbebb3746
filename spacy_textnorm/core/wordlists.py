"""Word lists as people have them: with counts, quotes or commas, as JSON, or from Hunspell."""

import csv
import json
import re
from collections.abc import Iterator
from enum import Enum, auto
from pathlib import Path
from typing import Any

from .files import PathLike, entries_in, format_name, read_text

Counted = tuple[str, float | None]
_NUMBER = re.compile(r"[+-]?\d[\d,]*(\.\d+)?(e[+-]?\d+)?")
_HEADINGS = {"word", "words", "term", "terms", "token", "phrase", "abbreviation", "stopword"}
_JSON = re.compile(r'\s*(\[\s*["\[{\]]|\{\s*["}])')
_HUNSPELL_FLAGS = re.compile(r"(?<!\\)/.*|\s+[a-z]{2}:.*|\t.*")
_QUOTED = re.compile(r"""(["'])(.+)\1|“(.+)”""")


class Entries(Enum):
    """What an entry may hold, and so what cannot part two of them."""

    WORDS = auto()  # "statins 124" is a word and its count
    DICTIONARY = auto()  # its own reader knows counts after spaces
    PHRASES = auto()  # "Route 66" and "Washington, D.C." are whole


def read_list(path: PathLike, entries: Entries = Entries.WORDS) -> list[Counted]:
    text, suffix = read_text(path), Path(format_name(path)).suffix
    if is_json(text, path):
        return list(_from_json(parse_json(text, path), path))
    lines = [line for _, line in entries_in(text)]
    if suffix == ".dic" and lines and lines[0].isdecimal():  # Hunspell opens with the count
        stems = (_HUNSPELL_FLAGS.sub("", line).replace("\\/", "/") for line in lines[1:])
        return [(stem, None) for stem in stems if stem]
    is_table = suffix in (".csv", ".tsv")
    marks = "\t;," if is_table or entries is not Entries.PHRASES else "\t"
    worded = [line for line in lines if any(map(str.isalpha, line))]
    mark = next((mark for mark in marks if any(mark in line for line in worded)), "\t")
    rows = [_cells(line, mark, entries) for line in lines]
    return _from_rows([row for row in rows if row], is_table, path)


def is_json(text: str, path: PathLike) -> bool:
    return format_name(path).endswith(".json") or bool(_JSON.match(text))


def parse_json(text: str, path: PathLike) -> Any:
    try:
        return json.loads(text)
    except (ValueError, RecursionError) as error:
        raise ValueError(f"{path} is not valid JSON: {error}") from None


def _from_json(value: Any, path: PathLike) -> Iterator[Counted]:
    if isinstance(value, dict) and isinstance(value.get("words"), list):  # as in cspell.json
        value = value["words"]
    for item in value.items() if isinstance(value, dict) else value if type(value) is list else [0]:
        match item:
            case str(word):
                yield from [(word.strip(), None)] * bool(word.strip())
            case (str(word), int(count) | float(count)):
                yield from [(word.strip(), count)] * bool(word.strip())
            case _:
                raise ValueError(
                    f"{path}: a word list in JSON is an array of strings, "
                    "or an object that gives each word a count"
                )


def _cells(line: str, mark: str, entries: Entries) -> list[str]:
    if not any(map(str.isalnum, line)):  # a list of stop words may hold "," itself
        return [line] if len(line) == 1 or line.strip(mark + "[]") else []
    if line.startswith(("['", "[ '")) or line.endswith("']"):  # as Python prints a list
        line = line.strip("[]")
    quoting: Any = csv.QUOTE_NONE if line.count('"') % 2 else csv.QUOTE_MINIMAL
    cells = next(csv.reader([line], delimiter=mark, quoting=quoting, skipinitialspace=True))
    cells = [_unquoted(cell.strip()) for cell in cells if cell.strip()]
    if len(cells) == 1 and entries is Entries.WORDS:
        parts = cells[0].split()
        if len(parts) == 2 and any(map(_NUMBER.fullmatch, parts)):
            return list(map(_unquoted, parts))
    return cells


def _unquoted(cell: str) -> str:
    found = _QUOTED.fullmatch(cell)
    return cell if found is None or cell == "'n'" else found[2] or found[3]


def _from_rows(rows: list[list[str]], is_table: bool, path: PathLike) -> list[Counted]:
    headings = [cell.lower() for cell in rows[0]] if rows else []
    column = next((at for at, name in enumerate(headings) if name in _HEADINGS), None)
    has_count = [len(row) > 1 and any(map(_NUMBER.fullmatch, row)) for row in rows]
    is_counted = 2 * sum(has_count) >= len(rows) > 0
    if column is not None and len(rows) > 1 and (is_table or (is_counted and not has_count[0])):
        return [(row[column], _count(row[column + 1 :])) for row in rows[1:] if len(row) > column]
    if is_counted:
        has_header = len(rows[0]) > 1 and not has_count[0]
        return [(_first_word(row), _count(row)) for row in rows[has_header:]]
    if is_table and len(rows) > 1 and all(len(row) == len(rows[0]) > 1 for row in rows):
        raise ValueError(f"{path} has several columns: head the one with the words 'word'")
    return [(cell, None) for row in rows for cell in row]


def _first_word(row: list[str]) -> str:
    return next((cell for cell in row if not _NUMBER.fullmatch(cell)), row[0])


def _count(cells: list[str]) -> float | None:
    numbers = [float(cell.replace(",", "")) for cell in cells if _NUMBER.fullmatch(cell)]
    return None if not numbers else int(numbers[-1]) if numbers[-1].is_integer() else numbers[-1]

"""Validates users' options, so that the spaCy and NLTK interfaces give the same errors."""

import csv
import os
from collections.abc import Collection, Iterable, Mapping
from numbers import Real
from typing import Any, TypeVar

from .io.files import PathLike, entries_in, read_text
from .io.wordlists import Counted, Entries, as_json, read_list
from .native._text import check_text

T = TypeVar("T")
WordList = Iterable[str] | PathLike | None


def choice(name: str, value: T, allowed: Collection[T]) -> T:
    if value not in tuple(allowed):
        listed = ", ".join(map(repr, allowed))
        raise ValueError(f"{name} must be one of {listed}, not {value!r}")
    return value


def boolean(name: str, value: object) -> bool:
    if value not in (True, False):
        raise TypeError(f"{name} must be True or False, not {value!r}")
    return bool(value)


def string(name: str, value: object) -> str:
    if not isinstance(value, str):
        raise TypeError(f"{name} must be a string, not {value!r}")
    return check_text(value)


def probability(name: str, value: object) -> float:
    if isinstance(value, bool) or not isinstance(value, Real) or not 0 <= float(value) <= 1:
        raise ValueError(f"{name} must be a number from 0 to 1, not {value!r}")
    return float(value)


def whole_number(name: str, value: object, minimum: int = 0) -> int:
    if isinstance(value, bool) or not hasattr(value, "__index__") or value.__index__() < minimum:
        raise ValueError(f"{name} must be a whole number, {minimum} or more, not {value!r}")
    return int(value.__index__())


def word_list(name: str, value: WordList, kind: Entries = Entries.WORDS) -> list[str]:
    """Returns the entries of an option that is a list of strings or the path of a word list."""
    if value is None:
        return []
    if isinstance(value, str | os.PathLike):
        return [entry for entry, _ in counted_list(name, value, kind)]
    if not isinstance(value, Iterable) or isinstance(value, bytes):
        raise TypeError(f"{name} must be a list of strings or a file's path, not {value!r}")
    entries = sorted(value, key=str) if isinstance(value, set | frozenset) else list(value)
    for entry in entries:
        if not isinstance(entry, str) or not entry.strip():
            raise ValueError(f"{name} must hold non-blank strings, and {entry!r} is not one")
    return [check_text(entry) for entry in entries]


def line_list(name: str, value: WordList) -> list[str]:
    """Like `word_list`, but takes a file's lines literally, for patterns and examples."""
    if isinstance(value, str | os.PathLike):
        return [entry for _, entry in file_entries(name, value)]
    return word_list(name, value)


def file_entries(name: str, path: PathLike) -> list[tuple[int, str]]:
    return list(entries_in(read_text(_existing(name, path))))


def counted_list(name: str, path: PathLike, kind: Entries) -> list[Counted]:
    """Returns the entries of a word list file, each with its count or None."""
    return read_list(_existing(name, path), kind)


def token_list(caller: str, tokens: Iterable[T]) -> list[T]:
    """Returns the tokens as a list. A string is rejected, since it would split into letters."""
    if type(tokens) is list:
        return tokens
    if isinstance(tokens, str | bytes):
        raise TypeError(f"{caller} takes a list of tokens: tokenize the text first")
    return list(tokens)


def _existing(name: str, path: PathLike) -> PathLike:
    if not os.path.exists(path):
        raise FileNotFoundError(
            f"{name}: there is no file {os.fspath(path)!r} (a lone string is read as a path)"
        )
    return path


def read_pairs(name: str, path: PathLike) -> list[tuple[str, str]]:
    """Reads two columns, separated by tabs or, if the file has none, by semicolons or commas."""
    text = read_text(_existing(name, path))
    if (value := as_json(text, path)) is not None:
        return _json_pairs(value, path)
    entries = list(entries_in(text))
    mark = next((m for m in "\t;," if any(m in line for _, line in entries)), "\t")
    # In a TSV file a quotation mark is text, unless a spreadsheet has quoted every cell.
    literal = mark == "\t" and not all(line[:1] == line[-1:] == '"' for _, line in entries)
    quoting: Any = csv.QUOTE_NONE if literal else csv.QUOTE_MINIMAL
    pairs = []
    for number, line in entries:
        row = next(csv.reader([line], delimiter=mark, quoting=quoting, skipinitialspace=True))
        cells = [cell.strip() for cell in row if cell.strip()]
        if len(cells) == 2:
            pairs.append((cells[0], cells[1]))
        elif cells:
            raise ValueError(f"{path}:{number}: expected two columns with a tab between: {line!r}")
    return pairs


def _json_pairs(value: Any, path: PathLike) -> list[tuple[str, str]]:
    pairs = list(value.items()) if isinstance(value, dict) else value
    if not isinstance(pairs, list) or not all(
        isinstance(pair, list | tuple) and [type(cell) for cell in pair] == [str, str]
        for pair in pairs
    ):
        raise ValueError(f"{path}: a table in JSON maps each string to a string")
    return [(first, second) for first, second in pairs]


def each_text(name: str, texts: Iterable[str]) -> Iterable[str]:
    """Returns an iterable of training texts. A single string counts as one text."""
    if isinstance(texts, str):
        return [texts]
    if not isinstance(texts, Iterable) or isinstance(texts, bytes | Mapping):
        raise TypeError(f"{name} must be an iterable of strings, not {type(texts).__name__}")
    return map(check_text, texts)

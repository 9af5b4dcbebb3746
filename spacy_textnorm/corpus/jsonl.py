"""JSON: an object on each line, or an array of them, read one at a time."""

import json
import re
from collections.abc import Iterable, Iterator
from itertools import chain
from typing import Any

from .fields import described, text_in
from .lines import cleaned, split_lines
from .plain import read_lines
from .records import DEEPEST_NESTING, LONGEST_RECORD, Item, ReadOptions, Record, Reject, undecodable

_TOO_DEEP = f"the record is nested more than {DEEPEST_NESTING} deep"
_BLANK = re.compile(r"[ \t\r\n\ufeff\x1a]*")
_LINE_BREAK = re.compile(r"[\r\n][ \t\r\n]*")
_OBJECT_OVER_LINES = re.compile(r"\{(?:[^\r\n]*[,\[{:])?[ \t]*[\r\n]+(?:[ \t]|\")")
_DECODER = json.JSONDecoder()


def has_one_a_line(head: str) -> bool:
    """Whether a file that starts so is JSON Lines, whatever it is called."""
    head = head.lstrip(" \t\r\n\ufeff")
    return not (head.startswith("[") or _OBJECT_OVER_LINES.match(head))


def read_json(blocks: Iterator[str], source: str, options: ReadOptions) -> Iterator[Item]:
    head = next(blocks, "") + next(blocks, "")
    if has_one_a_line(head):
        return read_jsonl(split_lines(chain([head], blocks)), source, options)
    return _Document(chain([head], blocks), source).items(options)


def read_jsonl(
    lines: Iterable[str], source: str, options: ReadOptions, first: int = 1
) -> Iterator[Item]:
    for item in read_lines(lines, source, first):
        if isinstance(item, Reject):
            yield item
        elif raw := item.text.strip().strip("\ufeff\x1a"):
            try:
                yield _record(json.loads(raw), raw, source, item.line, options)
            except RecursionError:
                yield Reject(source, item.line, _TOO_DEEP, item.text)
            except json.JSONDecodeError as error:
                cause = f"not valid JSON: {error.msg}, at column {error.colno}"
                yield Reject(source, item.line, cause, item.text)
            except ValueError as error:
                yield Reject(source, item.line, str(error), item.text)


def _record(value: Any, raw: str, source: str, line: int, options: ReadOptions) -> Record:
    if not isinstance(value, dict):
        raise ValueError(f"each record must be a JSON object, and this is {described(value)}")
    if raw.count("[") + raw.count("{") > DEEPEST_NESTING and _is_too_deep(value):
        raise ValueError(_TOO_DEEP)
    return Record(cleaned(text_in(value, options.wanted), options), source, line, None, value, raw)


def _is_too_deep(value: Any) -> bool:
    level = [value]
    for _ in range(DEEPEST_NESTING):
        members = (v.values() if isinstance(v, dict) else v for v in level)
        level = [member for group in members for member in group if isinstance(member, dict | list)]
    return bool(level)


class _Document:
    """Arrays and objects that may span lines. Past a fault of syntax there is no safe restart."""

    def __init__(self, blocks: Iterator[str], source: str) -> None:
        self._blocks, self._source = blocks, source
        self._text, self._at, self._line = "", 0, 1

    def items(self, options: ReadOptions) -> Iterator[Item]:
        last_line = place = 0
        for line, value, raw in self._values():
            last_line, place = line, place + 1 if line == last_line else 0
            if isinstance(value, str) and options.wanted == "text":  # ["One.", "Two."]
                value, raw = {"text": value}, f'{{"text": {raw}}}'
            try:
                one_line = _LINE_BREAK.sub(" ", raw)
                yield undecodable(raw, self._source, line) or _record(
                    value, one_line, self._source, line, options
                )._replace(place=place)
            except ValueError as error:
                yield Reject(self._source, line, str(error), raw)

    def _values(self) -> Iterator[tuple[int, Any, str]]:
        while self._peek():
            if not self._take("["):
                yield self._value()
                continue
            while not self._take("]"):
                yield self._value()
                if not self._take(",") and self._peek() != "]":
                    raise self._error("not valid JSON: a comma or the array's end is missing")

    def _value(self) -> tuple[int, Any, str]:
        self._peek()
        while True:
            try:
                value, end = _DECODER.raw_decode(self._text, self._at)
            except RecursionError:
                raise self._error(_TOO_DEEP) from None
            except json.JSONDecodeError as error:
                if self._read_on():
                    continue
                fault = f"not valid JSON, or over {LONGEST_RECORD:,} characters: {error.msg}"
                self._advance(error.pos)
                raise self._error(fault) from None
            if end < len(self._text) or not self._read_on():  # a number may go on
                found = self._line, value, self._text[self._at : end]
                self._advance(end)
                return found

    def _read_on(self) -> bool:
        """Doubles what is held, so that a long value is parsed only a few times."""
        parts, held, added = [self._text[self._at :]], len(self._text) - self._at, 0
        for block in self._blocks if held <= LONGEST_RECORD else ():
            parts.append(block)
            if (added := added + len(block)) > held:
                break
        if added:
            self._text, self._at = "".join(parts), 0
        return added > 0

    def _peek(self) -> str:
        while True:
            blank = _BLANK.match(self._text, self._at)
            self._advance(blank.end() if blank else self._at)
            if self._at < len(self._text) or not self._read_on():
                return self._text[self._at : self._at + 1]

    def _take(self, mark: str) -> bool:
        is_next = self._peek() == mark
        self._at += is_next
        return is_next

    def _advance(self, to: int) -> None:
        self._line += self._text.count("\n", self._at, to)
        self._at = to

    def _error(self, cause: str) -> ValueError:
        return ValueError(f"{self._source}:{self._line}: {cause}")

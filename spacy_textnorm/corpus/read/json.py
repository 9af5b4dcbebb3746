"""JSON: an object on each line, an array of them, or such an array under a key."""

import json
import re
from collections.abc import Iterable, Iterator
from itertools import chain
from typing import Any

from ..records import MAX_DEPTH, Item, ReadOptions, Record, Reject, too_long, undecodable
from .fields import described, key_of, listed, text_in
from .json_stream import RECORDS_HINT, TOO_DEEP, JsonStream, Value, syntax_fault
from .lines import cleaned, split_lines
from .text import read_lines

_LINE_BREAK = re.compile(r"[\r\n][ \t\r\n]*")
_OBJECT_OVER_LINES = re.compile(r"\{(?:[^\r\n]*[,\[{:])?[ \t]*[\r\n]+(?:[ \t]|\")")
_SEARCHED = 200  # values, in looking for records to suggest


def has_one_a_line(head: str, kind: str, options: ReadOptions) -> bool:
    """Whether a file that starts so is JSON Lines, whatever it is called.

    An object that holds the records is often one line of any length, so there the name counts.
    """
    head = head.lstrip(" \t\r\n\ufeff")
    is_document = head.startswith("[") or _OBJECT_OVER_LINES.match(head)
    return not is_document and (kind == "jsonl" or not options.records)


def read_json(
    blocks: Iterator[str], source: str, kind: str, options: ReadOptions
) -> Iterator[Item]:
    head = next(blocks, "") + next(blocks, "")
    blocks = chain([head], blocks)
    if has_one_a_line(head, kind, options):
        return read_jsonl(split_lines(blocks), source, options)
    return _read_document(JsonStream(blocks, source), source, options)


def read_jsonl(
    lines: Iterable[str], source: str, options: ReadOptions, first: int = 1
) -> Iterator[Item]:
    for item in read_lines(lines, source, first):
        if isinstance(item, Reject):
            is_too_long = item.cause == too_long(source, item.line, "").cause
            yield item._replace(cause=item.cause + RECORDS_HINT) if is_too_long else item
        elif raw := item.text.strip().strip("\ufeff\x1a"):
            try:
                parsed = json.loads(raw)
                if options.records:
                    stream = JsonStream(iter([raw]), source, item.line)
                    for found in _read_document(stream, source, options):
                        yield found if found.raw else found._replace(raw=item.text)
                else:
                    yield _record(parsed, raw, source, item.line, options)
            except RecursionError:
                yield Reject(source, item.line, TOO_DEEP, item.text)
            except json.JSONDecodeError as error:
                cause = syntax_fault(
                    raw, f"{error.msg.removesuffix(' at')}, at column {error.colno}"
                )
                yield Reject(source, item.line, cause, item.text)
            except ValueError as error:
                yield Reject(source, item.line, str(error), item.text)


def _read_document(stream: JsonStream, source: str, options: ReadOptions) -> Iterator[Item]:
    last_line = place = 0
    while stream.peek():
        for found in _values_at(stream, options.records or "", source):
            if isinstance(found, Reject):
                yield found
                continue
            line, value, raw = found
            last_line, place = line, place + 1 if line == last_line else 0
            if isinstance(value, str) and options.wanted == "text":  # ["One.", "Two."]
                value, raw = {"text": value}, f'{{"text": {raw}}}'
            try:
                one_line = _LINE_BREAK.sub(" ", raw)
                yield undecodable(raw, source, line) or _record(
                    value, one_line, source, line, options
                )._replace(place=place)
            except ValueError as error:
                yield Reject(source, line, str(error), raw)


def _values_at(
    stream: JsonStream, path: str, source: str, depth: int = 0
) -> Iterator[Value | Reject]:
    """What a path such as chats.0.messages leads to, in the value that comes next.

    At its end, an array gives its items. On the way, a key is looked for in every item of an
    array, and * stands for every member.
    """
    opening, line = stream.peek(), stream.line
    if not path and opening == "[":
        yield from (stream.value() for _ in stream.members())
    elif opening not in ("[", "{") or not path or depth > MAX_DEPTH:
        value = stream.value()
        if path and value.parsed is not None:
            cause = f"--records leads to {described(value.parsed)}, which has no field {path!r}"
            yield Reject(source, line, cause, value.raw)
        elif value.parsed is not None or not depth:  # "messages": null holds no records
            yield value
    else:
        step = path.partition(".")[0]
        is_found = step == "*"
        keys: list[str] = []
        for key in stream.members():
            rest = _after(path, str(key))
            if isinstance(key, int) and step != "*" and not step.isdecimal():
                rest = path
            if rest is None:
                keys += [str(key)] * (len(keys) < _SEARCHED)
                stream.skip()
            else:
                is_found = True
                yield from _values_at(stream, rest, source, depth + 1)
        if not is_found and (opening == "{" or step.isdecimal()):
            cause = f"no field {step!r} for --records (the fields are {listed(keys)})"
            yield Reject(source, line, cause, "")


def _after(path: str, key: str) -> str | None:
    """The rest of a path that opens with this key, or None. A key may have dots of its own."""
    steps, count = path.split("."), key.count(".") + 1
    if steps[0] == "*":
        return ".".join(steps[1:])
    return ".".join(steps[count:]) if key_of(".".join(steps[:count])) == key_of(key) else None


def _record(value: Any, raw: str, source: str, line: int, options: ReadOptions) -> Record:
    if not isinstance(value, dict):
        raise ValueError(f"each record must be a JSON object, and this is {described(value)}")
    if raw.count("[") + raw.count("{") > MAX_DEPTH and _is_too_deep(value):
        raise ValueError(TOO_DEEP)
    try:
        text = text_in(value, options.wanted)
    except ValueError as error:
        if (path := _likely_records(value, options.wanted)) is None:
            raise
        path = f"{options.records}.{path}" if options.records else path
        raise ValueError(f"{error}; or read what is inside it with --records {path}") from None
    return Record(cleaned(text, options), source, line, None, value, raw)


def _likely_records(value: dict[str, Any], wanted: str) -> str | None:
    """The path of an array of objects that have the wanted field, or else of the longest array."""
    arrays, objects = [], [("", value)]
    for prefix, parent in objects:  # it grows, so the nearest come first
        for key, member in parent.items():
            first = member[0] if isinstance(member, list) and member else member
            if first is not member and (isinstance(first, dict) or _is_prose(first)):
                has_field = isinstance(first, dict) and key_of(wanted) in map(key_of, first)
                arrays.append(((has_field, isinstance(first, dict), len(member)), prefix + key))
            if isinstance(first, dict) and len(objects) < _SEARCHED:
                objects.append((f"{prefix}{key}.", first))
    return max(arrays, key=lambda array: array[0])[1] if arrays else None


def _is_prose(value: Any) -> bool:
    return isinstance(value, str) and " " in value  # unlike a tag or an id


def _is_too_deep(value: Any) -> bool:
    level = [value]
    for _ in range(MAX_DEPTH):
        members = (v.values() if isinstance(v, dict) else v for v in level)
        level = [member for group in members for member in group if isinstance(member, dict | list)]
    return bool(level)

"""JSON Lines."""

import json
from collections.abc import Iterable, Iterator
from typing import Any

from ..core.encoding import UNDECODABLE
from .lines import cleaned
from .plain import read_lines
from .records import DEEPEST_NESTING, ReadOptions, Record, Reject


def read_jsonl(
    lines: Iterable[str], source: str, options: ReadOptions, first: int = 1
) -> Iterator[Record | Reject]:
    for item in read_lines(lines, source, first):
        if isinstance(item, Reject):
            yield item
        elif raw := item.text.strip().strip("\ufeff\x1a"):
            try:
                fields = _parse(raw)
                text = cleaned(_text(fields, options.field or "text"), options)
                yield item._replace(text=text, fields=fields, raw=raw)
            except ValueError as error:
                yield Reject(source, item.line, str(error), item.text)


def _parse(raw: str) -> dict[str, Any]:
    too_deep = ValueError(f"the record is nested more than {DEEPEST_NESTING} deep")
    try:
        value = json.loads(raw)
    except RecursionError:
        raise too_deep from None
    except json.JSONDecodeError as error:
        hint = " (JSON Lines has one whole object on each line)" * (raw[0] == "[" or raw == "{")
        raise ValueError(f"not valid JSON: {error.msg}, at column {error.colno}{hint}") from None
    if not isinstance(value, dict):
        raise ValueError(f"each line must be a JSON object, and this is {_described(value)}")
    level: list[Any] = [value]
    for _ in range(DEEPEST_NESTING if raw.count("[") + raw.count("{") > DEEPEST_NESTING else 0):
        members = (v.values() if isinstance(v, dict) else v for v in level)
        level = [member for group in members for member in group if isinstance(member, dict | list)]
        if not level:
            break
    else:
        if level != [value]:
            raise too_deep
    return value


def _text(fields: dict[str, Any], name: str) -> str:
    """A name matches in any case, and one with dots may lead into nested objects."""
    value: Any = fields
    for part in [name] if name in fields else name.split("."):
        keys = list(value) if isinstance(value, dict) else []
        found = [part] if part in keys else [k for k in keys if k.strip().lower() == part.lower()]
        if len(found) != 1:
            listed = ", ".join(map(repr, keys[:12])) or "none"
            raise ValueError(f"no field {name!r} (the fields are {listed}): name one with --field")
        value = value[found[0]]
    if value is not None and not isinstance(value, str):
        raise ValueError(f"the field {name!r} must be a string, and it is {_described(value)}")
    if value and not value.isascii() and (bad := UNDECODABLE.search(value)):
        raise ValueError(f"the field {name!r} holds a lone surrogate, \\u{ord(bad[0]):04x}")
    return value or ""


def _described(value: Any) -> str:
    names = {list: "an array", dict: "an object", str: "a string", bool: "a boolean"}
    return "null" if value is None else names.get(type(value), "a number")

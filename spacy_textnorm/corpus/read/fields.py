"""Finding the text among the fields of an object or a row."""

import re
from typing import Any

from ...core.io.encoding import UNDECODABLE

_INDEX = re.compile(r"-?\d{1,9}")
_MAX_LISTED = 12


def key_of(name: str) -> str:
    """Names match in any case, and with spaces for underscores."""
    return " ".join(name.strip("\ufeff\u200b").replace("_", " ").casefold().split())


def text_in(fields: dict[str, Any], name: str) -> str:
    """A name with dots may lead into nested objects and arrays.

    >>> text_in({"Turns": [{"say": "Hi"}]}, "turns.0.say")
    'Hi'
    """
    value: Any = fields
    for part in [name] if name in fields else name.split("."):
        value = None if value is None else _member(value, part, name)
    if value is not None and not isinstance(value, str):
        hint = f": name one of its items, as in {name}.0" * isinstance(value, list)
        raise ValueError(f"the field {name!r} must be a string, and it is {described(value)}{hint}")
    if value and not value.isascii() and (bad := UNDECODABLE.search(value)):
        raise ValueError(f"the field {name!r} holds a lone surrogate, \\u{ord(bad[0]):04x}")
    return value or ""


def _member(value: Any, part: str, name: str) -> Any:
    if isinstance(value, list):
        if _INDEX.fullmatch(part) and -len(value) <= int(part) < len(value):
            return value[int(part)]
        raise ValueError(f"no field {name!r}: {part!r} is no index into an array of {len(value)}")
    keys = list(value) if isinstance(value, dict) else []
    found = [part] if part in keys else [key for key in keys if key_of(key) == key_of(part)]
    if len(found) != 1:
        raise ValueError(
            f"no field {name!r} (the fields are {listed(keys)}): name one with --field"
        )
    return value[found[0]]


def listed(names: list[str]) -> str:
    return ", ".join(map(repr, names[:_MAX_LISTED])) or "none"


def described(value: Any) -> str:
    names = {list: "an array", dict: "an object", str: "a string", bool: "a boolean"}
    return "null" if value is None else names.get(type(value), "a number")

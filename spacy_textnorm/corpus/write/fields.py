"""What the writers share: the input's own fields, and names for ours that do not clash."""

from collections.abc import Iterable
from typing import Any

from ..records import Record

OTHER_FIELDS = "other_fields"


def own_fields(record: Record) -> dict[str, Any]:
    """The record's fields from its input or, for plain text, its place and its text."""
    if record.fields is not None:
        return record.fields
    place = {"line": record.line} if record.offset is None else {"offset": record.offset}
    return {"source": record.source, **place, "text": record.text}


def without_clashes(theirs: Iterable[str], ours: dict[str, Any]) -> dict[str, Any]:
    """Our fields, renamed where the input has the name already."""
    taken = set(theirs)
    renamed = {}
    for name, value in ours.items():
        while name in taken:
            name = f"textnorm_{name}"
        renamed[name] = value
    return renamed


def encoded(text: str) -> bytes:
    return text.encode("utf-8", "backslashreplace")


def holds_strings(attribute: str) -> bool:
    """Whether a token attribute's values are strings, and not numbers or lists."""
    return attribute not in ("start", "end", "subwords")

"""Results as JSON Lines: an object for each record."""

import json
from collections.abc import Iterator
from typing import Any

import numpy as np

from ..annotated import AnnotatedText
from ..records import Record
from ._rows import Column, inside_json_quotes, rows
from .fields import encoded, holds_strings, own_fields, without_clashes

_ROWS_AT_ONCE = 1000  # More would not stay in the processor's cache.
_to_json = json.JSONEncoder(ensure_ascii=False).encode


def as_jsonl(record: Record, doc: AnnotatedText) -> Iterator[bytes]:
    fields = own_fields(record)
    if record.fields is None:  # A plain text is its last field, and is quicker to escape apart.
        del fields["text"]
    text = {} if fields.get("text") == doc.text else {"text": doc.text}
    *wholes, (sentences, _), (tokens, _) = without_clashes(
        fields, {**text, **doc.results, "sentences": None, "tokens": None}
    ).items()
    # The input's own line is kept to the byte, and so are its numbers.
    yield _on_one_line((record.raw or _to_json(fields))[:-1])
    for name, value in wholes:
        yield f', "{name}": '.encode()
        if isinstance(value, str):
            yield from (b'"', inside_json_quotes(value), b'"')
        else:
            yield _on_one_line(_to_json(value))
    yield f', "{sentences}": ['.encode()
    starts, ends = np.array(doc.spans, np.int64).reshape(-1, 2).T.copy()
    yield from _objects({"text": doc.sentence_texts(), "start": starts, "end": ends})
    yield f'], "{tokens}": ['.encode()
    yield from _objects(doc.tokens)
    yield b"]}\n"


def _objects(values: dict[str, Any]) -> Iterator[bytes]:
    """An object for each row of some columns, with commas between them."""
    columns = list(_json_columns(values))
    ending = b'"}, ' if holds_strings(next(reversed(values))) else b"}, "
    count = len(values["text"])
    for first in range(0, count, _ROWS_AT_ONCE):
        last = min(count, first + _ROWS_AT_ONCE)
        written = rows(columns, ending, first, last)
        yield written.removesuffix(b", ") if last == count else written


def _json_columns(tokens: dict[str, Any]) -> Iterator[Column]:
    """The text between two values closes the one's quotes, and opens the other's."""
    before = "{"
    for name, values in tokens.items():
        quote = '"' * holds_strings(name)
        escape = inside_json_quotes if quote else lambda value: _one_line(_to_json(value))
        yield Column(f'{before}"{name}": {quote}', values, escape)
        before = f"{quote}, "


def _on_one_line(text: str) -> bytes:
    return encoded(_one_line(text))


def _one_line(text: str) -> str:
    """Escapes Unicode's line separators. JSON allows them bare, but many readers split at them."""
    for c in "" if text.isascii() else "\x85\u2028\u2029":
        text = text.replace(c, f"\\u{ord(c):04x}")
    return text

"""A record and its annotations in each text format of `textnorm run`."""

import csv
import io
import json
import re
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from ...core.distance.display import padded, shown, width_of
from ..records import Record
from ..run.annotator import Annotated
from ._rows import Column, rows

OTHER_FIELDS = "other_fields"
_FORMULA = re.compile(r"\s*[=+\-@＝＋－＠]|[\t\r]")
_NUMBER = re.compile(r"[+-]?\d[\d.,]*")
_ROWS_AT_ONCE, _SENTENCES_AT_ONCE = 20_000, 1000
_WIDEST_COLUMN = 30
_to_json = json.JSONEncoder(ensure_ascii=False).encode


def own_fields(record: Record) -> dict[str, Any]:
    if record.fields is not None:
        return record.fields
    place = {"line": record.line} if record.offset is None else {"offset": record.offset}
    return {"source": record.source, **place, "text": record.text}


def beside(theirs: Iterable[str], ours: dict[str, Any]) -> dict[str, Any]:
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


def as_jsonl(record: Record, doc: Annotated) -> Iterator[bytes]:
    fields = own_fields(record)
    text = {} if fields.get("text") == doc.text else {"text": doc.text}
    *wholes, (sentences, _), (tokens, _) = beside(
        fields, {**text, **doc.results, "sentences": None, "tokens": None}
    ).items()
    # The input's own line is kept to the byte, and so are its numbers.
    yield _on_one_line((record.raw or _to_json(fields))[:-1])
    for name, value in wholes:
        yield f', "{name}": '.encode()
        yield _on_one_line(_to_json(value))
    yield f', "{sentences}": ['.encode()
    for at in range(0, len(doc.spans), _SENTENCES_AT_ONCE):
        spans = doc.spans[at : at + _SENTENCES_AT_ONCE]
        objects = _to_json([{"text": doc.text[a:b], "start": a, "end": b} for a, b in spans])
        yield _on_one_line(", " * bool(at) + objects[1:-1])
    yield f'], "{tokens}": ['.encode()
    columns = list(_json_columns(doc.tokens))
    ending = b'"}, ' if _is_strings(next(reversed(doc.tokens))) else b"}, "
    count = len(doc.tokens["text"])
    for first in range(0, count, _ROWS_AT_ONCE):
        last = min(count, first + _ROWS_AT_ONCE)
        written = rows(columns, ending, first, last)
        yield written.removesuffix(b", ") if last == count else written
    yield b"]}\n"


def _json_columns(tokens: dict[str, Any]) -> Iterator[Column]:
    """The text between two values closes the one's quotes, and opens the other's."""
    before = "{"
    for name, values in tokens.items():
        quote = '"' * _is_strings(name)
        escape = _inside_quotes if quote else lambda value: _one_line(_to_json(value))
        yield Column(f'{before}"{name}": {quote}', values, escape)
        before = f"{quote}, "


def _is_strings(attribute: str) -> bool:
    return attribute not in ("start", "end", "subwords")


def _inside_quotes(text: str) -> str:
    return _one_line(_to_json(text)[1:-1])


def _on_one_line(text: str) -> bytes:
    return encoded(_one_line(text))


def _one_line(text: str) -> str:
    """JSON allows these bare, but many readers split lines at them."""
    for c in "" if text.isascii() else "\x85\u2028\u2029":
        text = text.replace(c, f"\\u{ord(c):04x}")
    return text


def as_text(record: Record, doc: Annotated) -> str:
    """The normalized or else the corrected text. A row, a line or a chunk gets one line."""
    text = doc.results.get("normalized", doc.results.get("corrected", doc.text))
    if record.offset is None or record.is_chunk:
        return " ".join(text.splitlines()) + "\n"
    if "normalized" in doc.results and text:  # it is trimmed, and the next piece must not touch it
        return text.rstrip() + (record.text[len(record.text.rstrip()) :] or "\n")
    return text + "\n" * (record.needs_break and text[-1:] not in ("", "\n", "\r"))


def as_table(record: Record, doc: Annotated) -> str:
    words, columns = doc.tokens["text"], {"token": doc.tokens["text"]}
    for name, values in doc.tokens.items():
        if name == "correction":
            columns[name] = ["" if value == word else value for value, word in zip(values, words)]
        elif name not in ("text", "start", "end"):
            columns[name] = values if _is_strings(name) else list(map(" ".join, values))
    blocks = []
    for (first, last), (start, end) in zip(doc.sentences, doc.spans):
        cells = [_aligned(name, values[first:last]) for name, values in columns.items()]
        lines = [("  " + "  ".join(row)).rstrip() for row in zip(*cells)]
        blocks.append("\n".join([shown(" ".join(doc.text[start:end].split())), "", *lines, "", ""]))
    for name in ("corrected", "normalized"):
        if doc.results.get(name, doc.text) != doc.text:
            lines = [
                shown(" ".join(line.split())) for line in doc.results[name].strip().splitlines()
            ]
            blocks.append("\n".join([f"{name.capitalize()}:", *lines, "", ""]))
    return "".join(blocks)


def _aligned(name: str, values: list[str]) -> list[str]:
    """A table's column, with its heading."""
    whole = "".join(values)
    if whole.isascii() and whole.isprintable() and " " not in values:
        width = min(_WIDEST_COLUMN, max(len(name), *map(len, values)))
        return [cell.ljust(width) for cell in (name, "-" * width, *values)]
    values = list(map(shown, values))
    width = min(_WIDEST_COLUMN, max(len(name), *map(width_of, values)))
    return [padded(cell, width) for cell in (name, "-" * width, *values)]


def csv_header(record: Record, doc: Annotated, is_one_table: bool) -> list[str]:
    """Records of other inputs may bring fields that the first lacks: one column takes them all."""
    theirs = list(own_fields(record))
    extra = {} if is_one_table or record.fields is None else {OTHER_FIELDS: ""}
    return [*theirs, *beside(theirs, {**_csv_results(doc), **extra})]


def as_csv(record: Record, doc: Annotated, header: Sequence[str], escapes: bool) -> str:
    ours, fields = _csv_results(doc), dict(own_fields(record))
    has_others = header[-1].endswith(OTHER_FIELDS)
    cells = [fields.pop(name, "") for name in header[: len(header) - len(ours) - has_others]]
    if fields and not has_others:
        name = next(iter(fields))
        raise ValueError(f"{record.source}:{record.line}: the first record has no field {name!r}")
    return csv_row([*cells, *ours.values(), *[fields or ""] * has_others], escapes)


def _csv_results(doc: Annotated) -> dict[str, Any]:
    plurals = {"text": "tokens", "lemma": "lemmas", "stem": "stems", "subwords": "subwords"}
    lists = {
        plurals[name]: " ".join(values if _is_strings(name) else map(" ".join, values))
        for name, values in doc.tokens.items()
        if name in plurals
    }
    return {**doc.results, "sentences": len(doc.sentences), **lists}


def csv_row(values: Iterable[Any], escapes: bool) -> str:
    """A cell that a spreadsheet would run as a formula gets an apostrophe, which makes it text."""
    texts = (
        v if isinstance(v, str) else "" if v is None else json.dumps(v, ensure_ascii=False)
        for v in values
    )
    line = io.StringIO()
    csv.writer(line).writerow(
        "'" + text if escapes and _FORMULA.match(text) and not _NUMBER.fullmatch(text) else text
        for text in texts
    )
    return line.getvalue()

"""A record and its annotations in each text format of `textnorm run`."""

import csv
import io
import json
import os
import re
from collections.abc import Iterable, Iterator, Sequence
from typing import Any
from unicodedata import normalize
from urllib.parse import quote

from ..core.distance.display import padded, shown, width_of
from .pipeline import Annotated
from .records import Record

OTHER_FIELDS = "other_fields"
_FORMULA = re.compile(r"\s*[=+\-@＝＋－＠]|[\t\r]")
_NUMBER = re.compile(r"[+-]?\d[\d.,]*")
_ID_UNSAFE = re.compile(r"[\s:%]")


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


def as_jsonl(record: Record, doc: Annotated) -> str:
    fields, starts, ends = own_fields(record), doc.tokens["start"], doc.tokens["end"]
    spans = ((starts[first], ends[last - 1]) for first, last in doc.sentences)
    ours = {
        **({} if fields.get("text") == doc.text else {"text": doc.text}),
        **doc.results,
        "sentences": [{"text": doc.text[a:b], "start": a, "end": b} for a, b in spans],
        "tokens": [dict(zip(doc.tokens, values)) for values in zip(*doc.tokens.values())],
    }
    # The input's own line is kept to the byte, and so are its numbers.
    theirs = record.raw or json.dumps(fields, ensure_ascii=False)
    line = f"{theirs[:-1]}, {json.dumps(beside(fields, ours), ensure_ascii=False)[1:]}"
    return _one_line(line) + "\n"


def _one_line(text: str) -> str:
    """JSON allows these bare, but many readers split lines at them."""
    for c in "\x85\u2028\u2029":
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
    names = [name for name in doc.tokens if name not in ("text", "start", "end")]
    blocks = []
    for first, last in doc.sentences:
        rows = [["token", *names]]
        for i in range(first, last):
            word = doc.tokens["text"][i]
            values = ((name, doc.tokens[name][i]) for name in names)
            cells = ("" if name == "correction" and v == word else _joined(v) for name, v in values)
            rows.append([shown(word), *map(shown, cells)])
        widths = [min(30, max(map(width_of, column))) for column in zip(*rows)]
        rows.insert(1, ["-" * width for width in widths])
        sentence = doc.text[doc.tokens["start"][first] : doc.tokens["end"][last - 1]]
        lines = ["  " + "  ".join(map(padded, row, widths)).rstrip() for row in rows]
        blocks.append("\n".join([shown(" ".join(sentence.split())), "", *lines, "", ""]))
    for name in ("corrected", "normalized"):
        if doc.results.get(name, doc.text) != doc.text:
            lines = [
                shown(" ".join(line.split())) for line in doc.results[name].strip().splitlines()
            ]
            blocks.append("\n".join([f"{name.capitalize()}:", *lines, "", ""]))
    return "".join(blocks)


def _joined(value: Any) -> str:
    return value if isinstance(value, str) else " ".join(value)


def as_conllu(record: Record, doc: Annotated) -> str:
    name = f"{_as_id(record.source)}-{record.line}" + f".{record.place}" * bool(record.place)
    lines = []
    if doc.sentences and (record.is_chunk or not record.offset):
        known = (record.fields or {}).get("id", name)
        known = f"{known}-{record.offset}" if record.is_chunk else known
        lines.append(f"# newdoc id = {_field(str(known))}")
        others = {k: v for k, v in (record.fields or {}).items() if v != record.text and k != "id"}
        lines += [f"# fields = {json.dumps(others)}"] * bool(others)
    for first, last in doc.sentences:
        rows = list(_conllu_rows(doc, first, last, record.offset or 0))
        text = "".join(row[1] + " " * ("SpaceAfter=No" not in row[9]) for row in rows).rstrip()
        start = (record.offset or 0) + doc.tokens["start"][first]
        lines += [f"# sent_id = {name}-{start}", f"# text = {text}", *map("\t".join, rows), ""]
    return "".join(line + "\n" for line in lines)


def _as_id(source: str) -> str:
    """An id holds no space or slash, and no two paths give the same one."""
    path = _ID_UNSAFE.sub(lambda found: quote(found[0]), source.replace(os.sep, "/"))
    return normalize("NFC", path.replace("/", ":"))


def _conllu_rows(doc: Annotated, first: int, last: int, offset: int) -> Iterator[list[str]]:
    for i in range(first, last):
        token = {name: values[i] for name, values in doc.tokens.items()}
        notes = {"TokenRange": f"{offset + token['start']}:{offset + token['end']}"}
        if token.get("correction", token["text"]) != token["text"]:
            notes["CorrectForm"] = token["correction"]
        if token["end"] < len(doc.text) and not doc.text[token["end"]].isspace():
            notes["SpaceAfter"] = "No"
        if "stem" in token:
            notes["Stem"] = token["stem"]
        misc = "|".join(f"{key}={_note(value)}" for key, value in sorted(notes.items()))
        columns = (token.get(name, "") for name in ("text", "lemma", "pos", "tag"))
        yield [str(i - first + 1), *map(_field, columns), "_", "_", "_", "_", misc]


def _field(text: str) -> str:
    return " ".join(text.split()) or "_"


def _note(text: str) -> str:
    text = normalize("NFC", text)  # a stem may end where an accent now joins its letter
    return _field(text).replace("\\", "\\\\").replace("|", "\\p").replace(" ", "\\s")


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
    lists = {plurals[k]: " ".join(map(_joined, v)) for k, v in doc.tokens.items() if k in plurals}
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

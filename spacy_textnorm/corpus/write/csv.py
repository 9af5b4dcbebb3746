"""Results as CSV: the input's columns, and then ours."""

import csv
import io
import json
import re
from collections.abc import Iterable, Sequence
from typing import Any

from ..annotated import AnnotatedText
from ..records import Record
from .fields import OTHER_FIELDS, encoded, holds_strings, own_fields, without_clashes

_FORMULA = re.compile(r"\s*[=+\-@＝＋－＠]|[\t\r]")
_NUMBER = re.compile(r"[+-]?\d[\d.,]*")
ESCAPES_NOTICE = (
    "an apostrophe was put before cells that a spreadsheet would run as formulas, such as those "
    "that begin with = or @: --no-escape-formulas leaves them as they are"
)


class Escaped(bytes):
    """Rows in which some cell was given an apostrophe. The type survives the way from a worker."""


def csv_header(record: Record, doc: AnnotatedText, is_one_table: bool) -> list[str]:
    """Records of other inputs may bring fields that the first lacks: one column takes them all."""
    theirs = list(own_fields(record))
    extra = {} if is_one_table or record.fields is None else {OTHER_FIELDS: ""}
    return [*theirs, *without_clashes(theirs, {**_csv_results(doc), **extra})]


def as_csv(record: Record, doc: AnnotatedText, header: Sequence[str], escapes: bool) -> bytes:
    ours, fields = _csv_results(doc), dict(own_fields(record))
    has_others = header[-1].endswith(OTHER_FIELDS)
    cells = [fields.pop(name, "") for name in header[: len(header) - len(ours) - has_others]]
    if fields and not has_others:
        name = next(iter(fields))
        raise ValueError(f"{record.source}:{record.line}: the first record has no field {name!r}")
    return csv_row([*cells, *ours.values(), *[fields or ""] * has_others], escapes)


def _csv_results(doc: AnnotatedText) -> dict[str, Any]:
    plurals = {"text": "tokens", "lemma": "lemmas", "stem": "stems", "subwords": "subwords"}
    lists = {
        plurals[name]: " ".join(values if holds_strings(name) else map(" ".join, values))
        for name, values in doc.tokens.items()
        if name in plurals
    }
    if "morph" in doc.tokens:  # an underscore holds the place of a token that has no value
        for name, plural in (("pos", "pos"), ("tag", "tags"), ("morph", "morphs")):
            lists[plural] = " ".join(value or "_" for value in doc.tokens[name])
    return {**doc.results, "sentences": len(doc.sentences), **lists}


def csv_row(values: Iterable[Any], escapes: bool) -> bytes:
    """A cell that a spreadsheet would run as a formula gets an apostrophe, which makes it text."""
    texts = [
        v if isinstance(v, str) else "" if v is None else json.dumps(v, ensure_ascii=False)
        for v in values
    ]
    cells = [
        "'" + text if escapes and _FORMULA.match(text) and not _NUMBER.fullmatch(text) else text
        for text in texts
    ]
    line = io.StringIO()
    csv.writer(line).writerow(cells)
    row = encoded(line.getvalue())
    return row if cells == texts else Escaped(row)

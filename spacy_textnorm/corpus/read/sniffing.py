"""Which format a file has: by the options, then by its name, and then by how it starts."""

import csv
import json
import re
from pathlib import Path

from ...core.io.encoding import evident_encoding, is_parquet
from ...core.io.files import format_name
from ...core.options import choice
from ..inputs import format_by_name
from ..notices import Notify
from ..records import INPUT_FORMATS, ReadOptions
from .fields import key_of

_PROSE = (".txt", ".md", ".markdown", ".rst", ".text")  # names that say "plain text"
_JSON = re.compile(r'\s*(\[\s*)?\{\s*"(?:[^"\\\n]|\\.)*"\s*:')
_CONLLU = re.compile(r"\s*(#.*\n)*1(-\d+)?(\t[^\t\n]+){9}$", re.MULTILINE)
_SUBTITLES = re.compile(r"\s*(WEBVTT\b|\d+ *\n[\d:,.]{8,12} --> )")
_PAGE = re.compile(r"\s*(<\?xml.*?>\s*)?<(!doctype html|html\b)", re.IGNORECASE)
_DELIMITERS = "\t,;|"  # the tab first, since a TSV's cells may all have commas
_SAMPLE, _MIN_ROWS = 20, 3  # lines


def format_of(name: str, head: bytes, options: ReadOptions, notify: Notify) -> str:
    if options.input_format is not None:
        return choice("--input-format", options.input_format, INPUT_FORMATS)
    if is_parquet(head):
        return "parquet"
    if named := format_by_name(name):
        return named
    text = head.decode(evident_encoding(head) or "utf-8", "replace").lstrip("\ufeff")
    text = text.replace("\r\n", "\n").replace("\r", "\n")
    likely, is_sure = _by_content(text, options.wanted)
    is_table = options.delimiter or options.quoting or not options.header
    if options.records and not is_table:
        return "json"
    if options.field or options.column or is_table:
        is_json = text.lstrip()[:1] in ("{", "[") and not is_table
        return "json" if is_json else likely if likely in ("tsv", "conllu") else "csv"
    if likely and is_sure and Path(format_name(name)).suffix not in _PROSE:
        return likely
    if likely:
        notify(
            f"{name} looks like {likely}, and is read as plain text: "
            f"say which with --input-format {likely} or --input-format text"
        )
    return "text"


def _by_content(text: str, wanted: str) -> tuple[str | None, bool]:
    """The likely format, and whether to act on it unasked."""
    if _JSON.match(text):
        return "json", bool(re.search(rf"(?i){re.escape(json.dumps(wanted))}\s*:", text))
    for pattern, kind in ((_CONLLU, "conllu"), (_SUBTITLES, "subtitles")):
        if pattern.match(text):
            return kind, True
    if _PAGE.match(text):  # it may be meant for the strip_html step
        return "html", False
    for delimiter in _DELIMITERS:
        try:
            rows = list(filter(None, csv.reader(text.split("\n")[:_SAMPLE], delimiter=delimiter)))
        except csv.Error:
            continue
        widths = [len(row) for row in rows[:-1] or rows]  # the last may be cut short
        if len(rows) > 1 and min(widths) == max(widths) > 1:
            kind = "tsv" if delimiter == "\t" else "csv"
            is_terse = all(cell == cell.strip() for cell in rows[0])  # unlike "Dear Al, thanks"
            if is_terse and key_of(wanted) in map(key_of, rows[0]):
                return kind, True
            if is_terse and all(rows[0][:2]) and len(rows) >= _MIN_ROWS:
                return kind, False
    return None, False

"""CoNLL-U: a record for each sentence."""

import re
from collections.abc import Iterable, Iterator

from ..records import Item, Record, Reject, undecodable
from .lines import paragraphs

_COMMENT = re.compile(r"#\s*(sent_id|text)\s*= ?(.*)")
_ID = re.compile(r"(\d+)(?:-(\d+)|(\.\d+))?")
_COLUMNS = 10


def read_treebank(lines: Iterable[str], source: str) -> Iterator[Item]:
    for first, block in paragraphs(lines, source):
        raw = "\n".join(block)
        fields = {found[1]: found[2] for found in map(_COMMENT.match, block) if found}
        rows = [line.split("\t") for line in block if not line.startswith("#")]
        if any(len(row) < _COLUMNS or not _ID.fullmatch(row[0].strip()) for row in rows):
            cause = f"each word of CoNLL-U has an id and {_COLUMNS} columns, with tabs between"
            yield Reject(source, first, cause, raw)
        elif rows or "text" in fields:
            fields["text"] = fields.get("text", "").strip() or _spelled(rows)
            record = Record(fields["text"], source, first, fields=fields)
            yield undecodable(raw, source, first) or record


def has_space_after(notes: str) -> bool:
    return "SpaceAfter=No" not in notes.strip().split("|")


def _spelled(rows: list[list[str]]) -> str:
    """A token such as "du" stands for the words that it spans, and an empty node for nothing."""
    parts, covered = [], 0
    for row in rows:
        first, _, last = row[0].strip().partition("-")
        if "." not in first and int(first) > covered:
            parts += [row[1], " " * has_space_after(row[9])]
            covered = int(last or first)
    return "".join(parts[:-1])

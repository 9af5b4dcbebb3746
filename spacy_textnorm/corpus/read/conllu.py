"""Reads the sentences of a CoNLL-U file as records of raw text."""

import re
from collections.abc import Iterable, Iterator

from ...core.treebank.conllu import COLUMNS, Block, parse_block
from ..records import Item, Record, Reject, undecodable
from .lines import paragraphs

_KEPT_COMMENT = re.compile(r"#\s*(sent_id|text)\s*= ?(.*)")


def read_conllu(lines: Iterable[str], source: str) -> Iterator[Item]:
    """A record for each sentence: its `# text`, or else its tokens as they are spaced."""
    for first, own in paragraphs(lines, source):
        block, raw = parse_block(first, own), "\n".join(own)
        fields = {found[1]: found[2] for found in map(_KEPT_COMMENT.match, own) if found}
        if not all(row.is_well_formed for row in block.rows):
            cause = f"each word of CoNLL-U has an id and {COLUMNS} columns, with tabs between"
            yield Reject(source, first, cause, raw)
        elif block.rows or "text" in fields:
            fields["text"] = fields.get("text", "").strip() or _spelled(block)
            record = Record(fields["text"], source, first, fields=fields)
            yield undecodable(raw, source, first) or record


def _spelled(block: Block) -> str:
    parts = [part for row, _ in block.tokens() for part in (row.form, " " * row.has_space_after)]
    return "".join(parts[:-1])

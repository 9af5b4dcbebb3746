"""A record for each chunk of each record."""

from collections.abc import Iterable, Iterator

from ...core.sentences.chunks import ChunkPacker
from ...core.sentences.splitter import SentenceSplitter
from ..records import Record
from ..write.fields import without_clashes


def in_chunks(records: Iterable[Record], splitter: SentenceSplitter, most: int) -> Iterator[Record]:
    """A chunk's `offset` is into its plain text, or into the text of its row, line or object."""
    packer = ChunkPacker(most, 0, len)
    for record in records:
        line, at = record.line, 0
        for text, start, _ in splitter.chunks(record.text, packer):
            if record.offset is not None:
                line, at = line + record.text.count("\n", at, start), start
            offset = (record.offset or 0) + start
            fields = record.fields and _with_chunk(record.fields, record.text, text, offset)
            chunk = record._replace(text=text, line=line, offset=offset, fields=fields)
            yield chunk._replace(raw=None, is_chunk=True, needs_break=False)


def _with_chunk(
    fields: dict[str, object], whole: str, chunk: str, offset: int
) -> dict[str, object]:
    """The record's other fields, with the chunk in the place of the whole text."""
    theirs = {key: chunk if value == whole else value for key, value in fields.items()}
    return theirs | without_clashes(theirs, {"offset": offset})

"""A pipeline and an output format, applied to batches of records in this process or in others."""

import json
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from functools import lru_cache, partial
from itertools import chain
from typing import Any, BinaryIO

from spacy.tokens import DocBin

from . import formats
from .chunking import in_chunks
from .pipeline import Annotator, Recipe
from .records import Record
from .workers import in_workers

_BATCH = 100_000  # characters
_LARGEST_DOCBIN = 300_000_000  # bytes, packed: a DocBin is written whole, from memory
_WRITERS: dict[str, Callable[..., str]] = {
    "table": formats.as_table,
    "text": formats.as_text,
    "jsonl": formats.as_jsonl,
    "conllu": formats.as_conllu,
}


@lru_cache(1)
def annotator(recipe: Recipe) -> Annotator:
    return Annotator(recipe)


@dataclass(frozen=True)
class Job:
    recipe: Recipe
    output_format: str
    is_one_table: bool = False
    header: tuple[str, ...] = ()
    chunk: int | None = None

    def render(self, batch: list[Record]) -> bytes:
        if self.output_format == "spacy":
            return self._docs(batch)
        write = _WRITERS.get(self.output_format) or partial(
            formats.as_csv, header=list(self.header)
        )
        parts = [write(r, _naming(r, annotator(self.recipe).annotate)) for r in batch]
        return "".join(parts).encode("utf-8", "backslashreplace")

    def _docs(self, batch: list[Record]) -> bytes:
        docs = DocBin(store_user_data=True)
        for record in batch:
            doc = _naming(record, annotator(self.recipe).doc)
            place = {"source": record.source, "line": record.line, "offset": record.offset}
            about = {"version": 1, **place, "fields": record.fields}
            doc.user_data["textnorm_record"] = json.dumps(about)
            docs.add(doc)
        return docs.to_bytes()

    def write(self, records: Iterable[Record], file: BinaryIO, workers: int = 1) -> None:
        if self.chunk:
            records = in_chunks(records, annotator(self.recipe).splitter(), self.chunk)
        job, records = self, iter(records)
        if self.output_format == "csv" and (first := next(records, None)):
            empty = annotator(self.recipe).annotate("")
            job = replace(self, header=tuple(formats.csv_header(first, empty, self.is_one_table)))
            file.write(formats.csv_row(job.header).encode("utf-8", "backslashreplace"))
            records = chain([first], records)
        batches = _batches(records)
        parts = (
            map(job.render, batches) if workers == 1 else in_workers(job.render, batches, workers)
        )
        for part in [_merged(parts)] if self.output_format == "spacy" else parts:
            file.write(part)


def _naming(record: Record, work: Callable[[str], Any]) -> Any:
    try:
        return work(record.text)
    except ValueError as error:
        raise ValueError(f"{record.source}:{record.line}: {error}") from None


def _batches(records: Iterable[Record]) -> Iterator[list[Record]]:
    batch, size = [], 0
    for record in records:
        batch.append(record)
        size += len(record.raw or record.text) + 200
        if size >= _BATCH:
            yield batch
            batch, size = [], 0
    if batch:
        yield batch


def _merged(parts: Iterable[bytes]) -> bytes:
    docs, size = DocBin(store_user_data=True), 0
    for part in parts:
        size += len(part)
        if size > _LARGEST_DOCBIN:
            raise ValueError("the input is too large for one DocBin: split it, or use --scheduler")
        docs.merge(DocBin(store_user_data=True).from_bytes(part))
    return docs.to_bytes()

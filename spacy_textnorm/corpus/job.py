"""A pipeline and an output format, applied to batches of records in this process or in others."""

import json
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from functools import lru_cache, partial
from itertools import chain, islice
from typing import Any, BinaryIO

from spacy.tokens import DocBin

from . import formats
from .chunking import in_chunks
from .columns import Columns, as_arrow, columns_of, write_parquet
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
    header: tuple[str, ...] | None = None  # for CSV, once it is settled
    chunk: int | None = None
    escapes_formulas: bool = True
    columns: Columns | None = None  # for Parquet, likewise

    def render(self, batch: list[Record]) -> bytes:
        if self.output_format == "spacy":
            return self._docs(batch)
        annotate = annotator(self.recipe).annotate
        if self.output_format == "parquet":
            rows = [(record, _naming(record, annotate)) for record in batch]
            return as_arrow(rows, self.columns or (), annotate(""))
        write = _WRITERS.get(self.output_format) or partial(
            formats.as_csv, header=self.header or (), escapes=self.escapes_formulas
        )
        parts = [write(record, _naming(record, annotate)) for record in batch]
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

    def settled(self, records: Iterable[Record]) -> tuple["Job", Iterator[Record]]:
        """The job with its columns, chosen from the first records; and the records to render."""
        if self.chunk:
            records = in_chunks(records, annotator(self.recipe).splitter(), self.chunk)
        job, records, first = self, iter(records), []
        if self.output_format == "parquet" and self.columns is None:
            first = next(_batches(records), [])
            job = replace(self, columns=columns_of(first))
        elif self.output_format == "csv" and self.header is None:
            if first := list(islice(records, 1)):
                empty = annotator(self.recipe).annotate("")
                header = formats.csv_header(first[0], empty, self.is_one_table)
                job = replace(self, header=tuple(header))
        return job, chain(first, records)

    def write(self, records: Iterable[Record], file: BinaryIO, workers: int = 1) -> None:
        job, records = self.settled(records)
        if job.header:
            header = formats.csv_row(job.header, self.escapes_formulas)
            file.write(header.encode("utf-8", "backslashreplace"))
        batches = _batches(records)
        parts = (
            map(job.render, batches) if workers == 1 else in_workers(job.render, batches, workers)
        )
        if self.output_format == "parquet":
            return write_parquet(job.render([]), parts, file)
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

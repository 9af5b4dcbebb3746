"""A pipeline and an output format, applied to batches of records in this process or in others."""

import json
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import lru_cache, partial
from itertools import chain, islice, starmap
from typing import TYPE_CHECKING, Any, BinaryIO

from ..annotated import AnnotatedText
from ..records import Record
from ..write.conllu import as_conllu
from ..write.csv import Escaped, as_csv, csv_header, csv_row
from ..write.fields import encoded
from ..write.jsonl import as_jsonl
from ..write.parquet import Columns, as_arrow, columns_of, write_parquet
from ..write.parquet_columns import schema_of_files, schema_of_sample
from ..write.table import as_table
from ..write.text import as_tagged_text, as_text
from .chunking import in_chunks
from .plain import PlainAnnotator
from .recipe import Recipe

if TYPE_CHECKING:
    from .annotator import Annotator

_BATCH = 100_000  # characters
_WHOLE: dict[str, Callable[..., str]] = {"table": as_table, "text": as_text}
_IN_PIECES = {"jsonl": as_jsonl, "conllu": as_conllu}


_plain_annotator = lru_cache(1)(PlainAnnotator)


@lru_cache(1)
def _doc_annotator(recipe: Recipe) -> "Annotator":
    from .annotator import Annotator

    return Annotator(recipe)


@dataclass(frozen=True)
class Job:
    """All that a worker needs. The shards' manifest stores these fields, so their names stay."""

    recipe: Recipe
    output_format: str
    is_one_table: bool = False
    header: tuple[str, ...] | None = None  # for CSV, once it is settled
    chunk: int | None = None
    escapes_formulas: bool = True
    columns: Columns | None = None  # for Parquet, likewise
    schema: Any = None  # for Parquet from Parquet: Arrow's, of the columns that are carried over

    @property
    def needs_spacy(self) -> bool:
        return not self.recipe.is_plain or self.output_format == "spacy"

    def annotator(self) -> "Annotator | PlainAnnotator":
        """Returns the one of this process, which is made on first use."""
        return (_doc_annotator if self.needs_spacy else _plain_annotator)(self.recipe)

    @property
    def language(self) -> str:
        """The language that the pipeline is for. A config names its own."""
        return self.annotator().language if self.recipe.config else self.recipe.language

    def render(self, batch: list[Record]) -> bytes:
        pieces = list(self._pieces(batch))
        whole = b"".join(pieces)
        return Escaped(whole) if any(isinstance(piece, Escaped) for piece in pieces) else whole

    def _pieces(self, batch: list[Record]) -> Iterator[bytes]:
        """Text comes a piece at a time, so that a long record's output is never held whole."""
        annotated = self._annotated(batch)
        if self.output_format == "spacy":
            yield self._docs(batch)
        elif self.output_format == "parquet":
            (empty,) = self.annotator().annotate([""])
            yield as_arrow(list(annotated), self.schema, self.columns or (), empty)
        elif self.output_format in _IN_PIECES:
            yield from chain.from_iterable(starmap(_IN_PIECES[self.output_format], annotated))
        elif self.output_format == "text" and self.recipe.tags:
            yield from map(encoded, starmap(as_tagged_text, annotated))
        elif self.output_format in _WHOLE:
            yield from map(encoded, starmap(_WHOLE[self.output_format], annotated))
        else:
            write = partial(as_csv, header=self.header or (), escapes=self.escapes_formulas)
            yield from starmap(write, annotated)

    def _docs(self, batch: list[Record]) -> bytes:
        from ..write.docbin import DocBinPart

        part = DocBinPart()
        docs = _doc_annotator(self.recipe).docs_of_each([record.text for record in batch])
        for record in batch:
            place = {"source": record.source, "line": record.line, "offset": record.offset}
            about = {
                "textnorm_record": json.dumps({"version": 1, **place, "fields": record.fields})
            }
            with _naming(record):
                part.add(next(docs), about)
        return part.to_bytes()

    def _annotated(self, batch: list[Record]) -> Iterator[tuple[Record, AnnotatedText]]:
        annotated = self.annotator().annotate([record.text for record in batch])
        for record in batch:
            with _naming(record):
                result = next(annotated)
            yield record, result

    def for_files(self, paths: Sequence[str]) -> "Job":
        """The job with the columns that Parquet files state, which first rows may not show."""
        is_parquet = self.output_format == "parquet"
        return replace(self, schema=schema_of_files(paths)) if is_parquet else self

    def with_columns(self, records: Iterable[Record]) -> tuple["Job", Iterator[Record]]:
        """The job with its columns, chosen from the first records; and the records to render."""
        if self.chunk:
            records = in_chunks(records, self.annotator().splitter(), self.chunk)
        job, records, first = self, iter(records), []
        if self.output_format == "parquet" and self.columns is None:
            first = next(_batches(records), [])
            schema = schema_of_sample(first) if self.schema is None else self.schema
            job = replace(self, schema=schema, columns=columns_of(first, schema))
        elif self.output_format == "csv" and self.header is None:
            if first := list(islice(records, 1)):
                (empty,) = self.annotator().annotate([""])
                header = csv_header(first[0], empty, self.is_one_table)
                job = replace(self, header=tuple(header))
        return job, chain(first, records)

    def write(self, records: Iterable[Record], file: BinaryIO, workers: int = 1) -> bool:
        """Returns whether any cell of a CSV was given an apostrophe."""
        job, records = self.with_columns(records)
        has_escaped = False
        if job.header:
            file.write(header := csv_row(job.header, self.escapes_formulas))
            has_escaped = isinstance(header, Escaped)
        if workers == 1:
            parts: Iterator[bytes] = chain.from_iterable(map(job._pieces, _batches(records)))
        else:
            from .workers import in_workers

            parts = in_workers(job.render, _batches(records), workers)
        if self.output_format == "parquet":
            write_parquet(job.render([]), parts, file)
        elif self.output_format == "spacy":
            from ..write.docbin import write_docbin

            write_docbin(parts, file)
        else:
            for part in parts:
                file.write(part)
                has_escaped |= isinstance(part, Escaped)
        return has_escaped


@contextmanager
def _naming(record: Record) -> Iterator[None]:
    try:
        yield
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

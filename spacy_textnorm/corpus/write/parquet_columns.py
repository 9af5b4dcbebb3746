"""The columns of Parquet inputs, carried to a Parquet output with their own types and values."""

import os
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import pairwise
from typing import Any

from ..inputs import format_by_name
from ..read.parquet import require_pyarrow, schema_of
from ..records import Record

# Each lists all the columns, so a reader that trusts it would not see ours.
_OTHERS_SCHEMAS = (b"org.apache.spark.sql.parquet.row.metadata", b"avro.schema", b"iceberg.schema")


def schema_of_files(paths: Sequence[str]) -> Any:
    """The columns of all these files, or None unless each is plainly Parquet."""
    if not all(format_by_name(path) == "parquet" and os.path.isfile(path) for path in paths):
        return None
    schemas = []
    for path in paths:
        try:
            with open(path, "rb") as file:
                schemas.append(schema_of(file, path))
        except ValueError:  # it is compressed, or the reader will say what is wrong
            return None
    return _joined(schemas, is_complete=True)


def schema_of_sample(sample: Sequence[Record]) -> Any:
    """The columns of the first records, or None unless they all come from Parquet."""
    batches = {id(record.origin.batch): record.origin.batch for record in sample if record.origin}
    if not sample or not all(record.origin for record in sample):
        return None
    return _joined([batch.schema for batch in batches.values()], is_complete=False)


def _joined(schemas: list[Any], is_complete: bool) -> Any:
    """Where files differ, a column takes a type that holds both, or else that of the first.

    It may be declared to have no nulls only if every input is known to have it so.
    """
    pyarrow = require_pyarrow()
    versions: dict[str, list[Any]] = {}
    for schema in schemas:
        for field in schema:
            versions.setdefault(field.name, []).append(field)
    fields = []
    for first, *others in versions.values():
        is_always_same = is_complete and others == [first] * (len(schemas) - 1)
        field = first if is_always_same else first.with_nullable(True)
        for other in dict.fromkeys(others) if not is_always_same else ():
            pair = [pyarrow.schema([field]), pyarrow.schema([other])]
            with suppress(pyarrow.ArrowException):
                field = pyarrow.unify_schemas(pair, promote_options="permissive").field(0)
        fields.append(field)
    notes = schemas[0].metadata or {}
    kept = {key: note for key, note in notes.items() if not key.endswith(_OTHERS_SCHEMAS)}
    return pyarrow.schema(fields, kept)


def carried_columns(
    records: Sequence[Record], schema: Any, leftovers: list[dict[str, Any]]
) -> list[Any]:
    """An array for each column of the schema. What it takes is removed from `leftovers`.

    Those are the records' fields. A value that its column's type cannot hold stays among them.
    """
    pyarrow = require_pyarrow()
    runs = list(_runs(records))
    return [
        pyarrow.chunked_array(
            [_piece(field, records[run], leftovers[run]) for run in runs], field.type
        )
        for field in schema
    ]


def _runs(records: Sequence[Record]) -> Iterator[slice]:
    """Stretches of rows that stood together in one input, or that come from no Parquet file."""
    start = 0
    for at, (before, record) in enumerate(pairwise(records), 1):
        a, b = before.origin, record.origin
        if not (a is b is None or (a and b and a.batch is b.batch and a.row + 1 == b.row)):
            yield slice(start, at)
            start = at
    if records:
        yield slice(start, len(records))


def _piece(field: Any, records: Sequence[Record], rows: list[dict[str, Any]]) -> Any:
    pyarrow, name, origin = require_pyarrow(), field.name, records[0].origin
    is_cut = any(r.is_chunk and row.get(name) is r.text for r, row in zip(records, rows))
    if origin and not is_cut and name in origin.batch.schema.names:
        piece = origin.batch.column(origin.batch.schema.names.index(name))
        piece = piece.slice(origin.row, len(records))
        if (same := _cast(piece, field.type)) is not None:
            for row in rows:
                row.pop(name, None)
            return same
    values = [
        row.pop(name, None) if is_cut or _fits(row.get(name), field) else None for row in rows
    ]
    is_empty = all(value is None for value in values)
    return pyarrow.nulls(len(rows), field.type) if is_empty else pyarrow.array(values, field.type)


def _cast(array: Any, kind: Any) -> Any:
    """The same values in another type, or None. Arrow would also turn 7 into "7"."""
    if array.type == kind:
        return array
    pyarrow = require_pyarrow()
    if array.null_count == len(array):
        return pyarrow.nulls(len(array), kind)
    with suppress(pyarrow.ArrowException, ValueError, OverflowError):
        cast = array.cast(kind)
        is_widened = pyarrow.types.is_floating(array.type) and pyarrow.types.is_floating(kind)
        if is_widened or pyarrow.types.is_nested(kind) or cast.to_pylist() == array.to_pylist():
            return cast
    return None


def _fits(value: Any, field: Any) -> bool:
    pyarrow = require_pyarrow()
    try:
        return value is None or pyarrow.array([value], field.type).to_pylist() == [value]
    except (pyarrow.ArrowException, ValueError, TypeError, OverflowError):
        return False

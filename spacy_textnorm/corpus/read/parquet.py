"""Reads Parquet, a few rows at a time."""

import base64
import datetime
import json
import math
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, BinaryIO

from ..records import MAX_RECORD_LENGTH, Item, Origin, ReadOptions, Record, Reject, too_long
from .fields import key_of, listed, text_in
from .lines import cleaned

_BATCH, _BUFFER = 256, 1 << 20  # rows, bytes


def require_pyarrow() -> Any:
    try:
        import pyarrow.parquet
    except ImportError:
        raise ValueError("Parquet needs pyarrow: install the parquet extra") from None
    return pyarrow


@contextmanager
def _opened(file: BinaryIO, source: str) -> Iterator[Any]:
    pyarrow = require_pyarrow()
    try:
        yield pyarrow.parquet.ParquetFile(file, buffer_size=_BUFFER, pre_buffer=False)
    except (pyarrow.ArrowException, OSError, OverflowError) as error:
        raise ValueError(f"{source} cannot be read as Parquet: {error}") from None


def schema_of(file: BinaryIO, source: str) -> Any:
    with _opened(file, source) as table:
        return table.schema_arrow


def row_group_sizes(file: BinaryIO, source: str) -> list[int]:
    with _opened(file, source) as table:
        return [table.metadata.row_group(i).total_byte_size for i in range(table.num_row_groups)]


def read_parquet(
    file: BinaryIO, source: str, options: ReadOptions, groups: range | None = None
) -> Iterator[Item]:
    """A record's line is its row in the whole file, from 1."""
    with _opened(file, source) as table:
        names, wanted = table.schema_arrow.names, options.wanted
        if not {key_of(wanted), key_of(wanted.split(".")[0])} & set(map(key_of, names)):
            raise ValueError(
                f"{source}: no column {wanted!r} (the columns are "
                f"{listed(names)}): name one with --column"
            )
        groups = range(table.num_row_groups) if groups is None else groups
        before = sum(table.metadata.row_group(i).num_rows for i in range(groups.start))
        batches = table.iter_batches(_BATCH, list(groups), use_threads=False)
        rows = ((row, Origin(b, at)) for b in batches for at, row in enumerate(_rows_of(b)))
        for number, (row, origin) in enumerate(rows, before + 1):
            yield _item(row, origin, source, number, options)


def _rows_of(batch: Any) -> Iterator[dict[str, Any]]:
    names = batch.schema.names
    return (dict(zip(names, row)) for row in zip(*map(_values_of, batch.columns)))


def _values_of(column: Any) -> list[Any]:
    try:
        return column.to_pylist()
    except UnicodeDecodeError:  # Arrow does not check strings, and `_item` names the bad row
        return column.cast("binary").to_pylist()
    except (ValueError, OverflowError):  # a time in nanoseconds, or past the year 9999
        return column.cast("string").to_pylist()


def _item(
    row: dict[str, Any], origin: Origin, source: str, number: int, options: ReadOptions
) -> Item:
    fields = _as_json(row)
    try:
        text = text_in(fields, options.wanted)
        if isinstance(text, _Binary):
            raise ValueError(f"the field {options.wanted!r} holds bytes that are not UTF-8")
    except ValueError as error:
        return Reject(source, number, str(error), json.dumps(fields))
    if len(text) > MAX_RECORD_LENGTH:
        return too_long(source, number, text)
    return Record(cleaned(text, options), source, number, fields=fields, origin=origin)


class _Binary(str):
    """Bytes that are no text, in Base64."""


def _as_json(value: Any) -> Any:
    if isinstance(value, float):
        return value if math.isfinite(value) else None if math.isnan(value) else str(value)
    if value is None or isinstance(value, str | int):
        return value
    if isinstance(value, dict):
        return {key: _as_json(member) for key, member in value.items()}
    if isinstance(value, list | tuple):
        return [_as_json(member) for member in value]
    if isinstance(value, bytes):
        try:
            return value.decode()
        except UnicodeDecodeError:
            return _Binary(base64.b64encode(value).decode())
    return value.isoformat() if isinstance(value, datetime.date | datetime.time) else str(value)

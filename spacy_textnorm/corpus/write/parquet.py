"""Results as Parquet: a row for each record, and a list in each of the tokens' columns."""

import json
from collections.abc import Iterable, Sequence
from typing import Any, BinaryIO

from ..annotated import AnnotatedText
from ..read.parquet import require_pyarrow
from ..records import Record
from .fields import OTHER_FIELDS, own_fields, without_clashes
from .parquet_columns import carried_columns

Columns = tuple[tuple[str, str], ...]  # the input's fields, each with the name of its type
_PLURALS = {"text": "tokens", "subwords": "subwords", "normalized": "normalized_tokens"}
_SCALARS = {bool: "bool", int: "int64", float: "double", str: "string"}
_AS_JSON = "json"
_ROW_GROUP = 32 << 20  # bytes


def columns_of(sample: Sequence[Record], schema: Any) -> Columns:
    """The fields that are not carried over from Parquet, in `schema`.

    One whose values are nested, or of several types, is kept as JSON text.
    """
    carried = () if schema is None else schema.names
    kinds: dict[str, set[str]] = {}
    for record in sample:
        for name, value in own_fields(record).items():
            kinds.setdefault(name, set()).update([] if value in (None, []) else [_kind(value)])
    return tuple(
        (name, _common_kind(found)) for name, found in kinds.items() if name not in carried
    )


def _common_kind(kinds: set[str]) -> str:
    if kinds == {"int64", "double"}:
        return "double"
    return _AS_JSON if len(kinds) > 1 else next(iter(kinds), "string")


def _kind(value: Any) -> str:
    if isinstance(value, list) and len(kinds := set(map(_kind, value))) == 1:
        return f"{kind} list" if (kind := kinds.pop()) in _SCALARS.values() else _AS_JSON
    if (type(value) is int and abs(value) >= 2**63) or (type(value) is str and not _is_utf8(value)):
        return _AS_JSON
    return "string" if isinstance(value, str) else _SCALARS.get(type(value), _AS_JSON)


def _is_utf8(text: str) -> bool:
    return text.isascii() or text.encode(errors="replace").decode() == text


def _fits(value: Any, kind: str) -> bool:
    if value is None or kind in (_AS_JSON, _kind(value)):
        return True
    if kind == "double":
        return type(value) is int and abs(value) <= 2**53
    return value == [] and kind.endswith(" list")


def as_arrow(
    rows: Sequence[tuple[Record, AnnotatedText]],
    schema: Any,
    columns: Columns,
    empty: AnnotatedText,
) -> bytes:
    """A table in Arrow's stream format. `empty` is the annotation of an empty text.

    A value that is new, or that its column's type cannot hold, goes to `other_fields` as JSON.
    """
    pyarrow = require_pyarrow()
    theirs = [dict(own_fields(record)) for record, _ in rows]
    schema = pyarrow.schema([]) if schema is None else schema
    arrays = dict(zip(schema.names, carried_columns([r for r, _ in rows], schema, theirs)))
    for name, kind in columns:
        values = [row.pop(name, None) if _fits(row.get(name), kind) else None for row in theirs]
        if kind == _AS_JSON:
            values = [None if value is None else json.dumps(value) for value in values]
        arrays[name] = pyarrow.array(values, _arrow_type(kind))
    docs = [doc for _, doc in rows]
    ours = {name: ([doc.results[name] for doc in docs], "string") for name in empty.results}
    if "spans" in ours:
        ours["spans"] = [json.dumps(spans) for spans in ours["spans"][0]], "string"
    ours["sentences"] = [doc.sentence_texts() for doc in docs], "string list"
    for name in dict.fromkeys([*empty.tokens, *empty.optional]):
        kind = {"start": "int64", "end": "int64", "subwords": "string list"}.get(name, "string")
        plural = _PLURALS.get(name, name if name == "pos" else f"{name}s")
        ours[plural] = [doc.tokens.get(name, []) for doc in docs], f"{kind} list"
    ours[OTHER_FIELDS] = [json.dumps(row) if row else None for row in theirs], "string"
    for name, (values, kind) in without_clashes(list(arrays), ours).items():
        arrays[name] = pyarrow.array(values, _arrow_type(kind))
    for name in list(arrays)[len(schema) :]:
        schema = schema.append(pyarrow.field(name, arrays[name].type))
    table, sink = pyarrow.table(arrays, schema), pyarrow.BufferOutputStream()
    with pyarrow.ipc.new_stream(sink, table.schema) as stream:
        stream.write_table(table)
    return sink.getvalue().to_pybytes()


def _arrow_type(kind: str) -> Any:
    pyarrow = require_pyarrow()
    if kind.endswith(" list"):
        return pyarrow.list_(_arrow_type(kind.removesuffix(" list")))
    return pyarrow.type_for_alias("string" if kind == _AS_JSON else kind)


def write_parquet(empty: bytes, parts: Iterable[bytes], file: BinaryIO) -> None:
    """`empty` is a part with no rows, which gives the schema."""
    pyarrow = require_pyarrow()
    schema, held = pyarrow.ipc.open_stream(empty).schema, []
    with pyarrow.parquet.ParquetWriter(file, schema) as writer:
        for part in parts:
            held.append(pyarrow.ipc.open_stream(part).read_all())
            if sum(table.nbytes for table in held) >= _ROW_GROUP:
                writer.write_table(pyarrow.concat_tables(held))
                held.clear()
        if held:
            writer.write_table(pyarrow.concat_tables(held))

"""Parquet to Parquet keeps the user's columns, with their types and values."""

import datetime
import decimal
import io
import json

import pandas
import pyarrow as pa
import pyarrow.parquet as pq
import pytest

from spacy_textnorm.corpus.read.reader import read_files
from spacy_textnorm.corpus.records import ReadOptions, Record
from spacy_textnorm.corpus.run.job import Job
from spacy_textnorm.corpus.run.recipe import Recipe
from tests.helpers import textnorm

ROWS = 1200  # more than a batch of the reader's, or of the job's
COLUMNS = {
    "text": pa.array(["Teh cats.\r\nBye.", None] * (ROWS // 2), pa.large_string()),
    "late": pa.array([None] * (ROWS - 1) + [7], pa.int8()),
    "large": pa.array([2**64 - 1] * ROWS, pa.uint64()),
    "ratio": pa.array([float("inf"), 0.1] * (ROWS // 2), pa.float32()),
    "price": pa.array([decimal.Decimal("1.10")] * ROWS, pa.decimal128(9, 2)),
    "day": pa.array([datetime.date(2024, 3, 1)] * ROWS),
    "far": pa.array([2**60] * ROWS, pa.timestamp("us")),
    "time": pa.array(range(ROWS), pa.timestamp("ns", "Europe/Oslo")),
    "bytes": pa.array([b"\xff", b"ok"] * (ROWS // 2)),
    "tags": pa.array([["a", None], []] * (ROWS // 2)),
    "by": pa.array([{"name": "Jo", "age": None}, {"name": None, "age": 3}] * (ROWS // 2)),
    "pairs": pa.array([[("k", 1)]] * ROWS, pa.map_(pa.string(), pa.int32())),
    "nothing": pa.nulls(ROWS),
    "tokens": pa.array([1] * ROWS),
}


def run(folder, *tables, others=(), suffix="parquet", **options):
    paths = [str(folder / f"{i}.{suffix}") for i in range(len(tables))]
    for table, path in zip(tables, paths):
        pq.write_table(table, path, row_group_size=500)
    paths += map(str, others)
    records = (item for item in read_files(paths, ReadOptions()) if isinstance(item, Record))
    Job(Recipe(), "parquet", **options).for_files(paths).write(records, file := io.BytesIO())
    return pq.read_table(file)


@pytest.mark.parametrize("suffix", ["parquet", "unnamed"])
def test_every_type_is_kept(suffix, tmp_path):
    after = run(tmp_path, pa.table(COLUMNS), suffix=suffix)
    assert after.select(list(COLUMNS)).equals(pq.read_table(tmp_path / f"0.{suffix}"))
    assert (
        after["textnorm_tokens"][0].as_py()[0] == "Teh" and after["other_fields"].null_count == ROWS
    )


def test_workers_keep_them_too(tmp_path):
    pq.write_table(pa.table(COLUMNS), source := tmp_path / "in.parquet")
    textnorm("run", source, "--workers", 2, "-o", tmp_path / "out.parquet")
    assert pq.read_table(tmp_path / "out.parquet", columns=list(COLUMNS)) == pq.read_table(source)


def test_pandas_gets_its_frame_back(tmp_path):
    frame = pandas.DataFrame(
        {
            "text": ["a", "b", "c"] * 400,
            "label": pandas.Categorical(
                ["hi", "lo", "hi"] * 400, ["lo", "mid", "hi"], ordered=True
            ),
            "n": pandas.array([1, None, 3] * 400, "Int16"),
        },
        pandas.Index(range(1200, 0, -1), name="key") ** 2,
    )
    after = run(tmp_path, pa.Table.from_pandas(frame)).to_pandas()
    pandas.testing.assert_frame_equal(after[list(frame)], frame)


def test_an_empty_table_keeps_its_schema_but_not_sparks_copy_of_it(tmp_path):
    notes = {b"mine": b"1", b"org.apache.spark.sql.parquet.row.metadata": b"{}"}
    schema = pa.schema([("text", pa.string()), pa.field("id", pa.int16(), nullable=False)], notes)
    after = run(tmp_path, schema.empty_table()).schema
    assert list(after)[:2] == list(schema) and after.metadata == {b"mine": b"1"}


def test_files_whose_columns_differ_lose_nothing(tmp_path):
    required = pa.schema([("text", pa.string()), pa.field("id", pa.int8(), nullable=False)])
    first = pa.table({"text": ["a"], "id": [1]}, required).append_column("note", pa.nulls(1))
    second = pa.table({"text": ["b"], "id": [2**40], "note": ["x"], "new": [1.5]})
    third = pa.table({"text": ["c"], "id": ["7"]})
    after = run(tmp_path, first, second, third).select(["id", "note", "new", "other_fields"])
    assert [list(row.values()) for row in after.to_pylist()] == [
        [1, None, None, None],
        [2**40, "x", 1.5, None],
        [None, None, None, '{"id": "7"}'],
    ]


def test_records_of_another_format_join_the_columns_that_fit(tmp_path):
    (late := tmp_path / "late.jsonl").write_text('{"text": "b", "late": 5, "day": "today"}')
    last = (
        run(tmp_path, pa.table(COLUMNS).drop_columns("far"), others=[late])
        .slice(ROWS)
        .to_pylist()[0]
    )
    assert (last["text"], last["late"], json.loads(last["other_fields"])) == (
        "b",
        5,
        {"day": "today"},
    )


def test_chunks_and_skipped_rows_keep_their_own_values(tmp_path):
    table = pa.table(
        {"text": [b"One two. Three four.", b"\xff", b"Five."], "n": pa.array([1, 2, 3], pa.int8())}
    )
    after = run(tmp_path, table, chunk=12)
    assert after.select(["text", "n", "offset"]).to_pydict() == {
        "text": [b"One two.", b"Three four.", b"Five."],
        "n": [1, 1, 3],
        "offset": [0, 9, 0],
    }
    assert list(after.schema)[:2] == list(table.schema)

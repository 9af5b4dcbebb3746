"""Tables as other tools write them."""

import csv
import io

import pandas
import pytest
from hypothesis import given
from hypothesis import strategies as st

from spacy_textnorm.corpus.read.reader import Reader, strictly
from spacy_textnorm.corpus.records import ReadOptions
from tests.corpus.ordinary_files import workbook

CELLS = st.lists(
    st.sampled_from(["a", "text", "b c", " ", ",", ";", "\t", "|", '"', "\n", "é", "5"]), max_size=6
).map("".join)


def texts(name, content, **options):
    reader = Reader(ReadOptions(**options), print, False)
    data = content if isinstance(content, bytes) else content.encode()
    return [record.text for record in strictly(reader.read(io.BytesIO(data), name))]


@given(
    st.lists(CELLS, min_size=1, max_size=8),
    st.sampled_from([("csv", ","), ("csv", ";"), ("csv", "\t"), ("tsv", "\t"), ("csv", "|")]),
    st.sampled_from([csv.QUOTE_MINIMAL, csv.QUOTE_ALL, csv.QUOTE_NONNUMERIC]),
    st.sampled_from(["\n", "\r\n"]),
    st.booleans(),
)
def test_we_read_what_pandas_reads(cells, kind, quoting, ending, has_index):
    suffix, delimiter = kind
    table = pandas.DataFrame({"id": range(len(cells)), "text": cells, "label": "x"})
    written = table.to_csv(sep=delimiter, quoting=quoting, lineterminator=ending, index=has_index)
    theirs = pandas.read_csv(io.StringIO(written), sep=delimiter, dtype=str, keep_default_na=False)
    assert texts(f"a.{suffix}", written) == list(theirs["text"])


@given(st.lists(st.sampled_from(['"Hi," she said', '"open', 'a 5"', "a, b, c", " x"]), min_size=1))
def test_an_unquoted_tsv_keeps_every_row_and_mark(cells):
    written = "".join(f"{cell}\t1\n" for cell in cells)
    assert texts("a.tsv", written, header=False) == cells


@pytest.mark.parametrize(
    "name, content, options, expected",
    [
        ("a.tsv", "One, two.\nThree, four.\n", {"header": False}, ["One, two.", "Three, four."]),
        ("a.tsv", 'text\n"Hello"\nGood day\n', {}, ["Hello", "Good day"]),
        ("a.tsv", 'id\ttext\n1\t"a, b"\n2\tc d\n', {}, ["a, b", "c d"]),
        ("a.tsv", "id,text\n1,a\n", {}, ["a"]),
        ("a.csv", 'text\nHello\n""\nBye\n', {}, ["Hello", "", "Bye"]),
        ("a.csv", "id,text\n1,  a\n2, b\n", {}, ["  a", " b"]),
        ("a.csv", 'id, text\n1, a\n2, "b"\n', {}, ["a", "b"]),
        ("a.csv", "text,body\na,b\n", {"field": "body"}, ["b"]),
    ],
)
def test_dialects(name, content, options, expected):
    assert texts(name, content, **options) == expected


@pytest.mark.parametrize(
    "content",
    ["id,kind\n1,text\n2,a\n", ",kind,body\n0,text,a\n", "review\ntext\nb\n"],
)
def test_a_data_cell_is_no_header(content):
    with pytest.raises(ValueError, match="no column 'text'"):
        texts("a.csv", content)


def test_a_workbooks_notes_escapes_and_formulas():
    noted = workbook(
        ["id", "text"], ["=1+1", "a_x000B_b", None, "note"], [None, None, None, "more"]
    )
    assert texts("a.xlsx", noted) == ["a\vb"]
    with pytest.raises(ValueError, match=r"a\.xlsx:2: .*formula with no stored value"):
        texts("a.xlsx", workbook(["text"], ['=UPPER("a")']))


@given(
    st.lists(CELLS.filter(lambda cell: "," in cell) | st.just("C:\\a, b"), min_size=1, max_size=8)
)
def test_we_read_what_spark_writes(cells):
    escaped = (cell.replace("\\", "\\\\").replace('"', '\\"') for cell in ['a "b"', *cells])
    written = "id,text,label\n" + "".join(f'1,"{cell}",x\n' for cell in escaped)
    assert texts("a.csv", written) == ['a "b"', *cells]


def test_many_short_rows_are_counted(capsys):
    assert texts("a.csv", "text,n\n" + "a\n" * 9) == ["a"] * 9
    *rows, count = capsys.readouterr().out.splitlines()
    assert [row[:7] for row in rows] == [f"a.csv:{n}" for n in range(2, 7)] and "9 rows" in count


@pytest.mark.parametrize(
    "content",
    [
        "name,kind,n\nx,text,NA\ny,image,3\n",
        "name,kind\nx,text\ny,still image\nz,text\n",
        "name,kind\n\nx,text\n\ny,image\n",
        "id,kind\n\n1,text\n2,image\n",
    ],
)
def test_a_row_of_data_does_not_make_the_header_a_title(content):
    with pytest.raises(ValueError, match="no column 'text'"):
        texts("a.csv", content)


def test_a_late_row_that_breaks_settled_quoting_is_kept_and_remarked_on(capsys):
    content = "id\ttext\n" + '1\t"a ""b"""\n' * 4500 + '2\t"Hi," she said\n'
    assert texts("a.tsv", content) == ['a "b"'] * 4500 + ['"Hi," she said']
    assert "--quoting none" in capsys.readouterr().out

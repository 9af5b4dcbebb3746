import bz2
import gzip
import lzma
import unicodedata

import openpyxl
import pytest

from spacy_textnorm.corpus.inputs import find_inputs
from spacy_textnorm.corpus.read import lines
from spacy_textnorm.corpus.read import text as text_format
from spacy_textnorm.corpus.read.reader import read_files, strictly
from spacy_textnorm.corpus.read.tables import dialects
from spacy_textnorm.corpus.records import ReadOptions, Reject

TEXT = "The café’s menu was “naïve”.\nWe left."
CLEAN = {
    "txt": TEXT,
    "csv": f'id,text\n7,"{TEXT}"\n',
    "tsv": f'id\ttext\n7\t"{TEXT}"\n',
    "jsonl": '{{"id": 7, "text": "{}"}}\n'.format(TEXT.replace("\n", "\\n")),
    "html": f"<!doctype html><style>p {{}}</style><p>{TEXT}</p>",
}
SAVINGS = {
    **{
        name: lambda text, name=name: text.encode(name)
        for name in ("utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252")
    },
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "cr": lambda text: text.replace("\n", "\r").encode(),
    "decomposed": lambda text: unicodedata.normalize("NFD", text).encode(),
    **{m.__name__: lambda text, m=m: m.compress(text.encode()) for m in (gzip, bz2, lzma)},
}


@pytest.fixture
def read(tmp_path):
    def read(name, content, strict=True, **options):
        (tmp_path / name).write_bytes(content if isinstance(content, bytes) else content.encode())
        items = read_files([str(tmp_path / name)], ReadOptions(**options))
        return list(strictly(items) if strict else items)

    return read


@pytest.mark.parametrize("kind", CLEAN)
@pytest.mark.parametrize("saving", SAVINGS)
def test_a_file_as_people_save_it_reads_like_a_clean_one(kind, saving, read):
    assert [record.text for record in read(f"a.{kind}", SAVINGS[saving](CLEAN[kind]))] == [TEXT]


@pytest.mark.parametrize(
    "content",
    [
        'Export, March\n\nID; Text ;\n1;"a, b";\n;;\n2;;\n',
        "sep=|\nID|Text\n1|a, b\n2\n",
        'Text\nID,Text\n1, "a, b"\n\n2,\n',
    ],
)
def test_titles_semicolons_and_empty_cells(content, read):
    rows = [(record.text, record.fields["ID"]) for record in read("a.csv", content, column="text")]
    assert rows == [("a, b", "1"), ("", "2")]


def test_unquoted_tsv_keeps_its_quotes(read):
    assert [r.text for r in read("a.tsv", 'id\ttext\n1\t"Hi," she said\n2\t"open\n3\tok\n')] == [
        '"Hi," she said',
        '"open',
        "ok",
    ]


def test_a_late_legacy_byte_is_still_detected(read):
    assert read("a.txt", b"plain\n" * 30_000 + b"caf\xe9", input_format="lines")[-1].text == "café"


def test_a_workbook(read, tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Notes"])
    for row in (["Survey"], [], ["id", "Text"], [1, TEXT], [2, None]):
        (book["Data"] if "Data" in book else book.create_sheet("Data")).append(row)
    book.save(tmp_path / "made")
    records = read("a.xlsx", (tmp_path / "made").read_bytes())
    assert [(r.line, r.text, r.fields["id"]) for r in records] == [(4, TEXT, "1"), (5, "", "2")]


@pytest.mark.parametrize(
    "name, content, message",
    [
        ("a.txt", b"%PDF-1.7 x", "a.txt is a PDF"),
        ("a.docx", b"PK\x03\x04....word/document.xml", "a Word file"),
        ("a.txt", bytes(range(256)) * 9, "binary data"),
        ("a.txt", "ok\nПривет, как дела сегодня".encode("cp1251"), r"a.txt:2: .*--encoding"),
        ("a.txt", "The café 咖啡 is open".encode("gbk"), "a.txt:1: .*--encoding"),
        ("a.txt", "é é é\n".encode() + b"\xff", "a.txt:2: the byte 0xFF"),
        ("a.txt.gz", gzip.compress(b"x" * 999)[:-9], "damaged or cut short"),
        ("a.jsonl", '{"text": "a"}\n{"text": \n', "a.jsonl:2: not valid JSON"),
        ("a.jsonl", '{"body": "a"}', "no field 'text' .*'body'.*--field"),
        ("a.jsonl", '{"text": 5}', "must be a string"),
        ("a.jsonl", r'{"text": "\ud83d"}', "lone surrogate"),
        ("a.jsonl", '{"text": "a", "x": %s}' % ("[" * 300 + "]" * 300), "nested more than 200"),
        ("a.jsonl", "[" * 10**6, "nested more than 200"),
        ("a.csv", "id,body\n1,a\n", "a.csv:1: no column 'text' .*'body'.*--column"),
        ("a.csv", "text,text\na,b\n", "2 columns are called"),
        ("a.csv", "id,text\n1,a,b\n", "a.csv:2: the row has 3 cells"),
        ("a.csv", 'id,text\n1,a\n2,"b\n3,c\n', "a.csv:3: a quote is not closed"),
    ],
    ids=lambda value: value[:20] if isinstance(value, str) else "",
)
def test_bad_input_names_its_place_and_cause(name, content, message, read):
    with pytest.raises(ValueError, match=message):
        read(name, content)


def test_a_bad_row_costs_only_its_own_line(read):
    items = read("a.csv", 'id,text\n1,"a\n2,b\n3,c\n', strict=False)
    assert [item.raw if isinstance(item, Reject) else item.text for item in items] == [
        '1,"a\n',
        "b",
        "c",
    ]


@pytest.mark.parametrize("name, line", [("a.jsonl", '{"text": "%s"}\n'), ("a.csv", "%s\n")])
def test_a_record_past_the_limit_is_refused_and_the_next_is_read(name, line, read, monkeypatch):
    for module in (lines, text_format, dialects):
        monkeypatch.setattr(module, "MAX_RECORD_LENGTH", 100_000)
    *_, bad, good = read(name, line % "text" + line % ("x" * 400_000) + line % "ok", strict=False)
    assert (bad.line, good.line, good.text) == (2, 3, "ok") and "limit" in bad.cause


def test_a_cell_of_many_lines_is_refused_for_its_size(read, monkeypatch):
    monkeypatch.setattr(dialects, "MAX_RECORD_LENGTH", 100_000)
    with pytest.raises(ValueError, match=r"a\.csv:2: .* longer than the limit of 100,000"):
        read("a.csv", 'id,text\n1,"' + "a line\n" * 20_000 + '"\n2,ok\n')


@pytest.mark.parametrize(
    "unit", ["One here. Two there.\n\n", "One here. Two é there.\r\n", "word ", "x"]
)
def test_plain_text_is_cut_at_the_best_place_with_offsets(unit, read):
    text = unit * (350_000 // len(unit))
    records = read("a.txt", text, verbatim=True)
    assert len(records) > 3 and "".join(record.text for record in records) == text
    for record in records:
        assert (
            text.startswith(record.text, record.offset)
            and record.line == text.count("\n", 0, record.offset) + 1
        )
        assert record.text.startswith(("One", "Two") if "One" in unit else unit)


def test_nested_fields_and_files_without_a_header(read):
    assert read("a.jsonl", '{"Post": {"body": "a"}}', field="post.body")[0].text == "a"
    assert [r.text for r in read("a.csv", "1;a\n2;b\n", header=False, column="2")] == ["a", "b"]


def test_folders_and_globs(tmp_path):
    for name in ("b/2.txt", "b/.hidden", "b/1.txt", "a.md"):
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_text("x")
    found = find_inputs([str(tmp_path / "b"), str(tmp_path / "**/*.md")])
    assert found == [str(tmp_path / name) for name in ("b/1.txt", "b/2.txt", "a.md")]
    with pytest.raises(FileNotFoundError, match="no such file"):
        find_inputs([str(tmp_path / "*.csv")])


def test_a_glob_over_a_folder_of_sparks_leaves_out_its_bookkeeping(tmp_path):
    names = [str(tmp_path / name) for name in ("_SUCCESS", "part-00000.json")]
    for name in names:
        open(name, "w").close()
    assert find_inputs([str(tmp_path / "*")]) == find_inputs(names) == names[1:]
    assert find_inputs(names[:1]) == names[:1]

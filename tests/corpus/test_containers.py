"""The formats of public data sets, and the archives that they come in."""

import gzip
import io
import json
import tarfile
import zipfile

import pandas
import pyarrow
import pytest
import zstandard
from hypothesis import given
from hypothesis import strategies as st

from spacy_textnorm.core.normalize.html import html_to_text
from spacy_textnorm.corpus.read import archives
from spacy_textnorm.corpus.read.html import page_text
from spacy_textnorm.corpus.records import ReadOptions
from spacy_textnorm.corpus.run.parts import File, plan
from tests.corpus.ordinary_files import parquet
from tests.corpus.test_dialects import texts

TWO = ["Hello there.", "Bye now."]
OBJECTS = [{"text": text} for text in TWO]
LINES = "".join(json.dumps(item) + "\n" for item in OBJECTS).encode()
PARQUET = pandas.DataFrame(OBJECTS).to_parquet()
WORD = "\t_" * 7 + "\t"


def zipped(**members):
    with zipfile.ZipFile(file := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in members.items():
            archive.writestr(name.replace("_", "."), data)
    return file.getvalue()


def tarred(**members):
    with tarfile.open(fileobj=(file := io.BytesIO()), mode="w") as archive:
        for name, data in members.items():
            info = tarfile.TarInfo(name.replace("_", "."))
            info.size = len(data)
            archive.addfile(info, io.BytesIO(data))
    return file.getvalue()


READ = {
    "array.json": json.dumps(OBJECTS, indent=1),
    "strings.json": json.dumps(TWO),
    "pretty.jsonl": "\n".join(json.dumps(item, indent=2) for item in OBJECTS),
    "frames.jsonl.zst": zstandard.compress(LINES[:9]) + zstandard.compress(LINES[9:]),
    "a.parquet": PARQUET,
    "a.zip": zipped(a_parquet=PARQUET, _hidden=b"\0"),
    "a.tar.gz": gzip.compress(tarred(a_jsonl_gz=gzip.compress(LINES))),
    "a.conllu": f"# text = {TWO[0]}\n1\tx{WORD}_\n\n1\tBye{WORD}CorrectSpaceAfter=No\n"
    f"2-3\tnow{WORD}SpaceAfter=No\n2\tn{WORD}_\n3\tow{WORD}_\n4\t.{WORD}_\n",
    "a.srt": "1\n00:00:01,000 --> 00:00:02,000\n<i>Hello there.</i>\n\n"
    "2\n00:00:03,000 --> 00:00:04,000\nBye now.\n",
    "a.vtt": "WEBVTT\n\nNOTE x\n\n00:01.000 --> 00:02.000\n<v Al>Hello there.\n\n"
    "00:03.000 --> 00:04.000 line:0\nBye now.",
    "a.csv": "id,text\n1,Hello there.\n2,Bye now.\n",
}


@pytest.mark.parametrize("name", READ)
def test_a_file_is_read_with_or_without_its_name(name):
    assert texts(name, READ[name]) == TWO
    assert name == "strings.json" or texts("<stdin>", READ[name]) == TWO


def test_a_long_array_is_read_across_blocks():
    many = [f"{n} " + "é" * (n * 997 % 90_000) for n in range(40)]
    assert (
        texts("a.json", json.dumps([{"t": [{"say": t}]} for t in many]), column="t.0.say") == many
    )


@pytest.mark.parametrize(
    "name, content, message",
    [
        ("a.json", '[{"text": "a"},\n{"text"', "a.json:2: not valid JSON"),
        ("a.json", '[{"text": "a"}', "the array's end is missing"),
        ("a.zst", zstandard.compress(LINES)[:-4], "cut short"),
        ("a.tar", tarred(a_txt=b"a", b_txt=b"b")[:1024], "cut short"),
        ("a.zip", zipped(a_txt=b"a")[:-9], "cut short"),
        ("a.zip", zipped(b_zip=zipped(a_txt=b"a")), "inside another"),
        ("a.zip", zipped(a_png=b"\x89PNG"), "PNG.*--member"),
        ("a.parquet", PARQUET[:-9], "cannot be read as Parquet"),
        (
            "a.parquet",
            parquet(text=pyarrow.array([b"ok", b"caf\xe9"]).view("string")),
            "a.parquet:2: .*not UTF-8",
        ),
        ("a.txt", "Děkuji, přijdu večer.".encode("cp1250"), "'Děkuji' in cp1250"),
        ("a.txt", "A ゲーム or ザク".encode("cp932"), "code page is uncertain"),
        ("a.txt", "Işık yandı.".encode("cp1254"), "'Işık' in cp1254"),
    ],
    ids=lambda value: value[:20] if isinstance(value, str) else "",
)
def test_damage_is_named(name, content, message):
    with pytest.raises(ValueError, match=message):
        texts(name, content)


def test_an_archive_has_limits_and_its_members_can_be_chosen(monkeypatch):
    archive = zipped(a_jsonl=LINES, b_txt=b"a" * 2_000_000)
    assert texts("a.zip", archive, member="*.jsonl") == TWO
    monkeypatch.setattr(archives, "FREE_BYTES", 0)
    with pytest.raises(ValueError, match="limit of 200 times"):
        texts("a.zip", archive)


@pytest.mark.parametrize(
    "name, content, options, notice",
    [
        ("a.txt", LINES, {}, "--input-format json"),
        ("<stdin>", "a\t1\nb\t2\nc\t3\n", {}, "--input-format tsv"),
        ("a.jsonl", LINES, {"sheet": "x"}, "--sheet has no effect"),
        ("a.html", "<p>a", {"field": "x"}, "--field has no effect"),
    ],
)
def test_nothing_is_passed_over_in_silence(name, content, options, notice, capsys):
    texts(name, content, **options)
    assert notice in capsys.readouterr().out


@pytest.mark.parametrize(
    "page, text",
    [
        (b"<meta charset=latin5><p>\x93T\xfcrk\xe7e", "“Türkçe"),
        (b"<meta charset=x-sjis><p>\x87\x40", "①"),
        (b"<meta charset=nonsense><p>caf\xc3\xa9", "café"),
        (b"<details><summary>A</summary>b<br><br>c</details>", "A\n\nb\n\nc"),
        (b"<div>" * 50_000 + b"deep", "deep"),
    ],
    ids=lambda value: value[:20] if isinstance(value, str) else "",
)
def test_pages(page, text):
    assert texts("a.html", page) == [text]


PIECES = """word~ ~<p>~</p><p>~<b>~</b>~<br/>~<a href="x"title='y'>~<i title="a <b>c</b>">~
<u a=b"c>~<s a='x>y' / b>~&copy~&notit;~&amp;~&#65~&#x80;~&x;~ < ~<!-- a -- b --!>~
<!-->~<?x y?>~<!x>~<script>a<b</script x>~<style>p{}</STYLE>~
<textarea><b></textarea>~<section>""".split("~")


@given(st.lists(st.sampled_from(PIECES), max_size=12).map("".join))
def test_the_scanner_finds_the_words_that_a_parser_does(page):
    assert html_to_text("<p>" + page).split() == page_text("<p>" + page).split()


@pytest.mark.parametrize("name", ["a.jsonl", "a.parquet", "a.json"])
def test_parts_read_like_the_whole(name, tmp_path):
    rows = [{"text": "café" if n == 0 else "Ã© it" if n == 99 else f"row {n}"} for n in range(100)]
    if name == "a.parquet":
        pandas.DataFrame(rows).to_parquet(tmp_path / name, row_group_size=10)
    else:
        lines = [json.dumps(row, ensure_ascii=False) for row in rows[:1] * 20 + rows]
        text = "\n".join(lines) if name == "a.jsonl" else f"[{','.join(lines)}]"
        (tmp_path / name).write_bytes(text.encode("cp1252"))
    file = File(name, str(tmp_path / name), ReadOptions(), False)
    parts, _ = plan(file, 100)
    assert len(parts) > 3 and [item for part in parts for item in part.read()] == list(file.read())


@pytest.mark.parametrize(
    "value, options, message",
    [
        ({"version": 1, "data": OBJECTS}, {}, "--records data$"),
        ({"users": [{}] * 9, "chat": {"messages": OBJECTS}}, {}, "--records chat.messages$"),
        ([{"turns": OBJECTS}], {}, "--records turns$"),
        ({"data": [{"parts": OBJECTS}]}, {"records": "data"}, "--records data.parts$"),
        ({"body": "a", "tags": ["b"]}, {}, "name one with --field$"),
        ({"data": OBJECTS}, {"records": "rows"}, "no field 'rows' for --records .*'data'"),
        ({"data": 5}, {"records": "data.rows"}, "leads to a number"),
    ],
)
def test_an_error_says_where_the_records_are(value, options, message):
    for indent in (None, 1):
        with pytest.raises(ValueError, match=message):
            texts("a.json", json.dumps(value, indent=indent), **options)


@pytest.mark.parametrize("indent", [None, 1])
def test_records_under_a_key_may_pass_the_limit_of_one_record(indent, monkeypatch):
    for module in ("json_stream", "lines", "text"):
        monkeypatch.setattr(f"spacy_textnorm.corpus.read.{module}.MAX_RECORD_LENGTH", 100_000)
    content = json.dumps(
        {"index": {"ids": [*range(90_000)]}, "data": OBJECTS * 9000}, indent=indent
    )
    assert texts("a.json", content, records="data") == TWO * 9000
    with pytest.raises(ValueError, match=r"longer than the limit.*--records"):
        texts("a.json", content)


@pytest.mark.parametrize("name", ["a.json", "a.jsonl"])
@pytest.mark.parametrize(
    "text, written, read",
    [
        ("a 表", "cp932", None),  # its second byte is a backslash
        ("表示", "cp932", "utf-8"),
        ("許功蓋", "big5", None),
        ("表示", "iso2022_jp", None),
        ("café", "utf-8", "utf-16"),
        ("café", "utf-8", "utf-16-le"),
    ],
)
def test_json_in_another_encoding_is_blamed_on_that(name, text, written, read):
    content = json.dumps({"text": text}, ensure_ascii=False)
    with pytest.raises(ValueError, match=f"^{name}.*encoding"):
        texts(
            name, (f"[{content}]" if name == "a.json" else content).encode(written), encoding=read
        )


@pytest.mark.parametrize("content", [b"GIF89a\x10\0\x10\0", b"ARROW1\0\0", b"SQLite format 3\0"])
def test_a_real_signature_is_still_known(content):
    with pytest.raises(ValueError, match=r"is an? (GIF|Arrow|SQLite)"):
        texts("a.txt", content)


@pytest.mark.parametrize(
    "page",
    [
        '<script src="a.js"/><p>One</p><script>x</script>',
        "<title/><p>One</p><svg><title></title></svg>",
        '<?xml version="1.0"?><p><![CDATA[One]]></p>',
    ],
)
def test_the_scanner_loses_no_text_to_the_forms_of_xml(page):
    assert html_to_text(page) == "One"

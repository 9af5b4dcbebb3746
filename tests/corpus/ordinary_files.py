"""Small files as other programs write them, each with its right records.

`reference` is the parser that gives those records, where there is one. `remark` is part of what
must be said about the file; without one, nothing may be.
"""

import gzip
import io
import json
import zipfile
from collections.abc import Callable
from typing import NamedTuple
from xml.etree import ElementTree

import conllu
import html5lib
import openpyxl
import pandas
import pyarrow
import pyarrow.parquet
import webvtt
from openpyxl.xml.constants import SHARED_STRINGS, SHEET_MAIN_NS


class File(NamedTuple):
    content: str | bytes | dict  # a dict is a folder
    texts: list[str]
    reference: Callable | None = None
    options: dict | None = None
    remark: str = ""


def by_pandas(**options):
    def read(path):
        table = pandas.read_csv(path, dtype=str, keep_default_na=False, **options)
        return table.fillna("").to_dict("records")

    return read


def by_excel(**options):
    return lambda path: pandas.read_excel(path, dtype=str, **options).fillna("").to_dict("records")


def by_arrow(path):
    return pyarrow.parquet.read_table(path, partitioning=None).to_pylist()


def by_json(select=lambda value: value):
    return lambda path: select(json.loads(path.read_bytes()))


def by_lines(path):
    return [json.loads(line) for line in path.read_bytes().splitlines() if line]


def by_xml(path):
    paragraphs = ElementTree.parse(path).findall(".//{*}p")
    return [{"text": "\n\n".join("".join(p.itertext()) for p in paragraphs)}]


def by_html5(path):
    body = html5lib.parse(path.read_bytes(), useChardet=False).find("{*}body")
    return [{"text": "".join(body.itertext())}]


def by_webvtt(path):
    return [
        {"text": cue.text}
        for cue in (webvtt.from_srt if path.suffix == ".srt" else webvtt.read)(path)
    ]


def by_conllu(path):
    return [dict(sentence.metadata) for sentence in conllu.parse(path.read_text("utf-8"))]


def workbook(*rows):
    book, file = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    book.save(file)
    return file.getvalue()


def with_shared_string(text):
    """Excel keeps a workbook's strings in one table, where openpyxl writes them into the cells."""
    with zipfile.ZipFile(io.BytesIO(workbook(["text"], ["x"]))) as archive:
        parts = {name: archive.read(name).decode() for name in archive.namelist()}
    sheet, types, table = "xl/worksheets/sheet1.xml", "[Content_Types].xml", "xl/sharedStrings.xml"
    parts[sheet] = parts[sheet].replace('t="inlineStr"><is><t>x</t></is>', 't="s"><v>0</v>')
    parts[table] = f'<sst xmlns="{SHEET_MAIN_NS}"><si><t>{text}</t></si></sst>'
    part = f'<Override PartName="/{table}" ContentType="{SHARED_STRINGS}"/>'
    parts[types] = parts[types].replace("</Types>", part + "</Types>")
    return zipped(parts)


def parquet(**columns):
    pyarrow.parquet.write_table(pyarrow.table(columns), file := io.BytesIO())
    return file.getvalue()


def zipped(members):
    with zipfile.ZipFile(file := io.BytesIO(), "w") as archive:
        for name, data in members.items():
            archive.writestr(name, data)
    return file.getvalue()


def xhtml(head, body, declaration=""):
    opening = f'{declaration}<html xmlns="http://www.w3.org/1999/xhtml">'
    return f"{opening}<head>{head}</head><body>{body}</body></html>"


def cues(*texts, seconds=2):
    times = [f"00:{seconds * i:06.3f}" for i in range(len(texts) + 1)]
    timed = (f"{times[i]} --> {times[i + 1]}\n{text}\n" for i, text in enumerate(texts))
    return "\n".join(["WEBVTT\nKind: captions\n", *timed])


TWO = ["Hello there.", "Bye now."]
OBJECTS = [{"id": 1, "text": TWO[0]}, {"id": 2, "text": TWO[1]}]
LINES = "".join(json.dumps(item) + "\n" for item in OBJECTS)
PLAIN, TABS, BARE = by_pandas(), by_pandas(sep="\t"), by_pandas(sep="\t", quoting=3)
ESCAPED = {"escapechar": "\\", "doublequote": False}
SECOND = {"header": False, "column": "2"}
FIRST = {"header": False}
TWO_WAYS = "the quote marks can be read two ways"
AMBIGUOUS = 'id\ttext\n1\t"Name\nJo\tSmith"\n2\tx\n'
MANY = "".join(f"{i}\tRow {i}\n" for i in range(2500))
MANY_TEXTS = [f"Row {i}" for i in range(2500)]

CSV = {
    "plain.csv": File("id,text\n1,Hello there.\n2,Bye now.\n", TWO, PLAIN),
    "excel.csv": File(
        '\ufeffid,text\r\n1,"Yes, ""sir"""\r\n2,"Two\nlines"\r\n',
        ['Yes, "sir"', "Two\nlines"],
        PLAIN,
    ),
    "all-quoted.csv": File('"id","text"\n"1","Hi"\n"2",""\n', ["Hi", ""], PLAIN),
    "semicolons.csv": File("id;text;price\n1;Gut, ja;2,5\n", ["Gut, ja"], by_pandas(sep=";")),
    "bars.csv": File("id|text\n1|Good, hot\n", ["Good, hot"], by_pandas(sep="|")),
    "spaced.csv": File('id, text\n1, "a, b"\n', ["a, b"], by_pandas(skipinitialspace=True)),
    "western.csv": File(
        "id,text\n1,Un café\n".encode("cp1252"), ["Un café"], by_pandas(encoding="cp1252")
    ),
    "packed.csv.gz": File(gzip.compress(b"id,text\n1,Hi\n"), ["Hi"], PLAIN),
    "inches.csv": File('id,text\n1,A 5" disk\n2,Bye\n', ['A 5" disk', "Bye"], PLAIN),
    "really-tabs.csv": File("id\ttext\n1\tGood, hot\n", ["Good, hot"], TABS),
    "tab-in-cell.csv": File(
        "id,text\n1,Good\tfilm\n2,Bad\tfilm\n", ["Good\tfilm", "Bad\tfilm"], PLAIN
    ),
    "tabs-one-column.csv": File(
        "text\nGood\tfilm\nBad\tfilm\n", ["Good\tfilm", "Bad\tfilm"], PLAIN
    ),
    "tabs-no-header.csv": File(
        "1,Good\tfilm\n2,Bad\tfilm\n3,Fine\n",
        ["Good\tfilm", "Bad\tfilm", "Fine"],
        by_pandas(names=["id", "text"]),
        SECOND,
    ),
    "tabs-in-every-cell.csv": File(
        "1,Good\tfilm\n2,Bad\tfilm\n",
        ["Good\tfilm", "Bad\tfilm"],
        by_pandas(names=["id", "text"]),
        SECOND,
        "--delimiter",
    ),
    "tabs-and-semicolons.csv": File(
        "1;Good\tfilm\n2;Bad\tfilm\n3;Fine\n",
        ["Good\tfilm", "Bad\tfilm", "Fine"],
        by_pandas(names=["id", "text"], sep=";"),
        SECOND,
    ),
    "tabs-in-lone-cells.csv": File(
        "Good\tfilm\nBad\tfilm\nFine\n",
        ["Good\tfilm", "Bad\tfilm", "Fine"],
        by_pandas(names=["text"]),
        FIRST,
    ),
    "really-tabs-no-header.csv": File(
        "Good, hot\t1\nBad, cold\t0\n",
        ["Good, hot", "Bad, cold"],
        by_pandas(names=["text", "n"], sep="\t"),
        FIRST,
    ),
    "one-row.csv": File(
        "Good film;pos\n", ["Good film"], by_pandas(names=["text", "n"], sep=";"), FIRST
    ),
    "decimal-commas.csv": File(
        "1;Gut;2,5\n2;Schlecht;1,5\n",
        ["Gut", "Schlecht"],
        by_pandas(names=["id", "text", "n"], sep=";"),
        SECOND,
    ),
    "title.csv": File("Survey\nid,text\n1,Hi\n", ["Hi"], by_pandas(skiprows=1)),
    "padded-title.csv": File("Survey,,\n,,\nid,text,n\n1,Hi,2\n", ["Hi"], by_pandas(skiprows=2)),
    "wide-title.csv": File("Export,2024,v2\n\nid,text,n\n1,Hi,2\n", ["Hi"], by_pandas(skiprows=2)),
    "wider-titles.csv": File(
        "Reviews, by date, all shops\nMade by,Jo\n\nshop,text\nA,Hi\n",
        ["Hi"],
        by_pandas(skiprows=3),
    ),
    "close-title.csv": File(
        "Survey,Export,Final\nid,text,n\n1,Hi,2\n", ["Hi"], by_pandas(skiprows=1), remark=":2: this"
    ),
    "dated-title.csv": File(
        "Exported,2024-03-01\nshop,text\nA,Hi\n", ["Hi"], by_pandas(skiprows=1), remark=":2: this"
    ),
    "title-over-years.csv": File(
        "Sales,by,year\n\ntext,2023,2024\nRed wine,1,2\n", ["Red wine"], by_pandas(skiprows=2)
    ),
    "title-one-column.csv": File(
        "My reviews\ntext\nHello there.\nBye now.\n", TWO, by_pandas(skiprows=1), remark=":2: this"
    ),
    "short-row.csv": File("id,text,n\n1,Hi\n2,Bye,3\n", ["Hi", "Bye"], PLAIN, remark="row.csv:2: "),
    "spark.csv": File(
        'id,text\n1,"She said \\"no\\", twice."\n2,""\n3,"C:\\\\a, b"\n',
        ['She said "no", twice.', "", "C:\\a, b"],
        by_pandas(**ESCAPED),
    ),
    "spark-inches.csv": File(
        'id,text\n1,"A disk of 5\\""\n2,Bye\n', ['A disk of 5"', "Bye"], by_pandas(**ESCAPED)
    ),
    "spark-late.csv": File(
        "id,text\n" + MANY.replace("\t", ",") + '9,"Say \\"hi\\" now"\n',
        [*MANY_TEXTS, 'Say "hi" now'],
        by_pandas(**ESCAPED),
    ),
    "escaped-bare.csv": File(
        'id,text\n1,Say \\"hi\\"\n', ['Say "hi"'], by_pandas(**ESCAPED), {"quoting": "backslash"}
    ),
    "escaped-or-not.csv": File(
        'id,text\n1,Say \\"hi\\"\n', ['Say \\"hi\\"'], PLAIN, remark=TWO_WAYS
    ),
    "paths.csv": File(
        'id,text\n1,"C:\\dir\\"\n2,"\\\\host, too"\n', ["C:\\dir\\", "\\\\host, too"], PLAIN
    ),
    "json-in-cell.csv": File(
        'id,text\n1,"{""a"": ""x \\""y\\""""}"\n', ['{"a": "x \\"y\\""}'], PLAIN
    ),
    "unquoted.csv": File(
        'id,text\n1,"Hi" he said\n', ['"Hi" he said'], by_pandas(quoting=3), {"quoting": "none"}
    ),
}
TSV = {
    "plain.tsv": File("id\ttext\n1\tHello there.\n2\tBye now.\n", TWO, TABS),
    "quoted.tsv": File(
        'id\ttext\n1\t"Quoted words"\n2\tAnd not\n', ["Quoted words", "And not"], TABS
    ),
    "quoted-one-column.tsv": File('text\n"Hello"\nGood day\n', ["Hello", "Good day"], TABS),
    "pandas.tsv": File(
        'id\ttext\n1\t"Say ""hi"""\n2\t"a\tb"\n3\t"Two\nlines"\n',
        ['Say "hi"', "a\tb", "Two\nlines"],
        TABS,
    ),
    "all-quoted.tsv": File(
        '"id"\t"text"\n"1"\t"Name\nJo\tSmith"\n', ["Name\nJo\tSmith"], TABS, remark=TWO_WAYS
    ),
    "quoted-and-inches.tsv": File(
        'id\ttext\n1\t"Quoted words"\n2\tA 5" disk\n',
        ["Quoted words", 'A 5" disk'],
        TABS,
        remark=TWO_WAYS,
    ),
    "inner-quotes.tsv": File('id\ttext\n1\tShe said "no" to me\n', ['She said "no" to me'], TABS),
    "dialogue.tsv": File(
        'id\ttext\n1\t"Hi," she said\n2\t"Never closed\n3\tOk\n',
        ['"Hi," she said', '"Never closed', "Ok"],
        BARE,
    ),
    "dialogue-and-quoted.tsv": File(
        'id\ttext\n1\t"Hi," she said\n2\t"Go away."\n',
        ['"Hi," she said', '"Go away."'],
        BARE,
        remark=TWO_WAYS,
    ),
    "late-dialogue.tsv": File(
        'id\ttext\n1\t"Quoted"\n' + MANY + '9\t"Hi," she said\n',
        ["Quoted", *MANY_TEXTS, '"Hi," she said'],
    ),
    "stray-pair-one-column.tsv": File(
        'text\n"Great, he said\nIt is 5"\nShe said "no"\n',
        ['"Great, he said', 'It is 5"', 'She said "no"'],
        BARE,
        remark=TWO_WAYS,
    ),
    "stray-pair.tsv": File(
        'n\ttext\n1\t"Great, he said\n0\tCold.\n1\tIt is 5"\n',
        ['"Great, he said', "Cold.", 'It is 5"'],
        BARE,
        remark=TWO_WAYS,
    ),
    "two-ways.tsv": File(AMBIGUOUS, ['"Name', 'Smith"', "x"], BARE, remark="--quoting double"),
    "told-double.tsv": File(AMBIGUOUS, ["Name\nJo\tSmith", "x"], TABS, {"quoting": "double"}),
    "told-none.tsv": File('text\n"Hello"\n', ['"Hello"'], BARE, {"quoting": "none"}),
    "r.tsv": File(
        '"id"\t"text"\n1\t"She said \\"no\\"."\n2\t"Fine."\n',
        ['She said "no".', "Fine."],
        by_pandas(sep="\t", **ESCAPED),
    ),
    "r-row-names.tsv": File(
        '"n"\t"text"\n"1"\t7\t"Say \\"hi\\""\n"2"\tNA\t"Bye"\n',
        ['Say "hi"', "Bye"],
        by_pandas(sep="\t", **ESCAPED),
    ),
    # R leaves a backslash as it is, and pandas would drop it.
    "r-backslash.tsv": File('"text"\n"See \\"C:\\dir\\" now"\n', ['See "C:\\dir" now']),
    "no-header.tsv": File(
        "Good soup, hot bread.\t1\nCold.\t0\n",
        ["Good soup, hot bread.", "Cold."],
        by_pandas(sep="\t", names=["text", "n"]),
        FIRST,
    ),
    "short-row.tsv": File("id\ttext\n1\tHi\n2\n", ["Hi", ""], TABS, remark="short-row.tsv:3: "),
    "unicode-text.tsv": File(
        "id\ttext\r\n1\tÇa va\r\n".encode("utf-16"),
        ["Ça va"],
        by_pandas(sep="\t", encoding="utf-16"),
    ),
}
CHATS = [{"title": "a", "messages": OBJECTS[:1]}, {"messages": None}, {"messages": OBJECTS[1:]}]
JSON = {
    "plain.jsonl": File(LINES, TWO, by_lines),
    "lines.json": File(LINES, TWO, by_lines),
    "field.jsonl": File('{"post": {"body": "Hi"}}\n', ["Hi"], options={"field": "post.body"}),
    "array.json": File(json.dumps(OBJECTS, indent=2), TWO, by_json()),
    "wide.json": File(
        json.dumps([{"text": "中文" * 99}], ensure_ascii=False).encode("utf-16-le"),
        ["中文" * 99],
        by_json(),
    ),
    "data.json": File(
        json.dumps({"meta": {"data": [1]}, "data": OBJECTS, "next": None}),
        TWO,
        by_json(lambda value: value["data"]),
        {"records": "data"},
    ),
    "nested.json": File(
        json.dumps({"result": {"hits.all": OBJECTS}}, indent=2),
        TWO,
        by_json(lambda value: value["result"]["hits.all"]),
        {"records": "result.hits.all"},
    ),
    "chats.json": File(json.dumps(CHATS), TWO, options={"records": "messages"}),
    "one-chat.json": File(json.dumps(CHATS), TWO[1:], options={"records": "2.messages"}),
    "chats.jsonl": File("\n".join(map(json.dumps, CHATS)), TWO, options={"records": "messages"}),
    "by-id.json": File(
        json.dumps({"mapping": {"a1": {"message": OBJECTS[0]}, "b2": {"message": OBJECTS[1]}}}),
        TWO,
        by_json(lambda value: [node["message"] for node in value["mapping"].values()]),
        {"records": "mapping.*.message"},
    ),
    "strings.json": File(json.dumps({"lines": TWO}), TWO, options={"records": "lines"}),
    "export.dat": File(json.dumps({"data": OBJECTS}), TWO, options={"records": "data"}),
}
DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n'
PAGES = {
    "plain.html": File(
        "<!doctype html><title>A</title><p>B &amp; c<script>d</script>", ["A\n\nB & c"]
    ),
    "empty-title.xhtml": File(xhtml("<title/>", "<p>One.</p>"), ["One."], by_xml),
    "scripts.xhtml": File(
        xhtml('<script src="a.js"/><style/>', "<p>One.</p><script>x()</script><p>Two.</p>"),
        ["One.\n\nTwo."],
        by_xml,
    ),
    "frames.xhtml": File(
        xhtml("", '<iframe src="a"/><textarea/><p>One <a id="b"/>two.</p>'), ["One two."], by_xml
    ),
    "cdata.xhtml": File(
        xhtml("", "<p><![CDATA[If a < b & <c> holds]]>.</p>"), ["If a < b & <c> holds."], by_xml
    ),
    "script-cdata.xhtml": File(
        xhtml("<script>//<![CDATA[\nw('</script>')\n//]]></script>", "<p>One.</p>"),
        ["One."],
        by_xml,
    ),
    "no-namespace.xhtml": File(
        "<html><body><p><![CDATA[One.]]></p></body></html>", ["One."], by_xml
    ),
    "epub.html": File(xhtml("<title/>", "<p><![CDATA[One.]]></p>", DECLARATION), ["One."], by_xml),
    "sloppy.html": File('<script src="a.js"/><p>One.<script src="b.js"/></script>', ["One."]),
    "declared.xhtml": File(
        xhtml("<title/>", "<p>Привет</p>", DECLARATION.replace("UTF-8", "koi8-r")).encode("koi8-r"),
        ["Привет"],
        by_xml,
    ),
    "charset.html": File(
        "<meta charset=windows-1251><p>Привет".encode("cp1251"), ["Привет"], by_html5
    ),
    "http-equiv.html": File(
        '<META CONTENT="text/html; charset=koi8-r" HTTP-EQUIV="Content-Type">Привет'.encode(
            "koi8-r"
        ),
        ["Привет"],
        by_html5,
    ),
    "description.html": File(
        '<meta name="description" content="On charset=koi8-r"><p>Un café'.encode("cp1252"),
        ["Un café"],
        by_html5,
    ),
    "description-first.html": File(
        '<meta name=keywords content="charset=gbk"><meta charset=cp1251>Привет'.encode("cp1251"),
        ["Привет"],
        by_html5,
    ),
    "script-label.html": File(
        "<script>w('<meta charset=koi8-r>')</script><p>Un café".encode("cp1252"), ["Un café"]
    ),
}
WORKBOOKS = {
    "plain.xlsx": File(workbook(["id", "text", "n"], [1, TWO[0]], [2, TWO[1], 3]), TWO, by_excel()),
    "wide-title.xlsx": File(
        workbook(["Export", 2024], [], ["id", "text"], [1, "Hi"]), ["Hi"], by_excel(skiprows=2)
    ),
    # The escapes are those of ECMA-376, which pandas leaves as they are.
    "line-break.xlsx": File(workbook(["text"], ["a_x000D_\nb"]), ["a\nb"]),
    "escapes.xlsx": File(workbook(["text"], ["a_x0020_caf_x00e9__x2028_"]), ["a café\u2028"]),
    "surrogates.xlsx": File(workbook(["text"], ["_xD83D__xDE00_ _xD83D_"]), ["😀 _xD83D_"]),
    "excel.xlsx": File(with_shared_string("_x005F_x0041__x0042_"), ["_x0041_B"]),
    "underscore.xlsx": File(workbook(["text"], ["_x005F_x0041_ ax005F_"]), ["_x0041_ ax005F_"]),
}
PART = parquet(id=[1, 2], text=TWO)
FOLDERS = {
    "plain.parquet": File(PART, TWO, by_arrow),
    "nested.parquet": File(
        parquet(text=["Hi"], tags=[["a", None]], by=[{"n": 1}]), ["Hi"], by_arrow
    ),
    "spark": File(
        {"part-00000-a1.snappy.parquet": PART, "_SUCCESS": b"", "_started_1": b"", ".a.crc": b"\0"},
        TWO,
        by_arrow,
    ),
    "dask": File(
        {"part.0.parquet": PART, "_metadata": PART, "_common_metadata": PART}, TWO, by_arrow
    ),
    "delta": File({"n=1/part-00000.parquet": PART, "_delta_log/0.json": b"{}"}, TWO, by_arrow),
    "partitions": File({"_SUCCESS": b"", "_n=1/a.jsonl": LINES, "_n=1/_draft": b"x"}, TWO),
    "spark.zip": File(zipped({"out/_SUCCESS": b"", "out/part-00000.json": LINES}), TWO),
    "summarized": File({"a.parquet": PART, "_metadata": PART, "_notes": b"x"}, TWO, by_arrow),
    "archive": File({"_metadata/a.txt": TWO[0], "_texts/b.txt": TWO[1]}, TWO),
    "site": File({"_index.md": TWO[0], "_posts/part-1.md": TWO[1]}, TWO),
}
SCROLLING = cues(
    " \nhello<00:00:00.480><c> there</c>",
    "hello there\n ",
    "hello there\nhello<00:00:04.480><c> there</c>",
    "hello there\n ",
    "hello there\nbye",
    "bye\n ",
    " \n ",
    " \nbye",
)
SUBTITLES = {
    "plain.vtt": File(cues("<v Al>Hello there.", "Bye now."), TWO, by_webvtt),
    "said-twice.vtt": File(
        cues("No.", "No.", "No.\nNever."), ["No.", "No.", "No.\nNever."], by_webvtt
    ),
    "automatic.vtt": File(SCROLLING, ["hello there", "hello there", "bye", "bye"]),
    "untimed-words.vtt": File(cues(" \none", "one\ntwo", "two\nthree"), ["one", "two", "three"]),
    "space-in-cue.vtt": File(cues("One\n \ntwo"), ["One\ntwo"]),
    "spaces-between.vtt": File(
        "WEBVTT\n \na\n00:01.000 --> 00:02.000\nNo.\n \nNOTE x\n \nb\n00:02.000 --> 00:03.000\nNo.",
        ["No.", "No."],
    ),
    "plain.srt": File(
        "1\r\n00:00:01,000 --> 00:00:02,000\r\n<i>Hello there.</i>\r\n \r\n"
        "2\r\n00:00:03,000 --> 00:00:04,000\r\nBye now.\r\n",
        TWO,
        by_webvtt,
    ),
    "automatic.srt": File(
        "1\n00:00:01,000 --> 00:00:02,000\none\n\n2\n00:00:02,000 --> 00:00:02,010\none\n\n"
        "3\n00:00:02,010 --> 00:00:04,000\none\ntwo\n",
        ["one", "two"],
    ),
}
SIGNATURES = ["PAR1 is a receptor.", "GIF89a is a format.", "ARROW1 is a gene.", "%PDF- opens one."]
TEXTS = {
    "plain.txt": File("One.\r\nTwo.", ["One.\nTwo."]),
    **{f"signature-{i}.txt": File(text, [text]) for i, text in enumerate(SIGNATURES)},
    "genes.csv": File("PAR1,text\n1,Hi\n", ["Hi"], PLAIN),
    "genes.zip": File(zipped({"a.txt": SIGNATURES[0]}), SIGNATURES[:1]),
    "tree.conllu": File(
        "# sent_id = 1\n# text = Hi\n1\tHi" + "\t_" * 8 + "\n\n", ["Hi"], by_conllu
    ),
}
KINDS = CSV, TSV, JSON, PAGES, WORKBOOKS, FOLDERS, SUBTITLES, TEXTS
FILES = {name: file for kind in KINDS for name, file in kind.items()}

# A list's name begins with the option that it is given to. Its "texts" are its entries.
FOO_BAR, IN_DOUBT = ["foo", "bar"], "can be read two ways"
LISTS = {
    "words.txt": File("# mine\nfoo\nbar\n", FOO_BAR),
    "words-counted.txt": File("foo 12\nbar\n", FOO_BAR),
    "words-uniq.txt": File("  12 foo\n   3 bar\n", FOO_BAR),
    "words-commas.txt": File("foo, bar\nbaz\n", [*FOO_BAR, "baz"]),
    "words-wrapped.txt": File('"foo",\n"bar"\n', FOO_BAR),
    "words-python.txt": File("['foo',\n \"it's\"]", ["foo", "it's"]),
    "words-chemical.txt": File("2,4-D\nfoo\nbar\n", ["2,4-D", *FOO_BAR], remark=IN_DOUBT),
    "words-apostrophes.txt": File("'tis\n'n'\nol'\n", ["'tis", "'n'", "ol'"]),
    "words-json.txt": File('[\n "foo",\n "bar"\n]', FOO_BAR),
    "words-cspell.json": File('{"version": "0.2", "words": ["foo", "bar"]}', FOO_BAR),
    "words-table.csv": File("id,word,note\n1,foo,\n,bar,x\n", FOO_BAR),
    "words-titled.csv": File("sep=,\nMy words,\nword,count\nfoo,3\n,\nbar,1\n", FOO_BAR),
    "words-no-header.csv": File("word,9\nterm,3\n", ["word", "term"]),
    "words-counts.csv": File("name,count\nfoo,3\nbar,1\n", FOO_BAR),
    "words-hunspell.dic": File("2\nfoo/SM\nbar po:noun\n", FOO_BAR),
    "words-noted.dic": File("2 # by hand\n\tA comment\n  and more\n/ too\nfoo/S\nbar\n", FOO_BAR),
    "words-tabbed.dic": File("2\t1\nfoo/S\nbar\n", FOO_BAR),
    "words-office.dic": File("foo\r\nbar\r\n".encode("utf-16"), FOO_BAR),
    "stop-brackets.txt": File("[\n]\ncat\n", ["[", "]", "cat"]),
    "stop-only-brackets.txt": File("[\n]\n", ["[", "]"]),
    "stop-marks.txt": File(
        '{\n}\n"\n,\n;\n,,\n[]\n1,000\ncat\n', [*'{}",;', ",,", "[]", "1,000", "cat"]
    ),
    "stop-commas.txt": File("a, an, the\nof\nto, too\n", ["a", "an", "the", "of", "to", "too"]),
    "stop-number.txt": File("one, 2, three\n", ["one", "2", "three"]),
    "stop-row.csv": File("foo,word,bar\n", ["foo", "word", "bar"]),
    "stop-counted.txt": File("foo 12\nbar 3\n", FOO_BAR),
    "stop-one-comma.txt": File("cat\nwell, yes\n", ["cat", "well, yes"], remark=IN_DOUBT),
    "fillers.txt": File("you know\nI mean\nwell, yes\n", ["you know", "I mean", "well, yes"]),
    "fillers-one.txt": File("well, yes\n", ["well, yes"], remark=IN_DOUBT),
    "fillers-commas.txt": File("um, uh, er\n", ["um", "uh", "er"], remark=IN_DOUBT),
    "fillers-mixed.txt": File("well, yes\ntake 2\n", ["well, yes", "take 2"]),
    "fillers-number.txt": File("take 2\nyou know\n", ["take 2", "you know"]),
    "phrases.txt": File("Route 66\nWashington, D.C.\n", ["Route 66", "Washington, D.C."]),
    "phrases-quotes.txt": File(
        '"Weird Al" Yankovic\n"Heroes"\nA b\n', ['"Weird Al" Yankovic', '"Heroes"', "A b"]
    ),
    "phrases-counted.txt": File("New York\t12\nRoute 66\t3\n", ["New York", "Route 66"]),
    "phrases.csv": File("New York\nWashington, D.C.\n", ["New York", "Washington, D.C."]),
    "phrases-dates.csv": File(
        "July 4, 1776\nMay 8, 1945\n", ["July 4, 1776", "May 8, 1945"], remark=IN_DOUBT
    ),
    "phrases-excel.csv": File(
        'phrase\nNew York\n"Washington, D.C."\n', ["New York", "Washington, D.C."]
    ),
    "phrases-heading.csv": File("A b\nWord, please\nC d\n", ["A b", "Word, please", "C d"]),
    "phrases-row.csv": File("New York,Los Angeles\n", ["New York", "Los Angeles"]),
    "abbreviations.txt": File("approx., dept.\nfig.\n", ["approx.", "dept.", "fig."]),
    "dictionary-jieba.txt": File(
        "研究 50 v\n生命 40\n一,二 3 m\n", ["研究", "生命", "一,二"], remark=IN_DOUBT
    ),
    "dictionary-counts.tsv": File("研究\t50\n生命\t40\n", ["研究", "生命"]),
}

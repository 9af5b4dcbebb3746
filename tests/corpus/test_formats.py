import csv
import io
import json

import conllu
import pandas
import pytest
import spacy
from hypothesis import given
from spacy.tokens import DocBin

from spacy_textnorm.core import sections
from spacy_textnorm.corpus.records import Record
from spacy_textnorm.corpus.run.annotator import Annotator
from spacy_textnorm.corpus.run.job import Job
from spacy_textnorm.corpus.run.recipe import Recipe
from spacy_textnorm.corpus.write._rows import inside_json_quotes
from tests.helpers import FIXED, MESSY, ROOT, TEXT, json_lines


def written(output_format, *records, config=None, tags=None, **options):
    file = io.BytesIO()
    Job(Recipe(config, tags=tags), output_format, **options).write(records, file)
    return file.getvalue() if output_format == "spacy" else file.getvalue().decode()


def row(text, **fields):
    return Record(text, "a.csv", 2, fields={**fields, "body": text})


def test_the_pipeline_with_tags_is_the_full_config():
    assert written("jsonl", row(TEXT), tags=True) == written(
        "jsonl", row(TEXT), config=str(ROOT / "configs/full.cfg")
    )


def test_every_character_is_escaped_as_json_does_it_and_so_are_line_separators():
    text = "".join(map(chr, [*range(0xD800), *range(0xE000, 0x10100)]))
    expected = json.dumps(text, ensure_ascii=False)[1:-1]
    for separator in "\x85\u2028\u2029":
        expected = expected.replace(separator, f"\\u{ord(separator):04x}")
    assert inside_json_quotes(text).decode() == expected


def test_json_keeps_the_inputs_fields_to_the_byte():
    raw = '{"id": 1.10, "tokens": "mine", "text": "Hi"}'
    line = written("jsonl", Record("Hi", "a.jsonl", 1, fields=json.loads(raw), raw=raw))
    assert line.startswith(raw[:-1]) and json.loads(line)["textnorm_tokens"][0]["text"] == "Hi"


@given(MESSY)
def test_json_offsets_point_at_the_text(text):
    (record,) = json_lines(written("jsonl", row(text)))
    assert record["text"] == text
    assert all(
        text[part["start"] : part["end"]] == part["text"]
        for part in record["tokens"] + record["sentences"]
    )


@given(MESSY)
def test_conllu_is_valid_whatever_the_tokens_hold(text):
    output = written("conllu", row(text + " # a|b\\ _", id="x\ny"))
    rows = [line.split("\t") for line in output.splitlines() if line and line[0] != "#"]
    assert all(len(cells) == 10 and all(cells) for cells in rows)
    sentences = conllu.parse(output)
    assert (
        "".join(token["form"] for s in sentences for token in s)
        == "".join(text.split()) + "#a|b\\_"
    )
    assert len({s.metadata["sent_id"] for s in sentences}) == len(sentences)


@pytest.mark.parametrize("text", ["=1+1", " @SUM(A1)", "-2+3", "+cmd|x", "\t=1"])
def test_a_formula_stays_text_in_every_column(text):
    _, cells = csv.reader(io.StringIO(written("csv", row(text, n="-5"), is_one_table=True)))
    assert cells[:2] == ["-5", "'" + text] and not any(
        c.lstrip().startswith(tuple("=+-@")) for c in cells[1:]
    )


def test_csv_keeps_fields_that_the_first_record_lacks():
    rows = list(csv.DictReader(io.StringIO(written("csv", row("Teh cats"), row("b", late=[1])))))
    assert (rows[0]["corrected"], rows[0]["lemmas"], rows[1]["other_fields"]) == (
        "The cats",
        "the cat",
        '{"late": [1]}',
    )


def test_a_docbin_has_the_annotations_and_the_fields():
    (doc,) = (
        DocBin().from_bytes(written("spacy", row(TEXT, id="7"))).get_docs(spacy.blank("en").vocab)
    )
    assert (
        doc._.corrected == FIXED
        and json.loads(doc.user_data["textnorm_record"])["fields"]["id"] == "7"
    )


def test_a_table_sends_no_control_characters_to_the_terminal():
    table = written("table", row("a \x1b[2J teh"))
    assert "\x1b" not in table and "\\x1b" in table


@pytest.mark.parametrize("output_format", ["jsonl", "spacy", "parquet"])
def test_an_error_inside_a_batch_names_its_own_record(output_format):
    texts = ["Fine.", "Fine too.", "Cut \ud800 short.", "Never read."]
    records = [Record(text, "a.txt", line) for line, text in enumerate(texts, 1)]
    with pytest.raises(ValueError, match=r"a\.txt:3: lone surrogate"):
        written(output_format, *records)


def test_the_vocabulary_stays_bounded(monkeypatch):
    monkeypatch.setattr("spacy_textnorm.corpus.run.annotator.MAX_STRINGS", 2000)
    annotator = Annotator(Recipe())
    sizes = [
        len(annotator.doc(" ".join(f"w{i}x{j}" for j in range(500))).vocab.strings)
        for i in range(20)
    ]
    assert max(sizes) < sizes[0] + 3000


def test_parquet_has_lists_and_loses_no_field():
    records = [row("teh mice", id=1), *[row("x" * 5000, id=2)] * 30, row("b", id="c", late=[1])]
    file = io.BytesIO()
    Job(Recipe(), "parquet").write(records, file)
    first, *_, last = pandas.read_parquet(file).to_dict("records")
    assert (first["id"], list(first["lemmas"])) == (1, ["the", "mouse"])
    assert json.loads(last["other_fields"]) == {"id": "c", "late": [1]}


def test_formulas_can_be_left_as_they_are():
    assert "\n@shop," in written("csv", row("@shop"), escapes_formulas=False)


def test_sentence_ids_are_unique():
    places = [("a b", 0), ("a_b", 0), ("a/b", 0), ("../a/b", 0), ("a/b", 1)]
    records = [Record("Hi.", source, 1, place=place) for source, place in places]
    assert len({s.metadata["sent_id"] for s in conllu.parse(written("conllu", *records))}) == 5


def test_a_long_record_gives_the_same_in_sections(monkeypatch):
    record = row(f"{TEXT}\n\n```\nteh\n\nteh\n```\n\nThe end.\n\n" * 20)

    def stored():
        Job(Recipe(), "spacy").write([record], file := io.BytesIO())
        (doc,) = DocBin().from_bytes(file.getvalue()).get_docs(spacy.blank("en").vocab)
        return [
            (token.text, token.lemma_, token.is_sent_start, token._.correction) for token in doc
        ]

    whole = written("jsonl", record), stored()
    monkeypatch.setattr(sections, "MIN_SECTION_LENGTH", 70)
    assert (
        len(list(sections.sections(record.text))) > 9
        and (written("jsonl", record), stored()) == whole
    )

import json
import sys

import pytest
import spacy
from spacy.tokens import Doc, DocBin

from spacy_textnorm.compare import compare, report, summary, tools
from spacy_textnorm.compare.answers import located
from tests.helpers import ROOT, textnorm


def conllu(*sentences):
    def row(number, item):
        form, lemma, *glued = item.split("/")
        return (
            "\t".join([str(number), form, lemma, *"______", "SpaceAfter=No" if glued else "_"])
            + "\n"
        )

    return "".join(
        "".join(row(*pair) for pair in enumerate(s.split(), 1)) + "\n" for s in sentences
    )


@pytest.fixture
def gold(tmp_path):
    (tmp_path / "a.conllu").write_text(
        conllu("Cats/cat ca/can/ n't/not swim/swim/ ./.", '"/"/ Geese/goose/ "/" can/can')
    )
    return tmp_path / "a.conllu"


def scores(result, task):
    return {row["tool"]: row for row in result[task]["scores"]}


def test_disagreements_are_grouped_with_the_commonest_first():
    found = compare(
        ["I can't, can't go to a.com"], tasks="words", only=[], tools={"split": str.split}
    )["words"]
    assert [(kind["kind"], kind["count"]) for kind in found["disagreements"]] == [("apostrophe", 2)]
    rows = found["disagreements"][0]["examples"][0]["rows"]
    assert rows == [
        {"tools": ["textnorm"], "pieces": ["ca", "n't", ","]},
        {"tools": ["split"], "pieces": ["can't,"]},
    ]
    assert found["agreement"] == [{"tool": "split", "rate": 2 * 4 / (9 + 6)}]


def test_scores_errors_and_intervals(gold):
    result = compare(gold=gold, tasks="words", only=[], tools={"split": str.split})
    ours, split = scores(result, "words").values()
    assert ours["f1"] == 1 and (split["precision"], split["recall"]) == (2 / 5, 2 / 9)
    assert split["interval"][0] <= split["difference"] <= split["interval"][1]
    assert result["words"]["errors"][1]["false_positives"]["examples"][0]["text"] == "can't"


def test_nltks_rewritten_quotes_are_not_held_against_it(gold, nltk_data):
    assert scores(compare(gold=gold, tasks="words", only=["nltk"]), "words")["nltk"]["f1"] == 1


@pytest.mark.parametrize("typed", ['"', "``", "''"])
@pytest.mark.parametrize("given", ["``", "''"])
def test_a_rewritten_quote_does_not_hide_the_words_after_it(typed, given):
    text = f"a {typed} b c {given}"
    spans = located(text, ["a", given, "b", "c", given])
    assert [text[start:end] for start, end in spans] == text.split()


@pytest.mark.parametrize("gap", ["\n\n \n\n", "\n\n\n\n", "\n\n\t\xa0\n\n"])
def test_a_stock_splitter_gets_no_blank_paragraph(gap):
    assert tools.by_paragraph(lambda text: [text])(f"One.{gap}Two.") == ["One.", "Two."]


def test_a_loss_is_said_plainly(gold):
    gold.write_text(conllu("can't/can go/go"))
    result = compare(gold=gold, tasks="words", only=[], tools={"split": str.split})
    assert (
        "split is more accurate than textnorm" in str(result)
        and "split is more accurate" in result.to_html()
    )


def test_docbin_and_pairs_as_gold(tmp_path):
    doc = Doc(spacy.blank("en").vocab, ["Mice", "ran"], lemmas=["mouse", "run"])
    DocBin(docs=[doc]).to_disk(tmp_path / "a.spacy")
    result = compare(
        gold=tmp_path / "a.spacy",
        tasks="lemmas",
        only=[],
        tools={"lower": str.lower, "own": str(ROOT / "configs/full.cfg")},
    )
    assert {name: row["f1"] for name, row in scores(result, "lemmas").items()} == {
        "textnorm": 1,
        "lower": 0,
        "own": 1,
    }
    (tmp_path / "a.tsv").write_text("teh cat\tthe cat\na xqzv\ta dog\n")
    ours = scores(compare(gold=tmp_path / "a.tsv", only=[]), "spelling")["textnorm"]
    assert (ours["precision"], ours["recall"], ours["accuracy"], ours["errors_removed"]) == (
        1,
        0.5,
        0.5,
        0.5,
    )


def test_stemmers_merge_differently():
    found = compare(["generous general"], tasks="stems", only=["nltk-snowball"])["stems"][
        "conflations"
    ][0]
    assert (found["merged_by"], found["groups"]) == ("textnorm", [["generous", "general"]])


def test_a_missing_or_failing_tool_is_listed(monkeypatch):
    monkeypatch.setitem(sys.modules, "pysbd", None)
    result = compare(["Hi."], tasks="sentences", only=["pysbd"], tools={"bad": lambda text: 1 / 0})
    assert [(item["tool"], item["get"]) for item in result["missing"]] == [
        ("pysbd", "pip install pysbd"),
        ("bad", ""),
    ]


@pytest.mark.parametrize(
    "line, message",
    [("1\ta\n", ":2: CoNLL-U has 10 columns"), ("3" + "\t_" * 9, ":2: expected word 1")],
)
def test_malformed_gold_is_refused_with_its_line(line, message, gold):
    gold.write_text("# text\n" + line)
    with pytest.raises(ValueError, match=message):
        compare(gold=gold)


def test_a_long_text_gives_a_small_page_that_says_what_it_left_out(monkeypatch):
    texts = [f"a{i}<{'&' * 90}>b" for i in range(3000)]
    result = compare(
        texts, tasks="words", only=[], tools={"split": str.split}, sample=200_000, examples=10_000
    )
    monkeypatch.setattr(report, "MAX_PAGE_BYTES", 100_000)
    page = result.to_html()
    assert (
        len(page) < 100_000 and "one paragraph in 2" in page and "rarer cases are left out" in page
    )


def test_the_command_works_with_no_downloads(tmp_path, monkeypatch):
    monkeypatch.setenv("NLTK_DATA", str(tmp_path))
    monkeypatch.setenv("HOME", str(tmp_path))
    result = json.loads(textnorm("compare", ROOT / "examples/notes.txt", "-f", "json"))
    assert len(result["tasks"]) == 6 and not list(tmp_path.iterdir())
    assert "python -m nltk.downloader punkt_tab" in [item["get"] for item in result["missing"]]


def test_scores_on_a_treebank_are_those_of_the_standard_metric(data):
    result = compare(gold=data / "dev/ewt.conllu.gz", tasks="words", only=["spacy"])
    assert scores(result, "words")["spacy"]["f1"] == pytest.approx(0.9722, abs=0.0001)


def test_tags_are_scored_against_universal_parts_of_speech(tmp_path):
    doc = Doc(spacy.Vocab(), ["Cats", "swim", "."], pos=["NOUN", "VERB", "PUNCT"])
    DocBin(docs=[doc]).to_disk(gold := tmp_path / "a.spacy")
    nouns = {"nouns": lambda words: [(word, "NOUN") for word in words]}
    result = compare(gold=gold, tasks="tags", only=[], tools=nouns)
    assert [row["f1"] for row in scores(result, "tags").values()] == [1, 1 / 3]
    kinds = {kind["kind"] for kind in result["tags"]["disagreements"]}
    assert kinds == {"NOUN or VERB", "NOUN or PUNCT"}


@pytest.mark.parametrize("form", [str, report.Report.to_html])
def test_only_without_gold_the_report_opens_with_disagreements(form, gold):
    options = {"tasks": ["words", "sentences"], "only": ["spacy"]}
    shown = form(compare(["Mail me@a.org at #home."], **options))
    places = [
        shown.index(text) for text in ("disagree in 1 place. By kind: hashtag", "agree every")
    ]
    assert max(places) < shown.index("compare speeds")
    shown = form(compare(gold=gold, **options))
    assert "tie for accuracy" in shown and "The tools" not in shown


@pytest.mark.parametrize(
    "seconds, expected",
    [
        ([1.05], ["textnorm and a tie for speed."]),
        ([0.9, 9], ["textnorm and a tie for speed."]),
        (
            [1, 0.5],
            ["b is faster than textnorm: 2.0 times its speed.", "textnorm and a tie for speed."],
        ),
        ([3, 1.5], ["textnorm is the fastest: 1.5 times the speed of b."]),
    ],
)
def test_a_ratio_of_speeds_near_1_is_a_tie(seconds, expected):
    rows = [
        {"tool": tool, "seconds": time, "characters_per_second": 1e6 / time}
        for tool, time in zip(["textnorm", "a", "b"], [1, *seconds])
    ]
    assert list(summary.verdicts({"speed": rows})) == expected

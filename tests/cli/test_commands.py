import json
import os

from nltk_ext.spell import SpellCorrector
from nltk_ext.tokenize import SentenceTokenizer, UnigramTokenizer
from spacy_textnorm.core.defaults import PATTERN_LABELS
from tests.helpers import ROOT, python, textnorm

NOTES = ROOT / "examples/notes.txt"


def test_align_prints_rows_and_table():
    lines = textnorm("align", "cat", "cuts").splitlines()
    assert (
        lines[:3] == ["c a t *", "c u t s", "  s   i"]
        and "↖0" in lines[6]
        and lines[-1] == "cost 2"
    )


def test_align_scores_two_files_line_by_line(tmp_path):
    said, heard = tmp_path / "said.txt", tmp_path / "heard.txt"
    said.write_bytes("Yes\r\n\r\nIt cost $5.\r\nNo\r\n".encode("utf-16"))
    heard.write_text("yes\nso\nit lost five dollars\nno\n\n \n")
    assert textnorm("align", "--files", said, heard, "--steps", "transcript").splitlines() == [
        *("line 2", "*", "so", "i", ""),
        *("line 3", "it cost 5 dollars", "it lost 5 dollars", "   s", ""),
        "word error rate 33.33%: 1 substitution, 0 deletions and 1 insertion in 6 words",
    ]
    assert "rate 0.00%" in textnorm("align", "--files", said, said)


def test_align_names_what_is_wrong_with_its_files(tmp_path):
    (tmp_path / "one.txt").write_text("a\n")
    files = "align", "--files", tmp_path / "one.txt"
    assert "has 1 line, and" in textnorm(*files, NOTES, code=1)
    assert "none.txt" in textnorm(*files, tmp_path / "none.txt", code=1)
    assert "no costs" in textnorm(*files, NOTES, "--deletion-cost", "2", code=1)
    assert "did you mean 'transcript'" in textnorm(*files, NOTES, "--steps", "transcrip", code=1)


def test_align_normalizes_strings_too():
    assert textnorm("align", "Two", "2", "--steps", "transcript").endswith("cost 0\n")


def test_grep_shows_matches_in_context():
    assert (
        textnorm("grep", "PRICE", "--context", 5, stdin=b"a\nit cost $5 then")
        == "<stdin>:2: cost [$5] then\n"
    )
    assert textnorm("grep", "zzz", NOTES, code=1) == ""
    assert "not a valid pattern" in textnorm("grep", "(", NOTES, code=1)


def test_grep_scores_examples():
    report = textnorm(
        "grep", "the", "--should", "the", "--should", "The", "--should-not", "other", code=1
    )
    assert report == "false positive: other\nfalse negative: The\nprecision: 0.500\nrecall: 0.500\n"


def test_grep_draws_an_automaton():
    dot = textnorm("grep", 'baa+"', "--automaton", "-")
    assert dot.count("circle") == 5 and 'q3 -> q3 [label="a"]' in dot and r'[label="\""]' in dot
    assert "back-reference" in textnorm("grep", r"(a)\1", "--automaton", "-", code=1)


def test_eliza():
    assert textnorm("eliza", stdin=b"Men are all alike.\nquit\nmore") == "IN WHAT WAY\nGOODBYE\n"


def test_stats(tmp_path):
    options = [
        "--fold",
        "--top",
        1,
        "-f",
        "json",
        "--plot",
        tmp_path / "a.png",
        "--datasheet",
        tmp_path / "a.md",
    ]
    report = json.loads(textnorm("stats", NOTES, *options))
    assert list(report["frequencies"]) == ["the"] and 0.5 < report["heaps"]["beta"] < 1
    assert (tmp_path / "a.png").read_bytes()[1:4] == b"PNG"
    assert f"| tokens | {report['tokens']} |" in (tmp_path / "a.md").read_text()


def test_training_writes_models_that_load(tmp_path):
    text = b"Ask Brgm. Okoro about the hund, and the brgm. will tell you of it. " * 30
    (tmp_path / "errors.csv").write_text("hunt;hund\n")
    textnorm("train", "sentences", "-o", tmp_path / "a", stdin=text)
    textnorm(
        "train", "speller", "-o", tmp_path / "b", "--errors", tmp_path / "errors.csv", stdin=text
    )
    textnorm(
        "train", "subwords", NOTES, "-o", tmp_path / "c", "--kind", "unigram", "--vocab-size", 120
    )
    assert SentenceTokenizer.load(tmp_path / "a").abbreviations == ["brgm."]
    assert SpellCorrector.load(tmp_path / "b").correct("the hunt") == "the hund"
    assert len(UnigramTokenizer.load(tmp_path / "c").vocabulary) == 120


def test_output_is_utf8_in_any_locale():
    ascii_only = {**os.environ, "PYTHONIOENCODING": "ascii"}
    assert "[café]" in textnorm("grep", "caf.", stdin="a café".encode(), env=ascii_only)


def test_help_imports_neither_numpy_nor_a_host():
    loaded = python("import sys, spacy_textnorm.cli.app; print(*sys.modules)").split()
    assert not {"numpy", "spacy", "nltk"} & set(loaded)


def test_help_lists_the_patterns():
    assert ", ".join(PATTERN_LABELS) in " ".join(textnorm("grep", "-h").split())

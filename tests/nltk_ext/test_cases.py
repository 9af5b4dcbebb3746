"""Model-written, model-labelled inputs, each after a public bug report on another tool."""

import pytest

from nltk_ext import sent_tokenize
from nltk_ext.spell import SpellCorrector
from nltk_ext.stem import Lemmatizer
from nltk_ext.tokenize import WordTokenizer
from tests.helpers import ROOT, json_lines

CASES = json_lines((ROOT / "tests/cases.jsonl").read_text("utf-8"))


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["kind"])
def test_case(case):
    words = WordTokenizer().tokenize(case["input"])
    if case["task"] == "lemma":
        assert (
            case["expected"].items()
            <= dict(zip(words, Lemmatizer().lemmatize_words(words))).items()
        )
    elif case["task"] == "tokens":
        assert words == case["expected"]
    else:
        run = sent_tokenize if case["task"] == "sentences" else SpellCorrector().correct
        assert run(case["input"]) == case["expected"]

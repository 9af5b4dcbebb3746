"""Model-written, model-labelled inputs, most after a public bug report on another tool."""

import pytest

from nltk_ext import sent_tokenize
from nltk_ext.normalize import Normalizer
from nltk_ext.spell import SpellCorrector
from nltk_ext.stem import Lemmatizer
from nltk_ext.tokenize import WordTokenizer
from tests.helpers import ROOT, json_lines

CASES = json_lines((ROOT / "tests/cases.jsonl").read_text("utf-8"))
MISSED = {
    "Please closethewindow before you go": "a long unknown word may be a term",
    "The throne passed to Charles I. Parliament objected.": "the numeral is taken for an initial",
    "Ducks crossed the lane.": "the tagger takes the first word for the name of a team",
}


def answer(case):
    text = case["input"]
    if case["task"] == "sentences":
        return sent_tokenize(text, case.get("language", "en"))
    if case["task"] == "terms":
        return Normalizer("search")(text)
    if case["task"] == "same":
        first, second = map(Normalizer(case["steps"]), text)
        return first == second
    if case["task"] == "spell":
        return SpellCorrector().correct(text)
    if case["task"] == "normalize":
        return Normalizer(case["steps"]).normalize(text)
    words = WordTokenizer().tokenize(text)
    if case["task"] == "tokens":
        return words
    lemmas = dict(zip(words, Lemmatizer().lemmatize_words(words)))
    return {word: lemmas.get(word) for word in case["expected"]}


def marked(case):
    marks = (
        [pytest.mark.xfail(reason=MISSED[case["input"]])] if str(case["input"]) in MISSED else []
    )
    return pytest.param(case, id=case["kind"], marks=marks)


@pytest.mark.parametrize("case", list(map(marked, CASES)))
def test_case(case):
    assert answer(case) in (case["expected"], *case.get("or", ()))

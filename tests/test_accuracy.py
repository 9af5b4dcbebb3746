"""Guards on the accuracy reached. Raise them when it rises."""

import pytest

from benchmarks import short_texts
from benchmarks.accuracy import figures
from benchmarks.languages import f1
from nltk_ext.tokenize import SentenceTokenizer, WordTokenizer

FLOORS = {
    "ewt.conllu.gz": {
        "words f1": 99.3,
        "sentences f1": 88.7,
        "tags f1": 95.7,
        "tags": 95.5,
        "lemmas f1": 97.15,
        "content lemmas": 97.7,
    },
    "gum.conllu.gz": {
        "words f1": 99.8,
        "sentences f1": 96.2,
        "tags f1": 96.9,
        "tags": 96.5,
        "lemmas f1": 98.35,
        "content lemmas": 98.65,
    },
    "noun-verb.conll.gz": {"nouns and verbs": 79.5},
    "tweets.conllu.gz": {"words f1": 98.5, "sentences f1": 89},
    "toefl.words.tsv": {"spelling accuracy": 88},
    "jfleg.sentences.tsv": {"spelling errors_removed": 78},
    "holbrook.sentences.tsv": {"spelling errors_removed": 39},
    "confusions.sentences.tsv": {"spelling errors_removed": 54.5},
    "realword.sentences.tsv": {"spelling errors_removed": 11},  # on its second half
    "legal.spans.jsonl.gz": {"sentences f1": 87},
}


@pytest.mark.parametrize("name", FLOORS)
def test_english(name, data):
    found = {measure: value for measure, _, value in figures(data / "dev" / name, only=[])}
    assert not {
        measure: found[measure] for measure, floor in FLOORS[name].items() if found[measure] < floor
    }
    assert not name.startswith("gum") or found["false alarms"] <= 5


@pytest.mark.parametrize(
    "code, words, sentences", [("fr", 99.7, 95), ("de", 99.2, 95.5), ("ru", 99, 93)]
)
def test_other_languages(code, words, sentences, data):
    path = data / f"dev/{code}.conllu.gz"
    assert f1(path, "words", {"ours": WordTokenizer(language=code).tokenize})["ours"] >= words
    assert f1(path, "sentences", {"ours": SentenceTokenizer(code).tokenize})["ours"] >= sentences


def test_short_texts(data):
    if not (folder := data / "uses").joinpath("shop.json.gz").exists():
        pytest.skip("needs the tweets, titles and queries: see docs/corpora.md")
    tweets, queries = short_texts.tweets(folder), short_texts.queries(folder)
    assert tweets["% right"] >= 82 and tweets["right in 1,000 words"] >= 25.5
    assert short_texts.titles(folder)["changes in 10,000 words"] <= 1
    assert queries["% corrected"] >= 69 and queries["% of others changed"] <= 4

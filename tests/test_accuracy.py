"""A floor for each figure of accuracy in docs/benchmarks.md. Raise it when the figure rises.

Those of trained models and of the packages are beside the tests of each.
"""

from operator import ge, le
from statistics import mean

import pytest

from benchmarks import hosts, proofreading, short_texts, spelling, subwords, uses
from benchmarks.accuracy import figures
from benchmarks.languages import by_dictionary, f1
from nltk_ext.normalize import Normalizer
from nltk_ext.tokenize import SentenceTokenizer, WordTokenizer
from tests.helpers import DICTIONARY_PACKAGES, needed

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
    "craft.conllu.gz": {"words f1": 99.5, "sentences f1": 99.5, "tags f1": 89.5},
    "birkbeck.words.tsv": {"spelling accuracy": 32},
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
    "code, words, sentences",
    [
        ("de", 99.2, 95.5), ("es", 99.2, 95), ("fr", 99.7, 95), ("it", 98.5, 82.8),
        ("nl", 99.7, 99.2), ("pl", 99, 99.4), ("pt", 99, 78.4), ("ru", 99, 93),
        ("sv", 99.8, 96.5), ("tr", 95.6, 79.6),
    ],
)  # fmt: skip
def test_other_languages(code, words, sentences, data):
    path = data / f"dev/{code}.conllu.gz"
    assert f1(path, "words", {"ours": WordTokenizer(language=code).tokenize})["ours"] >= words
    assert f1(path, "sentences", {"ours": SentenceTokenizer(code).tokenize})["ours"] >= sentences


@pytest.mark.parametrize("code, floor", [("ja", 90.5), ("th", 68.9), ("zh", 79)])
def test_words_by_a_dictionary_alone(code, floor, data):
    pytest.importorskip(DICTIONARY_PACKAGES[code])
    tools = {"ours": by_dictionary(code)}
    assert f1(data / f"dev/{code}.conllu.gz", "words", tools)["ours"] >= floor


# At each of the benchmark's five values of `min_confidence`.
MIN_REMOVED = {
    "jfleg": [78, 76, 70.5, 65, 53.5],
    "holbrook": [39, 33, 25.5, 20.5, 11],
    "web": [44, 44.5, 39.5, 35.5, 25],
    "peps": [54.5, 54, 48, 44, 37.5],
    "confusions": [54.5, 46.5, 34, 23, 10],
    "realword": [11, 8.5, 4, 0.5, -5],
}
MAX_FALSE_ALARMS = {
    "gum": [5, 2.2, 1.8, 1.4, 0.5],
    "craft": [5.2, 3.8, 2.9, 2.7, 1.4],
    "legal": [5.5, 3, 1.7, 1.6, 1.3],
    "software": [4.3, 2.9, 1.9, 1.9, 1.4],
    "fiction": [17, 11.7, 6.4, 3.4, 1.7],
}


@pytest.mark.slow
def test_spelling_at_each_confidence(data):
    scores, calibration = spelling.measure(data / "dev")
    assert len(scores) == len(MIN_REMOVED | MAX_FALSE_ALARMS)
    for name, floors in MIN_REMOVED.items():
        assert all(map(ge, scores[f"{name} removed"], floors)), name
    for name, ceilings in MAX_FALSE_ALARMS.items():
        assert all(map(le, scores[f"{name} false alarms"], ceilings)), name
    assert max(abs(confidence - right) for confidence, right in calibration) <= 0.14


def test_short_texts(data):
    needed(data / "uses/shop.json.gz")
    tweets, queries = short_texts.tweets(data), short_texts.shop(data)
    assert tweets["% right"] >= 82 and tweets["right in 1,000 words"] >= 25.5
    assert short_texts.titles(data)["changes in 10,000 words"] <= 1
    assert queries["% corrected"] >= 69 and queries["% of others changed"] <= 4


def test_queries_with_planted_typos(data):
    needed(data / "uses/npl.search.json.gz")
    found = short_texts.planted(data)
    assert found["% corrected"] >= 86 and found["% of others changed"] <= 1.5


def test_checking_programs(data, tmp_path):
    """The programs differ from one Python to the next, so the margins are wide."""
    sources = proofreading.programs()
    assert proofreading.false_alarms(tmp_path, sources, proofreading.OURS)[0] <= 7
    typos = proofreading.misspellings(data / "dev/toefl.words.tsv")
    planted = proofreading.plant(tmp_path, sources, typos)
    assert len(proofreading.reported(tmp_path, proofreading.OURS) & planted) >= 0.88 * len(planted)


@pytest.mark.parametrize("name, floor", [("cranfield", 38.6), ("medline", 69.2), ("npl", 43.1)])
def test_search(name, floor, data):
    collection = uses.load(needed(data / f"uses/{name}.search.json.gz"))
    assert uses.ndcg(Normalizer("search"), collection) >= floor


@pytest.mark.parametrize(
    "code, without, with_package",
    [
        ("de", 92.7, 94.9),
        ("es", 96.1, 96.1),
        ("ru", 94.6, 94.8),
        ("th", 97.1, 96),
        ("zh", 95.4, 95.4),
    ],
)
def test_search_in_other_languages(code, without, with_package, data, request):
    collection = uses.load(needed(data / f"uses/{code}.questions.json.gz"))
    assert uses.ndcg(Normalizer("search", language=code), collection) >= without
    request.getfixturevalue("packages")
    assert uses.ndcg(Normalizer("search", language=code), collection) >= with_package


def test_transcripts(data):
    folder, normalize = needed(data / "uses/spoken.tsv").parent, Normalizer("transcript").normalize
    assert mean(uses.error_rates(folder, normalize)) <= 9.2
    assert uses.equal_pairs(folder, normalize) >= 87


@pytest.mark.parametrize(
    "change, floors",
    [("token_exceptions", [97.5, 92.3, 57.3, 93.9]), ("use_tokenizer", [99.3, 92.4, 57.5, 94.4])],
)
def test_beside_a_trained_pipeline(change, floors, data, trained):
    assert all(map(ge, hosts.scores_with(change, data / "dev/ewt.conllu.gz").values(), floors))


@pytest.mark.parametrize(
    "name, ceiling", [("BPE", 181_000), ("byte-level BPE", 184_000), ("Unigram", 177_600)]
)
def test_the_pieces_that_subwords_need(name, ceiling, data):
    assert subwords.pieces_needed(subwords.TRAINERS[name], data / "speed.txt.gz") <= ceiling

"""What the packages' models give. The cases are model-written and model-labelled."""

from functools import partial
from pathlib import Path

import pytest

from benchmarks.treebanks.packages import own_pipeline
from benchmarks.treebanks.scoring import accuracy_of, by_pipeline
from benchmarks.treebanks.segmenting import words_f1
from nltk_ext import word_tokenize
from nltk_ext.stem import Lemmatizer
from nltk_ext.tokenize import WordTokenizer
from spacy_textnorm.core.morphology.training.sources import from_files
from spacy_textnorm.core.treebank.examples import from_file
from tests.helpers import json_lines, pipeline

pytestmark = pytest.mark.usefixtures("packages")
CASES = json_lines(Path(__file__).with_name("cases.jsonl").read_text("utf-8"))
MISSED = {
    "La voisine ferme la fenêtre et porte le panier.": "the verb is taken for an adjective",
}


def annotated(code, text):
    return pipeline("sentencizer", "tagger", "lemmatizer", tokenizer={}, lang=code)(text)


def marked(case):
    marks = [pytest.mark.xfail(reason=MISSED[case["input"]])] if case["input"] in MISSED else []
    return pytest.param(case, marks=marks, id=f"{case['language']}-{case['kind']}")


@pytest.mark.parametrize("case", [*map(marked, CASES)])
def test_cases(case):
    lemmas = {token.text: token.lemma_ for token in annotated(case["language"], case["input"])}
    assert {word: lemmas[word] for word in case["expected"]} == case["expected"]


@pytest.mark.parametrize(
    "code, pos, pairs",
    [
        ("it", "v", "foste=essere saresti=essere fummo=essere avreste=avere ebbero=avere"),
        ("it", "v", "tagliatele=tagliare prendersi=prendere smettere=smettere dicendo=dire"),
        ("es", "v", "amaren=amar bailarais=bailar supieren=saber comiésemos=comer"),
        ("es", "v", "trabajo=trabajar camino=caminar canto=cantar podia=poder"),
        ("pt", "v", "dormimos=dormir floresciam=florescer fizeste=fazer puderam=poder"),
        ("pt", "v", "diga-me=dizer corte-as=cortar vê-la=ver avisem-me=avisar"),
        ("pl", "n", "ogrodzie=ogród herbacie=herbata ministrów=minister"),
        ("ru", "n", "ёлки=елка елки=елка сёстры=сестра сестры=сестра"),
        ("de", "PRON", "dir=du euch=ihr ihm=er uns=wir"),
        ("fr", "PRON", "te=toi -toi=toi -les=eux t'=toi"),
    ],
)
def test_forms_that_the_sources_lack_or_get_wrong(code, pos, pairs):
    expected = dict(pair.split("=") for pair in pairs.split())
    lemmatize = Lemmatizer(language=code).lemmatize
    assert {word: lemmatize(word, pos) for word in expected} == expected


@pytest.mark.parametrize(
    "code, text, lemma, pos",
    [
        ("de", "Nimm den Bus.", "nehmen", "VERB"),
        ("es", "Siéntate, por favor.", "sentar", "VERB"),
        ("es", "Hola, Marta.", "hola", "INTJ"),
        ("es", "Madrid es grande.", "Madrid", "PROPN"),
        ("fr", "Merci, ce serait génial !", "merci", "INTJ"),
        ("it", "Siediti, per favore.", "sedere", "VERB"),
        ("pl", "Weź siostrę.", "wziąć", "VERB"),
        ("pt", "Tens razão.", "ter", "VERB"),
        ("ru", "Возьми сестру.", "взять", "VERB"),
        ("ja", "食べました。", "食べる", "VERB"),
    ],
)
def test_the_first_word_of_a_sentence(code, text, lemma, pos):
    token = annotated(code, text)[0]
    assert (token.lemma_, token.pos_) == (lemma, pos)


@pytest.mark.parametrize("code, foreign", [("de", "DTP$ WP CC VBC"), ("it", "NOUN DET NN")])
def test_the_tags_are_of_one_tag_set(code, foreign):
    labels = pipeline("tagger", lang=code).get_pipe("textnorm_tagger").labels
    assert labels and not set(labels) & set(foreign.split())


def test_chinese_in_both_scripts():
    assert word_tokenize("我们在学校学习。", "chinese") == ["我们", "在", "学校", "学习", "。"]
    assert word_tokenize("我們在學校學習。", "chinese") == ["我們", "在", "學校", "學習", "。"]


@pytest.mark.parametrize(
    "code, parts, lemmas, features",
    [
        ("de", 93.0, 97.0, 78.5), ("es", 94.5, 96.0, 92), ("fr", 95.7, 97.5, 92.7),
        ("it", 95.5, 96.5, 88.7), ("pl", 94.0, 94.5, 78.4), ("pt", 96.2, 97.6, 93),
        ("ru", 94.3, 95.7, 76.5), ("ja", 95.5, 76, None), ("th", 86, None, None),
    ],
)  # fmt: skip
def test_the_floors_of_tags_and_lemmas(data, code, parts, lemmas, features):
    sentences = from_files([data / f"languages/{code}/dev.conllu.gz"])
    found = accuracy_of(partial(by_pipeline, own_pipeline(code)), sentences)
    floors = {"parts": parts, "lemmas": lemmas, "features": features}
    assert not {
        name: found[name] for name, floor in floors.items() if floor and found[name] < floor
    }


@pytest.mark.parametrize("code, floor", [("ja", 98.0), ("th", 90.0), ("zh", 94.5)])
def test_the_floors_of_words(data, code, floor):
    sentences = from_file(data / f"languages/{code}/dev.conllu.gz").sentences
    assert words_f1(WordTokenizer(language=code).tokenize, sentences) >= floor

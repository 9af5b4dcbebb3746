"""`textnorm train tagger`, and its model in `run` and `compare`."""

import json
import subprocess

import pytest
from spacy.tokens import DocBin
from spacy.training.converters import conllu_to_docs

from nltk_ext.stem import Lemmatizer
from nltk_ext.tag import Tagger
from spacy_textnorm.compare import compare
from spacy_textnorm.core.engines import lemmatizer_for
from spacy_textnorm.core.morphology.training import scores, sources
from spacy_textnorm.core.morphology.training.trainer import Trainer, own_tokenizer
from spacy_textnorm.core.morphology.training.treebanks import from_other_treebank
from spacy_textnorm.core.treebank.folds import hold_out
from spacy_textnorm.core.treebank.sentences import Word
from tests.helpers import COMMAND, json_lines, needed, textnorm
from tests.morphology.treebanks import GERMAN, LEXICON, conllu, german, german_bytes, trained


def train(*arguments):
    command = [*COMMAND, "train", "tagger", *map(str, arguments)]
    return subprocess.run(command, capture_output=True, text=True, check=True).stderr


def test_it_makes_the_same_model_as_the_class_and_scores_it(tmp_path):
    said = train(GERMAN, "--language", "de", "--lexicon", LEXICON, "-o", tmp_path / "m")
    assert (tmp_path / "m").read_bytes() == german_bytes()
    assert "in 4 sentences that a trial model was not trained on" in said and "lemmas" in said


def test_the_scores_are_for_the_development_file(tmp_path):
    (dev := tmp_path / "dev.conllu").write_text(conllu("Die/der/DET Kinder/Kinder/VERB ././X"))
    said = train(GERMAN, "--dev", dev, "--language", "de", "-o", tmp_path / "m")
    assert said.split(":")[-1].split() == "parts of speech 50.0% lemmas 50.0%".split()


def test_a_forgotten_language_is_pointed_out(tmp_path):
    assert "not in English, and looks like German" in train(GERMAN, "-o", tmp_path / "m")


def test_extending_also_gives_the_scores_before(tmp_path):
    (path := tmp_path / "a.conllu").write_text(conllu(*["the/the/X"] * 20))
    assert "100.0%  (before: 0.0%)" in train(path, "--extend", "-o", tmp_path / "m")


def test_held_out_sentences_are_not_trained_on():
    rest, held_out = hold_out(list(range(1000)))
    assert len(held_out) == 100 and sorted(rest + held_out) == list(range(1000))


def test_another_treebank_is_pointed_out_and_not_scored_on(tmp_path):
    (a := tmp_path / "a.conllu").write_text(conllu(*["a/a/DET/AT cat/cat/NOUN/NN1"] * 100))
    (b := tmp_path / "b.conllu").write_text(conllu(*["a/a/NUM/CD cat/cat/NOUN/NN"] * 300))
    said = train(a, b, a, "-o", tmp_path / "m")
    assert "From about sentence 111, 299 of them are annotated differently" in said
    assert "in 20 sentences that a trial model" in said and said.count("100.0%") == 3
    assert "annotated differently" not in train(a, a, "-o", tmp_path / "m")


@pytest.mark.parametrize("word", ["house", "किताब", "ข้าว", "l'"])
def test_another_treebank_is_found_in_any_script(word):
    first, other = [Word(word, "A")] * 10, [Word(word, "B")] * 30
    assert from_other_treebank([first] * 10 + [other] * 20) == set(range(10, 30))
    assert from_other_treebank([first] * 10 + [other] * 2 + [first] * 10) == set()


@pytest.mark.parametrize("code, first", [("de", 799), ("es", 1400), ("el", 1662), ("pt", 7018)])
def test_where_real_treebanks_are_joined(code, first, data):
    path = needed(data / "languages" / code / "train.conllu.gz")
    sentences = sources.from_files([path])
    wrong = from_other_treebank(sentences) ^ set(range(first, len(sentences)))
    assert wrong <= set(range(first, first + 3))


def test_a_spacy_file(tmp_path):
    docs = conllu_to_docs(GERMAN.read_text("utf-8"), n_sents=1, no_print=True)
    DocBin(docs=docs).to_disk(path := tmp_path / "a.spacy")
    assert len(sources.from_files([path])) == 40
    Tagger.train(path, language="de").save(tmp_path / "m")
    assert Lemmatizer.load(tmp_path / "m").lemmatize_words(["Die", "Häuser"]) == ["der", "Haus"]


GOOD = conllu("a/a/DET cat/cat/NOUN") + "\n"


@pytest.mark.parametrize(
    "name, text, message",
    [
        ("a.conllu", "Just some words.\n", "a.conllu:1: CoNLL-U has 10 columns"),
        ("a.conllu", GOOD + conllu("cat/cat/NN"), "a.conllu:5: 'NN' is not a universal part"),
        ("a.conllu", GOOD + conllu("cat/cat/NOUN/_/sg"), "a.conllu:5: expected distinct features"),
        ("a.conllu", conllu("cat/cat/NOUN/_/A=b|A=c"), "a.conllu:1: expected distinct features"),
        ("a.conllu", conllu("cat//NOUN"), "a.conllu:1: a column is empty"),
        ("a.conllu", conllu("a cat"), "a.conllu has no parts of speech"),
        ("a.conllu", "# only a comment\n", "a.conllu has no sentences"),
        ("a.spacy", GOOD, "a.spacy is not a valid DocBin"),
    ],
    ids=range(8),
)
def test_bad_data_is_refused_with_its_place(name, text, message, tmp_path):
    (tmp_path / name).write_text(text)
    with pytest.raises(ValueError, match=message):
        Tagger.train([GERMAN, tmp_path / name])


@pytest.mark.parametrize("option", [[], ["--dev"], ["--lexicon"]])
def test_after_bad_data_no_model_is_written(option, tmp_path):
    (bad := tmp_path / "bad.txt").write_text("Just some words.\n")
    (model := tmp_path / "m").write_text("the earlier model")
    assert "bad.txt:1" in textnorm("train", "tagger", GERMAN, *option, bad, "-o", model, code=1)
    assert model.read_text() == "the earlier model" and len(list(tmp_path.iterdir())) == 2


def test_run(tmp_path):
    text = "Die Vögel sind alt. Wir haben gelacht.".encode()
    (record,) = json_lines(textnorm("run", "--model", german(tmp_path), "--tags", stdin=text))
    token = record["tokens"][1]
    assert (token["lemma"], token["pos"], token["tag"]) == ("Vogel", "NOUN", "NN")
    assert len(record["sentences"]) == 2


@pytest.mark.parametrize("given, name", [("fr", "french"), ("en", "english"), ("english",) * 2])
def test_run_refuses_a_model_for_another_language(given, name, tmp_path):
    said = textnorm("run", "--model", german(tmp_path), "--language", given, stdin=b"Hi", code=1)
    assert f"was trained for german, and cannot be used for {name}" in said


def test_run_gives_tags_if_the_model_has_no_lemmas(tmp_path):
    model = trained(tmp_path, *["a/_/DET b/_/NOUN"] * 20)
    assert textnorm("run", "--model", model, "-f", "text", stdin=b"a b") == "a/DET b/NOUN\n"


def test_compare(tmp_path):
    options = ["--gold", GERMAN, "--model", german(tmp_path), "-f", "json"]
    report = json.loads(textnorm("compare", *options))
    assert report["tasks"] == ["tags", "lemmas"] and report["lemmas"]["scores"][0]["f1"] > 0.95
    assert not any("_" in kind["kind"] for kind in report["tags"]["disagreements"])
    with pytest.raises(ValueError, match="each task must be one of 'tags', 'lemmas'"):
        compare(["Die Kinder"], tasks="stems", model=german(tmp_path))


@pytest.mark.slow
def test_accuracy_on_greek(data):
    folder = needed(data / "languages/el")
    sentences, dev = (sources.from_files([folder / f"{n}.conllu.gz"]) for n in ("train", "dev"))
    tokenize = own_tokenizer("el")
    lemmatizer = lemmatizer_for("el", model=Trainer(sentences, "el", tokenize).train(sentences))
    found = scores.scores_of(lemmatizer.tagger, lemmatizer, dev, tokenize)
    assert found["pos"] > 96 and found["features"] > 88.5 and found["lemma"] > 94.5

"""`make models`, on a miniature corpus; and what the headers of the shipped models say."""

import os
import random
import subprocess
import sys

import pytest

from nltk_ext.spell import SpellCorrector
from spacy_textnorm.core.english.lemmas.lemmatizer import Lemmatizer
from spacy_textnorm.core.english.tagging.tagger import Tagger, shared_tagger
from spacy_textnorm.core.english.words.analyzer import shared_analyzer
from spacy_textnorm.core.io.files import DATA
from spacy_textnorm.core.models import modelfile
from spacy_textnorm.core.models.finding import find_model
from spacy_textnorm.core.native._text import word_hash
from spacy_textnorm.core.sentences import splitter
from spacy_textnorm.core.spell.model import SpellerModel
from tests.helpers import ROOT
from tests.training import miniature
from training.__main__ import MODELS
from training.corpora.pairs import FITTED_FILES
from training.corpora.sources import LABELS, Sources
from training.data.checksums import checksum, content_of, pinned_checksums
from training.speller.fitting import STARTING_WEIGHTS

WITH_NO_MODELS = """
import pathlib, runpy
from spacy_textnorm.core.models import finding
finding.FOLDERS["english"] = pathlib.Path("nowhere")
runpy.run_module("training", run_name="__main__")
"""


def train(*arguments, **variables):
    command = [sys.executable, "-W", "error::RuntimeWarning", "-c", WITH_NO_MODELS, *arguments]
    environment = os.environ | variables
    return subprocess.run(command, cwd=ROOT, env=environment, capture_output=True, text=True)


@pytest.mark.slow
def test_training_on_a_miniature_corpus(tmp_path):
    """It is one test, so that parallel workers do not each train."""
    miniature.write_corpora(tmp_path)
    for run, portable in (("1", "0"), ("2", "1")):  # as on another processor
        variables = {"PYTHONHASHSEED": run, "TEXTNORM_PORTABLE": portable}
        done = train(
            tmp_path, "--labels", tmp_path / "labels.xz", "--output", tmp_path / run, **variables
        )
        assert done.returncode == 0, done.stderr
    first, second = ({p.name: p.read_bytes() for p in (tmp_path / run).iterdir()} for run in "12")
    assert set(first) == {"spelling_variants.txt", *(f"{name}.model" for name in MODELS)}
    assert not [name for name in first if first[name] != second[name]]
    assert b"colour color" in first["spelling_variants.txt"]

    files = {name: modelfile.unpack(first[f"{name}.model"], name) for name in MODELS}
    for file in files.values():
        for name, recorded in file.meta["data"].items():
            path = tmp_path / ("1" if name.endswith(".model") else "") / name
            assert recorded == checksum(content_of(path))
    unseen = miniature.paragraphs(random.Random(1), 50)
    check_sentences(files["sentences"], unseen)
    check_tags(files, unseen)
    check_speller(tmp_path / "1/speller.model", unseen)


def check_sentences(file, paragraphs):
    split = splitter.compile_splitter(splitter.open_model(file), "english", []).sentences
    for paragraph in paragraphs:
        assert split(miniature.text(paragraph)) == [miniature.text([words]) for words in paragraph]
    with_no_stop = ["We need to sign the letter", "We need to water the goat."]
    assert split(" ".join(with_no_stop)) == with_no_stop


def check_tags(files, paragraphs):
    lemmatizer = Lemmatizer(file=files["lemmas"], tagger_file=files["tagger"])
    for words in (words for paragraph in paragraphs for words in paragraph):
        forms, tags, lemmas = map(list, zip(*words))
        assert [tag for _, tag in lemmatizer.tagger.tag(forms)] == tags
        assert lemmatizer.in_context(forms) == lemmas
    lemmatizer.tagger.open_universal(files["universal"])
    with pytest.raises(modelfile.ModelError, match="does not fit this code"):
        shared_tagger().open_universal(files["universal"])


def check_speller(path, paragraphs):
    speller = SpellCorrector.load(path)
    for text in map(miniature.text, paragraphs):
        assert speller.correct(text) == text
    mistyped = "A trcator is bigger then the barn of Anna."
    assert speller.correct(mistyped) == "A tractor is bigger than the barn of Anna."

    model = SpellerModel(find_model("speller", path=path))
    assert model.weights != STARTING_WEIGHTS
    topic_of = dict(zip(model.file.arrays["fit_keys"].tolist(), model.file.arrays["fit_topics"]))
    farm, office = (
        [topic_of[word_hash(f"{noun}s")].astype(int) for noun in miniature.made_up(first).split()]
        for first in ("ra", "zu")
    )
    assert sum(farm[::2]) @ sum(farm[1::2]) > 0 > sum(farm) @ sum(office)


@pytest.mark.parametrize("content, message", [(None, "is missing"), (b"\x1f\x8b", "is damaged")])
def test_a_file_that_cannot_be_read_is_named_and_nothing_is_written(tmp_path, content, message):
    miniature.write_corpora(tmp_path)
    path = tmp_path / "train/ewt.conllu.gz"
    path.write_bytes(content) if content else path.unlink()
    done = train(tmp_path, "--output", tmp_path / "models")
    assert done.stderr.startswith(f"error: {path} {message}") and "make data" in done.stderr
    assert done.returncode == 1 and not list((tmp_path / "models").iterdir())


def test_only_some_development_files_may_be_fitted_to(tmp_path):
    miniature.write_corpora(tmp_path)
    sources = Sources(tmp_path, tmp_path / "lists")
    lines = (tmp_path / "dev/fiction.prose.txt").read_text().splitlines()
    assert sources.fitted_half("fiction.prose.txt") == [(line, line) for line in lines[:20]]
    with pytest.raises(ValueError, match="nothing may be fitted to dev/jfleg"):
        sources.fitted_half("jfleg.sentences.tsv")


@pytest.mark.parametrize("name", MODELS)
def test_a_shipped_model_was_made_from_the_pinned_data(name):
    recorded = find_model(name, language="en").meta["data"]
    corpora = {file: found for file, found in recorded.items() if not file.endswith(".model")}
    pinned = pinned_checksums() | {LABELS.name: checksum(content_of(LABELS))}
    assert corpora and corpora.items() <= pinned.items()
    fitted = {f"dev/{file}" for file in FITTED_FILES if name == "speller"}
    assert {file for file in recorded if file.startswith("dev/")} == fitted


@pytest.mark.parametrize(
    "name, source",
    [
        ("lemmas", "tagger"),
        ("universal", "tagger"),
        ("universal", "lemmas"),
        pytest.param("speller", "lemmas", marks=pytest.mark.xfail(reason="see docs/models.md")),
    ],
)
def test_a_shipped_model_was_made_from_the_others_that_ship(name, source):
    recorded = find_model(name, language="en").meta["data"][f"{source}.model"]
    assert recorded == checksum((DATA / f"{source}.model").read_bytes())


OPENERS = {
    "sentences": splitter.open_model,
    "tagger": lambda file: Tagger(shared_analyzer(), file),
    "lemmas": lambda file: Lemmatizer(file=file),
    "universal": lambda file: shared_tagger().open_universal(file),
    "speller": SpellerModel,
}


@pytest.mark.parametrize("name", MODELS)
def test_a_model_of_another_layout_is_refused(name):
    file = find_model(name, language="en")
    OPENERS[name](file)
    other = modelfile.pack(name, file.meta | {"layout": "0"}, file.arrays, modelfile.VERSION)
    with pytest.raises(modelfile.ModelError, match=r"^mine does not fit this code.*make models"):
        OPENERS[name](modelfile.unpack(other, name, "mine"))

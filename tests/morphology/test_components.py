"""A trained model in spaCy: the option, saving, `spacy train` and `spacy package`."""

import json
import os
import pickle
import subprocess
import sys
from pathlib import Path

import pytest
import spacy
from spacy.training import Example

from nltk_ext.stem import Lemmatizer
from tests.helpers import ROOT, pipeline
from tests.morphology.treebanks import GERMAN, LEXICON, german, german_bytes, trained

TEXT = "Die Vögel sind im Garten.  Die Kinder haben gelacht."
BOTH = ("tagger", "lemmatizer")


def results(nlp, text=TEXT):
    return [(t.text, t.tag_, t.pos_, str(t.morph), t.lemma_) for t in nlp(text)]


def german_pipeline(tmp_path, *names):
    return pipeline(*names, tokenizer={}, lang="de", model=german(tmp_path))


def models_in(folder):
    return [
        path for path in folder.rglob("*") if path.is_file() and b"TEXTNORM" in path.read_bytes()
    ]


def test_it_sets_every_column_in_either_order(tmp_path):
    found = results(nlp := german_pipeline(tmp_path, *BOTH))
    assert found[8] == ("Kinder", "NN", "NOUN", "Case=Nom|Gender=Neut|Number=Plur", "Kind")
    assert found[6] == (" ", "_SP", "SPACE", "", " ") and not nlp("")
    assert found == results(german_pipeline(tmp_path, *BOTH[::-1]))
    alone = [token.lemma_ for token in german_pipeline(tmp_path, "lemmatizer")(TEXT)]
    words = [row[0] for row in found]
    assert (
        alone
        == [row[4] for row in found]
        == Lemmatizer.load(german(tmp_path)).lemmatize_words(words)
    )
    assert "VVFIN" in nlp.pipe_labels["textnorm_tagger"]
    assert nlp(TEXT)[1]._.morphemes.features[-1] == "Number=Plur"


def test_a_lemmatizer_uses_the_taggers_model(tmp_path):
    nlp = german_pipeline(tmp_path, "tagger")
    nlp.add_pipe("textnorm_lemmatizer", config={"exceptions": {"sind": "SEIN"}})
    assert [token.lemma_ for token in nlp(TEXT)[1:3]] == ["Vogel", "SEIN"]
    english = pipeline("lemmatizer")
    assert english("mice")[0].lemma_ == "mouse"
    english.add_pipe(
        "textnorm_tagger", config={"model": str(trained(tmp_path, "mice/Mus/NOUN", language="en"))}
    )
    assert english("mice")[0].lemma_ == "Mus"


def test_tags_that_are_set_already_are_kept_and_obeyed(tmp_path):
    nlp = german_pipeline(tmp_path, *BOTH)
    for pos, tag, lemma in [("NOUN", "NN", "Fliege"), ("VERB", "VVFIN", "fliegen")]:
        doc = nlp.make_doc("Die Fliegen warten.")
        doc[1].pos_ = pos
        assert (nlp(doc)[1].pos_, doc[1].tag_, doc[1].lemma_) == (pos, tag, lemma)


def test_a_column_that_the_model_lacks_is_left_alone(tmp_path):
    nlp = pipeline("tagger", lang="xx", model=str(trained(tmp_path, "a/_/DET")), overwrite=True)
    with pytest.raises(ValueError, match="has no lemmas, since its training data had none"):
        nlp.add_pipe("textnorm_lemmatizer")
    assert not nlp("a").has_annotation("MORPH") and not nlp("a").has_annotation("TAG")
    doc = nlp.make_doc("a")
    doc[0].tag_, doc[0].pos_ = "DT", "X"
    assert (nlp(doc)[0].tag_, doc[0].pos_) == ("DT", "DET")


def test_a_saved_pipeline_has_its_model_once_and_needs_no_other_file(tmp_path):
    nlp = german_pipeline(tmp_path, *BOTH)
    expected, saved = results(nlp), tmp_path / "saved"
    nlp.to_disk(saved)
    data, pickled = nlp.to_bytes(), pickle.dumps(nlp)
    nlp.get_pipe("textnorm_lemmatizer").to_disk(tmp_path / "alone")
    config = nlp.config
    del nlp
    os.replace(tmp_path / "de.model", tmp_path / "moved")
    assert len(models_in(saved)) == 1 and pickled.count(b"TEXTNORM") == 1
    restored = spacy.util.get_lang_class("de").from_config(config).from_bytes(data)
    assert (
        results(spacy.load(saved))
        == results(pickle.loads(pickled))
        == results(restored)
        == expected
    )
    assert spacy.load(saved, exclude=["textnorm_tagger"])(TEXT)[1].lemma_ == "Vogel"
    assert (tmp_path / "alone").read_bytes().count(german_bytes()) == 1
    other = spacy.blank("de")
    other.add_pipe("textnorm_lemmatizer", source=spacy.load(saved))
    other.to_disk(tmp_path / "other")
    assert spacy.load(tmp_path / "other")(TEXT)[1].lemma_ == "Vogel"


def test_saving_again_replaces_the_model_and_loading_can_override_it(tmp_path):
    german_pipeline(tmp_path, *BOTH).to_disk(saved := tmp_path / "saved")
    spacy.load(saved).to_disk(saved)
    other = str(trained(tmp_path, "Vögel/Tier/NOUN", language="de"))
    changed = spacy.load(saved, config={"components.textnorm_lemmatizer.model": other})
    changed.to_disk(saved)
    assert len(models_in(saved)) == 2 and spacy.load(saved)(TEXT)[1].lemma_ == "Tier"
    pipeline(*BOTH, lang="de", model=other).to_disk(saved)
    assert len(models_in(saved)) == 1


def test_a_saved_pipeline_without_its_model_is_refused(tmp_path):
    german_pipeline(tmp_path, *BOTH).to_disk(saved := tmp_path / "saved")
    (model,) = models_in(saved)
    trained(tmp_path, "a/a/X", language="de").replace(model)
    with pytest.raises(ValueError, match="is not the model that the pipeline was saved with"):
        spacy.load(saved)
    model.unlink()
    with pytest.raises(ValueError, match=f"its file {model.name} is missing"):
        spacy.load(saved)


def test_workers_and_memory_zones(tmp_path):
    nlp = german_pipeline(tmp_path, *BOTH)
    for _ in range(2):
        with nlp.memory_zone():
            assert results(nlp)[1][4] == "Vogel"
    assert [doc[1].lemma_ for doc in nlp.pipe([TEXT] * 4, n_process=2)] == ["Vogel"] * 4


@pytest.mark.parametrize("name", BOTH)
def test_the_model_must_be_for_the_pipelines_language(name, tmp_path):
    with pytest.raises(ValueError, match="was trained for german, and cannot be used for english"):
        pipeline(name, model=german(tmp_path))
    with pytest.raises(ValueError, match="textnorm train tagger FILE --language fi"):
        pipeline(name, lang="fi")
    config = {
        "nlp": {"lang": "fi", "pipeline": ["a"]},
        "components": {"a": {"factory": f"textnorm_{name}"}},
    }
    nlp = spacy.util.load_model_from_config(config, auto_fill=True)
    with pytest.raises(ValueError, match="textnorm train tagger"):
        nlp.initialize()


def examples(nlp):
    gold = {"words": ["mice", "squeak"], "pos": ["X", "INTJ"], "lemmas": ["Mus", "eek"]}
    return lambda: [Example.from_dict(nlp.make_doc("mice squeak"), gold)] * 10


@pytest.mark.parametrize("names", [BOTH, BOTH[::-1]])
@pytest.mark.parametrize("trained_ones", [["tagger"], BOTH])
def test_initializing_trains_one_model_for_both(names, trained_ones):
    nlp = pipeline(*names)
    nlp.config["initialize"]["components"] = {
        f"textnorm_{n}": {"train": True} for n in trained_ones
    }
    nlp.initialize(examples(nlp))
    assert [(t.pos_, t.lemma_) for t in nlp("mice squeak")] == [("X", "Mus"), ("INTJ", "eek")]
    assert len({pipe.engine.model for _, pipe in nlp.pipeline}) == 1
    assert nlp.config["training"]["score_weights"] == {"pos_acc": 0.5, "lemma_acc": 0.5}


def test_a_frozen_component_says_so_and_learns_nothing(recwarn):
    nlp = pipeline("tagger")
    with pytest.warns(UserWarning, match="textnorm_tagger is frozen"):
        nlp.initialize(examples(nlp))
    nlp.config["initialize"]["components"] = {"textnorm_tagger": {"train": False}}
    nlp.initialize(examples(nlp))
    assert nlp("mice squeak")[0].pos_ == "NOUN" and not recwarn


def test_our_scores_do_not_dilute_those_of_the_users_model():
    nlp = pipeline("sentencizer", "speller", "stemmer")
    nlp.add_pipe("tagger")
    for name in BOTH:
        nlp.add_pipe(f"textnorm_{name}")
    assert {name: w for name, w in nlp.config["training"]["score_weights"].items() if w} == {
        "tag_acc": 1
    }
    nlp.get_pipe("textnorm_lemmatizer").initialize(examples(nlp), nlp=nlp, train=True)
    assert nlp.config["training"]["score_weights"]["lemma_acc"] == 0


@pytest.mark.slow
def test_spacy_train_and_package(tmp_path):
    def run(*arguments, **options):
        command = [sys.executable, *map(str, arguments)]
        done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, **options)
        assert done.returncode == 0, done.stdout + done.stderr
        return done.stdout

    run("-m", "spacy", "convert", GERMAN, ".", "--merge-subtokens")
    paths = [
        "--paths.train",
        "german.spacy",
        "--paths.dev",
        "german.spacy",
        "--paths.lexicon",
        LEXICON,
    ]
    run("-m", "spacy", "train", ROOT / "configs/train.cfg", "-o", "out", "--nlp.lang", "de", *paths)
    scores = json.loads((tmp_path / "out/model-best/meta.json").read_text())["performance"]
    assert scores["pos_acc"] > 0.95 and scores["lemma_acc"] > 0.95
    (tmp_path / "packages").mkdir()
    run("-m", "spacy", "package", "out/model-best", "packages", "--name", "toy", "--build", "none")
    (package,) = (tmp_path / "packages").iterdir()
    run("-m", "pip", "install", "--no-deps", "--no-build-isolation", "--target", "site", package)
    (installed,) = (tmp_path / "site").glob("de_toy")
    assert len(models_in(installed)) == 1
    assert "spacy-textnorm" in (installed / "meta.json").read_text().replace("_", "-")
    code = f"import spacy; print(spacy.load('de_toy')({TEXT!a})[1].lemma_)"
    assert (
        run("-c", code, env=os.environ | {"PYTHONPATH": str(Path(tmp_path, "site"))}) == "Vogel\n"
    )

"""What is stored names the package that it needs, and does not change when one is installed."""

import json
import pickle
import subprocess
import sys

import pytest
import spacy
from spacy.tokens import DocBin
from spacy.vocab import Vocab

import spacy_textnorm
from nltk_ext.normalize import Normalizer
from nltk_ext.stem import Lemmatizer
from nltk_ext.tag import Tagger
from nltk_ext.tokenize import WordTokenizer
from spacy_textnorm.core.languages.packages import ALLOWED
from spacy_textnorm.corpus.run.recipe import Recipe, with_installed
from tests.helpers import ROOT, pipeline
from tests.morphology.treebanks import german

pytestmark = [
    pytest.mark.usefixtures("packages"),
    pytest.mark.filterwarnings("ignore:Chinese text will not be cut"),
]
CHINESE, STORED = "我们在学校", ROOT / "tests/stored"
MAKERS = {
    "tagger": ("de", lambda: pipeline("tagger", lang="de")),
    "lemmatizer": ("fr", lambda: pipeline("lemmatizer", lang="fr", exceptions={"a": "b"})),
    "tokenizer": ("zh", lambda: pipeline(tokenizer={}, lang="zh")),
    "normalizer": ("pl", lambda: pipeline("normalizer", lang="pl", steps="search")),
}


def requirements(folder):
    return json.loads((folder / "meta.json").read_text("utf-8")).get("requirements", [])


@pytest.mark.parametrize("name", MAKERS)
def test_a_saved_pipeline_names_its_package_and_holds_no_copy(name, tmp_path, monkeypatch):
    code, make = MAKERS[name]
    (nlp := make()).to_disk(tmp_path)
    assert requirements(tmp_path) == [f"spacy-textnorm-{code}>=1.0.0"]
    assert sum(path.stat().st_size for path in tmp_path.glob("textnorm*")) < 10_000
    assert name != "tokenizer" or (tmp_path / "tokenizer").stat().st_size < 10_000
    text = f"Kinder chevaux psami {CHINESE}"
    assert spacy.load(tmp_path)(text).to_json() == nlp(text).to_json()
    monkeypatch.setenv(ALLOWED, "")
    with pytest.raises(ValueError, match=rf"pip install \./languages/{code}") as error:
        spacy.load(tmp_path)
    assert "damaged" not in str(error.value)


def test_a_pipeline_with_a_model_of_its_own_needs_no_package(tmp_path, monkeypatch):
    pipeline("tagger", "lemmatizer", lang="de", model=german(tmp_path)).to_disk(tmp_path / "nlp")
    monkeypatch.setenv(ALLOWED, "")
    assert not requirements(tmp_path / "nlp") and spacy.load(tmp_path / "nlp")("Häuser")[0].lemma_


@pytest.mark.parametrize("order", [("tagger", "lemmatizer"), ("lemmatizer", "tagger")])
@pytest.mark.parametrize("way", ["disk", "bytes", "pickle"])
def test_a_lemmatizer_that_has_not_run_is_stored_with_its_taggers_model(
    order, way, tmp_path, monkeypatch
):
    def make():
        nlp = spacy.blank("de")
        for name in order:
            nlp.add_pipe(f"textnorm_{name}", config={"model": model} if name == "tagger" else {})
        return nlp

    model = str(german(tmp_path))
    make().to_disk(tmp_path / "nlp")
    as_bytes, pickled, empty = make().to_bytes(), pickle.dumps(make()), make()
    monkeypatch.setenv(ALLOWED, "")
    load = {
        "disk": lambda: spacy.load(tmp_path / "nlp"),
        "bytes": lambda: empty.from_bytes(as_bytes),
        "pickle": lambda: pickle.loads(pickled),
    }[way]
    assert load()("Die Kinder")[1].lemma_ == "Kind" and not requirements(tmp_path / "nlp")


def test_spacy_package_requires_it(tmp_path):
    pipeline("tagger", "lemmatizer", lang="de").to_disk(tmp_path / "nlp")
    command = [sys.executable, "-m", "spacy", "package", "nlp", ".", "--build", "none"]
    subprocess.run(command, cwd=tmp_path, check=True, capture_output=True)
    assert requirements(tmp_path / "de_pipeline-0.0.0").count("spacy-textnorm-de>=1.0.0") == 1


def test_what_release_0_3_stored_keeps_its_tokens(tmp_path):
    nlp = spacy.load(STORED / "3/chinese-pipeline")
    nlp.to_disk(tmp_path)
    for each in nlp, spacy.load(tmp_path), pickle.loads(pickle.dumps(nlp)):
        assert len(each(CHINESE)) == 1
    assert not requirements(tmp_path)
    tokenizer = pickle.loads((STORED / "3/chinese-tokenizer.pickle").read_bytes())
    assert tokenizer.tokenize(CHINESE) == [CHINESE]
    assert len(spacy_textnorm.use_tokenizer(nlp)(CHINESE)) == 3


def test_the_stored_samples_of_this_release():
    doc = spacy.load(STORED / "4/package-pipeline")("猫が寝た。")
    assert [token.lemma_ for token in doc] == ["猫", "が", "寝る", "た", "。"]
    assert doc._.normalized == "猫 寝る"
    spacy_textnorm.register_extensions()
    (doc,) = DocBin().from_disk(STORED / "4/snowball.spacy").get_docs(Vocab())
    assert [token._.stem for token in doc] == ["haus", "katz"]


def test_a_pickle_names_its_package(monkeypatch):
    objects = [
        (Tagger(language="de"), lambda tagger: tagger.tag(["Häuser"])),
        (Lemmatizer(language="de"), lambda lemmatizer: lemmatizer.lemmatize("Häuser")),
        (WordTokenizer(language="zh"), lambda tokenizer: tokenizer.tokenize(CHINESE)),
        (Normalizer("search", language="de"), lambda normalizer: normalizer("Häuser")),
    ]
    pickles = [pickle.dumps(each) for each, _ in objects]
    for data, (each, use) in zip(pickles, objects):
        assert len(data) < 10_000 and use(pickle.loads(data)) == use(each)
    monkeypatch.setenv(ALLOWED, "")
    for data in pickles:
        with pytest.raises(ValueError, match="pip install"):
            pickle.loads(data)


@pytest.mark.parametrize(
    "code, steps, text",
    [
        ("de", "search", "Sie gingen ins Arbeitsamt"),
        ("zh", "search", CHINESE),
        ("pl", "search", "Ludzie i psy"),
        ("pl", [("remove_stopwords", {"add": ["psy"]})], "Ludzie i psy"),
    ],
)
def test_stored_steps_give_the_same_terms_after_installing(
    code, steps, text, tmp_path, monkeypatch
):
    with monkeypatch.context() as patch:
        patch.setenv(ALLOWED, "")
        before = Normalizer(steps, language=code)
        (nlp := pipeline("normalizer", lang=code, steps=steps)).to_disk(tmp_path)
        data, terms = pickle.dumps(before), before(text)
    assert Normalizer(steps, language=code)(text) != terms
    assert Normalizer(json.loads(json.dumps(before.steps)), language=code)(text) == terms
    assert pickle.loads(data)(text) == terms
    assert spacy.load(tmp_path)(text)._.normalized == nlp(text)._.normalized


def test_a_worker_that_lacks_the_package_fails_rather_than_leave_out_lemmas(monkeypatch):
    recipe = with_installed(Recipe(language="de"))
    monkeypatch.setenv(ALLOWED, "")
    with pytest.raises(ValueError, match="spacy-textnorm-de"):
        recipe.build()

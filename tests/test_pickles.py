"""What a release pickled loads in every later one, and gives the answers that it gave then."""

import io
import json
import pickle
from importlib import import_module

import pytest
import regex
import spacy

from nltk_ext import RegexpTokenizer
from spacy_textnorm import _moved, results
from tests.helpers import ROOT, pipeline, python
from tests.pickled import PIPELINES, RESULTS, THINGS

SAMPLES = sorted(ROOT.glob("tests/stored/*/pickles/*.pickle"))


@pytest.fixture(autouse=True)
def packages_if_named(request):
    if "-package-" in request.node.name:
        request.getfixturevalue("packages")


def each(paths):
    return pytest.mark.parametrize("path", paths, ids=lambda p: f"{p.parts[-3]}-{p.stem}")


def load(path):
    """A sample also names the hosts' private modules, and older hosts lack some of those."""
    try:
        return pickle.loads(path.read_bytes())
    except ModuleNotFoundError as error:
        if error.name not in ("confection._config", "nltk.redos", "numpy._core"):
            raise
        pytest.skip(f"was pickled beside a newer host, which has {error.name}")


def check(path, thing):
    answers = json.loads(path.with_name("answers.json").read_text("utf-8"))
    assert THINGS[path.stem][1](thing) == answers[path.stem]


def paths_in(data):
    """The module and the name of each class and function of ours that a pickle holds."""
    found = set()

    class Recorder(pickle.Unpickler):
        def find_class(self, module, name):
            found.update([(module, name)] if module.startswith("spacy_textnorm") else [])
            return super().find_class(module, name)

    Recorder(io.BytesIO(data)).load()
    return found


@each(SAMPLES)
def test_a_released_pickle_loads_and_can_be_pickled_again(path):
    thing = load(path)
    check(path, pickle.loads(pickle.dumps(thing)))
    check(path, thing)


@each([path for path in SAMPLES if path.stem in PIPELINES])
def test_a_released_pipeline_can_be_saved_and_restored(path, tmp_path):
    nlp = load(path)
    nlp.to_disk(tmp_path)
    check(path, spacy.load(tmp_path))
    check(path, nlp.from_bytes(nlp.to_bytes()))


def test_a_pickled_pattern_is_compiled_again():
    """The code that `regex` pickles holds only for the release of it that wrote it."""
    tokenizer = RegexpTokenizer(r"\w+")
    tokenizer._core._pattern.compiled = regex.compile("misread")
    assert pickle.loads(pickle.dumps(tokenizer)).tokenize("a b") == ["a", "b"]


def test_an_old_path_needs_no_import_first():
    path = ROOT / "tests/stored/1/pickles/corrections.pickle"
    code = f"import pickle; print(type(pickle.load(open({str(path)!r}, 'rb'))[0]))"
    assert python(code) == "<class 'spacy_textnorm.results.Correction'>"


@pytest.mark.parametrize("old", _moved.MOVED)
def test_each_old_path_leads_to_the_new_one(old):
    def at(path):
        module, _, name = path.rpartition(".")
        return getattr(import_module(f"spacy_textnorm.{module}"), name)

    assert at(old) is at(_moved.MOVED[old])


def test_a_whole_folder_may_go(monkeypatch):
    monkeypatch.setitem(_moved.MOVED, "gone.too.module.Old", "results.Match")
    assert pickle.loads(b"cspacy_textnorm.gone.too.module\nOld\n.") is results.Match
    with pytest.raises(ModuleNotFoundError):
        import_module("spacy_textnorm.gone.other")


def test_new_pickles_of_results_name_only_their_public_home():
    named = set().union(*(paths_in(pickle.dumps(make())) for make, _ in RESULTS.values()))
    public = {("spacy_textnorm.results", name) for name in results.__all__}
    public.remove(("spacy_textnorm.results", "Change"))  # a Normalized works these out again
    assert named == public | {("spacy_textnorm.compare", "Report")}


def test_a_pipeline_that_was_never_run_pickles_the_files_that_it_names(tmp_path):
    (path := tmp_path / "words.txt").write_text("libary\n")
    data = pickle.dumps(pipeline("speller", tokenizer={"phrases": str(path)}, words=str(path)))
    path.unlink()
    assert pickle.loads(data)("teh libary")._.corrected == "the libary"

"""The packages' own files, and how a package is found and checked."""

import json
import shutil
from importlib.metadata import distribution

import pytest

from nltk_ext.tag import Tagger
from spacy_textnorm.core.engines import is_installed
from spacy_textnorm.core.io.files import read_entries
from spacy_textnorm.core.languages.packages import GROUP, Package, package_for
from spacy_textnorm.core.morphology.model import open_packaged, package_files
from tests.helpers import ROOT, python
from tests.morphology.treebanks import german_bytes
from training.data.checksums import pinned_checksums
from training.languages import packaging

OFFERED = read_entries("packages.txt")
_FILES = {"words": "words.model", "stop-words": "stopwords.txt", "compounds": "compounds.txt"}
_COLUMNS = {"tags": "pos", "features": "features", "lemmas": "lemma"}


@pytest.mark.parametrize("code", OFFERED)
def test_a_package_has_what_is_offered_and_is_small(packages, code):
    package = package_for(code)
    has = {name for name, file in _FILES.items() if package.has(file)}
    has |= {name for name, column in _COLUMNS.items() if is_installed(code, column)}
    assert has == set(OFFERED[code])
    installed = distribution(package.name)
    assert sum(file.locate().stat().st_size for file in installed.files) <= 12_000_000
    assert "CC-BY-SA-4.0" in installed.metadata["License-Expression"]
    assert "Root-Is-Purelib: true" in installed.read_text("WHEEL")
    report = json.loads((package.folder / "scores.json").read_text("utf-8"))
    assert report["scores"] and report["data"].items() <= pinned_checksums().items()


@pytest.mark.skipif(not (ROOT / "languages").is_dir(), reason="an sdist has no packages")
@pytest.mark.parametrize("code", OFFERED)
def test_the_committed_metadata_is_up_to_date(code):
    for name, text in packaging.metadata(code).items():
        assert (ROOT / "languages" / code / name).read_text("utf-8") == text, "run make languages"


def written(folder, data):
    folder.mkdir(exist_ok=True)
    for name, content in package_files(data).items():
        (folder / name).write_bytes(content)
    return Package("own", "1", folder)


def test_a_lexicon_has_a_file_of_its_own(tmp_path):
    package = written(tmp_path, german_bytes())
    assert b"lexicon_forms" not in (tmp_path / "tagger.model").read_bytes()
    assert open_packaged(package).vocabulary.parts_of_speech_of("aßen") == {"VERB"}
    with pytest.raises(ValueError, match="is a part of a language package"):
        Tagger.load(tmp_path / "tagger.model")


def test_a_lexicon_of_another_model_is_refused(packages, tmp_path):
    package = written(tmp_path, german_bytes())
    shutil.copy(package_for("de").folder / "lexicon.model", tmp_path)
    with pytest.raises(ValueError, match="is not the lexicon of"):
        open_packaged(package)


@pytest.mark.parametrize(
    "module, result",
    [
        ("FORMAT = 1", "Haus"),
        ("FORMAT = 2", "the package own-words has format version 2"),
        ("", "the package own-words is damaged"),
    ],
)
def test_anyone_can_make_a_package(tmp_path, monkeypatch, module, result):
    (tmp_path / "own_words").mkdir()
    (tmp_path / "own_words/__init__.py").write_text(module)
    (tmp_path / "own_words/tagger.model").write_bytes(german_bytes())
    (info := tmp_path / "own_words-1.dist-info").mkdir()
    (info / "METADATA").write_text("Name: own-words\nVersion: 1\n")
    (info / "entry_points.txt").write_text(f"[{GROUP}]\nlb = own_words\n")
    monkeypatch.setenv("TEXTNORM_LANGUAGES", "lb")
    code = f"""
import sys
sys.path.append({str(tmp_path)!r})
from nltk_ext.stem import Lemmatizer
try:
    print(Lemmatizer(language="lb").lemmatize("H\\xe4user"))
except ValueError as error:
    print(error)
"""
    assert python(code).startswith(result)

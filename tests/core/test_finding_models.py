import pytest

from nltk_ext.spell import SpellCorrector
from spacy_textnorm.core.models import finding
from spacy_textnorm.core.models.finding import find_model, has_model
from spacy_textnorm.core.models.modelfile import ModelError


def test_a_languages_model_is_opened_once_by_its_code_or_its_name():
    assert find_model("lemmas", language="en") is find_model("lemmas", language="English")


def test_a_language_with_no_model_is_named():
    assert has_model("sentences", "en") and not has_model("sentences", "de")
    with pytest.raises(ModelError, match="no lemmas model is installed for the language 'de'"):
        find_model("lemmas", language="de")


def test_a_path_wins_over_the_language_and_must_hold_the_right_kind(tmp_path):
    SpellCorrector.train(["the cat sat"] * 2).save(path := tmp_path / "own.model")
    assert find_model("speller", language="en", path=path).name == str(path)
    with pytest.raises(ModelError, match="is a speller model, not a lemmas model"):
        find_model("lemmas", path=path)


def test_an_empty_installed_model_is_named(tmp_path, monkeypatch):
    monkeypatch.setitem(finding.FOLDERS, "german", tmp_path)
    (tmp_path / "lemmas.model").touch()
    with pytest.raises(ModelError, match=r"lemmas\.model is not a spacy-textnorm model"):
        find_model("lemmas", language="de")

"""Seeds the property tests, orders the tests, and finds the corpora for those that need them."""

import os
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

from nltk_ext.tokenize import words
from spacy_textnorm.core.io.files import read_entries
from spacy_textnorm.core.languages.packages import ALLOWED, package_for

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=150,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


def pytest_collection_modifyitems(items):
    """The slow tests go first, so that no parallel worker is left to finish one alone."""
    items.sort(key=lambda item: item.get_closest_marker("slow") is None)


@pytest.fixture(scope="session")
def data():
    """The folder of public corpora."""
    if not os.environ.get("TEXTNORM_DATA"):
        pytest.skip("needs corpora: set TEXTNORM_DATA to their folder")
    return Path(os.environ["TEXTNORM_DATA"])


@pytest.fixture(scope="session")
def nltk_data(data):
    import nltk

    if not (data / "nltk_data").is_dir():
        pytest.skip("needs NLTK's data: see docs/corpora.md")
    nltk.data.path.append(str(data / "nltk_data"))
    return data / "nltk_data"


@pytest.fixture
def packages(monkeypatch):
    """Shows the language packages, which the other tests do not see."""
    monkeypatch.delenv(ALLOWED)
    if missing := [code for code in read_entries("packages.txt") if not package_for(code)]:
        pytest.skip(f"needs the language packages: pip install ./languages/{missing[0]}")
    # `word_tokenize` keeps its tokenizers, each with or without a package.
    words._treebank.cache_clear()
    yield
    words._treebank.cache_clear()


@pytest.fixture(scope="session")
def trained():
    """The name of spaCy's small English pipeline, if it is installed."""
    import spacy

    if not spacy.util.is_package("en_core_web_sm"):
        pytest.skip("needs en_core_web_sm")
    return "en_core_web_sm"

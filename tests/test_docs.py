"""The examples in the README and in docs/ run, and print what they say."""

import doctest
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import nltk
import pytest
import spacy

import nltk_ext
from nltk_ext import word_tokenize
from tests.helpers import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```$", page.read_text("utf-8"), re.M | re.S)


def pages_with(language):
    pages = [page for page in PAGES if blocks(page, language)]
    return pytest.mark.parametrize("page", pages, ids=lambda page: page.name)


@pytest.fixture(autouse=True)
def scratch(tmp_path, monkeypatch):
    for folder in ("examples", "configs"):
        shutil.copytree(ROOT / folder, tmp_path / folder)
    monkeypatch.chdir(tmp_path)


@pages_with("pycon")
def test_python_examples(page):
    test = doctest.DocTestParser().get_doctest(
        "\n".join(blocks(page, "pycon")), {}, page.name, None, 0
    )
    assert doctest.DocTestRunner().run(test).failed == 0


@pages_with("console")
def test_commands(page, monkeypatch):
    monkeypatch.setenv("PATH", str(Path(sys.executable).parent), prepend=os.pathsep)
    for command, shown in re.findall(
        r"^\$ (.*)\n((?:[^$].*\n)*)", "".join(blocks(page, "console")), re.M
    ):
        done = subprocess.run(command, shell=True, capture_output=True, text=True)
        assert done.returncode == 0 and shown in ("", done.stdout), (command, done.stderr)


@pages_with("ini")
def test_configs(page):
    for text in blocks(page, "ini"):
        config = spacy.util.load_config_from_str(text)
        assert (
            spacy.util.load_model_from_config(config, auto_fill=True)("New York")[0].text
            == "New York"
        )


def test_links_lead_somewhere():
    links = [
        (page, to)
        for page in PAGES
        for to in re.findall(r"\]\((?!http)([^)#]+)", page.read_text("utf-8"))
    ]
    assert links and not [to for page, to in links if not (page.parent / to).exists()]


def test_the_listed_differences_from_nltk_are_true():
    rows = re.findall(
        r"^\| `([^`]+)` \| `([^`]+)` \| `([^`]+)` \|$",
        (ROOT / "docs/moving.md").read_text("utf-8"),
        re.M,
    )
    assert len(rows) > 4
    for text, theirs, ours in rows:
        assert nltk.word_tokenize(text, preserve_line=True) == theirs.split()
        assert word_tokenize(text) == ours.split()


def test_the_listed_differences_from_nltks_lemmatizer_are_true(nltk_data):
    page = (ROOT / "docs/moving.md").read_text("utf-8")
    rows = re.findall(r"^\| .+ \| (.+ \([nvar]\)) \| (.+) \| (.+) \|$", page, re.M)
    assert len(rows) > 4
    for words, *lemmas in rows:
        pairs = re.findall(r"(\w+) \((.)\)", words)
        for package, expected in zip((nltk, nltk_ext), lemmas):
            lemmatize = package.WordNetLemmatizer().lemmatize
            assert ", ".join(lemmatize(*pair) for pair in pairs) == expected

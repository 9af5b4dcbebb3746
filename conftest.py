"""Hides the language packages, and runs each docstring's example in an empty folder."""

import os

import pytest

# The tests give the same results whatever is installed. The fixture `packages` shows them again.
os.environ["TEXTNORM_LANGUAGES"] = ""


@pytest.fixture(autouse=True)
def folder_for_examples(request):
    if isinstance(request.node, pytest.DoctestItem):
        request.getfixturevalue("monkeypatch").chdir(request.getfixturevalue("tmp_path"))

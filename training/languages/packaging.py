"""Writes the files that make a language's data a package: its metadata, notice and scores."""

import json
import textwrap
from pathlib import Path

from spacy_textnorm.core.languages.packages import FORMAT, GROUP, offered, our_package
from spacy_textnorm.core.languages.rule_tables import language_name

from .credits import SOURCES

VERSION = "1.0.0"  # Raise it whenever the data changes, since a saved pipeline requires it.
_NEEDS = "spacy-textnorm>=0.4"
_LICENCES = Path(__file__).with_name("licences")  # the texts that must go with a copy
_OURS = "CC-BY-SA-4.0"  # for the package as a whole, which each treebank's licence allows
_LINE_LENGTH = 100

_PYPROJECT = """\
# `make languages` writes this package. Edit training/languages instead.

[build-system]
requires = ["setuptools>=77"]
build-backend = "setuptools.build_meta"

[project]
name = "{name}"
version = "{version}"
description = "{description}"
license = "{licence}"
license-files = ["NOTICE"]
requires-python = ">=3.10"
dependencies = ["{needs}"]

[project.entry-points.{group}]
{code} = "{module}"

[tool.setuptools]
packages = ["{module}"]

[tool.setuptools.package-data]
{module} = ["*.model", "*.txt", "*.json"]
"""
_METHOD = (
    "On languages/{code}/dev of the corpora. Words are the F1 of exact spans. The others are the "
    "percentage of words that are right, without punctuation, given the right tokens. A lemma's "
    "case counts, and the sentences are repaired as those for training are."
)


def module_of(code: str) -> str:
    return our_package(code).replace("-", "_")


def metadata(code: str) -> dict[str, str]:
    """Returns the text of each file, by its path in the package."""
    *some, last = (item.replace("-", " ") for item in offered(code))
    title = language_name(code, "package").title()
    description = f"{title} {', '.join(some)} and {last} for spacy-textnorm"
    licences = dict.fromkeys([_OURS, *(source.licence for source in SOURCES[code])])
    pyproject = _PYPROJECT.format(
        name=our_package(code), version=VERSION, description=description, needs=_NEEDS,
        licence=" AND ".join(licences), group=GROUP, code=code, module=module_of(code),
    )  # fmt: skip
    return {
        "pyproject.toml": pyproject,
        "NOTICE": _notice(code, list(licences)),
        f"{module_of(code)}/__init__.py": f'"""{description}."""\n\nFORMAT = {FORMAT}\n',
    }


def report(code: str, scores: dict[str, float], checksums: dict[str, str]) -> str:
    """Returns scores.json, which also has the SHA-256 of each file that was read."""
    method = _METHOD.format(code=code)
    fields = {"version": FORMAT, "scores": scores, "method": method, "data": checksums}
    return json.dumps(fields, indent=1) + "\n"


def _notice(code: str, licences: list[str]) -> str:
    paragraphs = [
        f"{our_package(code)} has models and word lists that were made from the sources below. "
        "The sources were filtered, repaired and added to, and their makers do not endorse the "
        "result. lexicon.model, if there is one, is under its source's licence. The other files "
        f"are under {_OURS}. Our additions to the data were written and labelled by a language "
        "model."
    ]
    paragraphs += (
        f"{credit}. In {files}. Licence: {licence}, https://spdx.org/licenses/{licence}.html. {url}"
        for files, credit, licence, url in SOURCES[code]
    )
    text = "\n\n".join(textwrap.fill(p, _LINE_LENGTH, break_on_hyphens=False) for p in paragraphs)
    paths = (_LICENCES / f"{licence}.txt" for licence in licences)
    return (
        "\n\n\n".join([text, *(p.read_text("utf-8").strip() for p in paths if p.exists())]) + "\n"
    )

"""Finds the installed language packages, which hold data alone.

A package has an entry point in GROUP, whose name is a language's code and whose module has the
package's FORMAT. Beside that module is any of these files:

    words.model      from `textnorm train words`
    tagger.model     from `textnorm train tagger`, perhaps with its lexicon in lexicon.model
    stopwords.txt    the sections [stop words] and [negations]
    compounds.txt    the sections [parts], of words with their counts, and [names] to leave whole
"""

import os
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

from ..io.files import read_entries
from .rule_tables import is_language, language_code, language_name

GROUP, FORMAT = "spacy_textnorm_languages", 1
ALLOWED = "TEXTNORM_LANGUAGES"  # If this variable is set, only the codes in it have a package.


class MissingPackageError(ValueError):
    """Something needs a language package that is not installed."""


@dataclass(frozen=True)
class Package:
    name: str  # as pip knows it
    version: str
    folder: Path

    def has(self, file: str) -> bool:
        return (self.folder / file).is_file()

    @property
    def requirement(self) -> str:
        return f"{self.name}>={self.version}"


def package_for(language: object, file: str | None = None) -> Package | None:
    """Returns a language's package, if one is installed and has the `file`."""
    code = _code_of(language) if isinstance(language, str) else None
    allowed = os.environ.get(ALLOWED)
    if code in (None, "en") or (allowed is not None and code not in _listed(allowed)):
        return None
    package = _installed(code)
    return package if package and (file is None or package.has(file)) else None


def named_package(language: str, name: str) -> Package:
    """Returns the package that a saved pipeline or a pickle names."""
    if (package := package_for(language)) is None or package.name != name:
        is_ours = name == our_package(language)
        advice = how_to_install(language) if is_ours else f"Install it with `pip install {name}`"
        raise MissingPackageError(f"this needs the package {name}, which is missing. {advice}")
    return package


def package_with(file: str, content: str, language: str, job: str) -> Package:
    """Returns a language's package, which must have a file. packages.txt calls that `content`."""
    if (package := package_for(language, file)) is None:
        raise missing(content, language, job)
    return package


def missing(content: str, language: str, job: str) -> MissingPackageError:
    """Returns the error for a job that needs something of packages.txt, such as "lemmas"."""
    advice = f". {how_to_install(language)}" if content in offered(language) else ""
    title = language_name(language, job).title()
    return MissingPackageError(f"the {job} has no {content} for {title}{advice}")


def offered(language: object) -> list[str]:
    """Returns what our package for a language gives, whether or not it is installed."""
    code = _code_of(language) if isinstance(language, str) else None
    return read_entries("packages.txt").get(code or "", [])


def our_package(language: str) -> str:
    return f"spacy-textnorm-{_code_of(language)}"


def how_to_install(language: str) -> str:
    """Returns advice that lacks only its final period."""
    code = language_code(language, "package")
    advice = (
        f"Install {our_package(code)} with `pip install ./languages/{code}` in a clone of "
        "spacy-textnorm"
    )
    is_hidden = code in _entry_points() and package_for(code) is None
    return advice + f" (here it is installed, but {ALLOWED} leaves it out)" * is_hidden


@cache
def _code_of(language: str) -> str | None:
    return language_code(language, "package") if is_language(language) else None


@cache
def _listed(codes: str) -> set[str | None]:
    return {_code_of(code) for code in codes.replace(",", " ").split()}


@cache
def _entry_points() -> dict[str | None, Any]:
    from importlib.metadata import entry_points

    return {_code_of(entry.name): entry for entry in entry_points(group=GROUP)}


@cache
def _installed(code: str) -> Package | None:
    if (entry := _entry_points().get(code)) is None:
        return None
    name = entry.dist.name
    try:
        module = entry.load()
        version, folder = module.FORMAT, Path(module.__file__).parent
    except (ImportError, AttributeError) as error:
        raise ValueError(f"the package {name} is damaged ({error}): install it again") from error
    if version > FORMAT:
        raise ValueError(
            f"the package {name} has format version {version}, and this release reads up to "
            f"{FORMAT}: upgrade spacy-textnorm"
        )
    return Package(name, entry.dist.version, folder)

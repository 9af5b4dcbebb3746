"""Each language's stop words: those of NLTK and Snowball, or else those of its package."""

from collections.abc import Sequence
from typing import NamedTuple

from ..io.files import read_entries
from .packages import package_for

FILE = "stopwords.txt"


class StopWords(NamedTuple):
    words: list[str]
    negations: list[str]  # those of the words without which a sentence says its opposite
    extra: Sequence[str] = ()  # more for the normalizer, which NLTK's list lacks


def built_in_languages() -> list[str]:
    return sorted(name for name in read_entries(FILE) if " " not in name)


def stop_words_of(name: str) -> StopWords | None:
    """Returns the lists of the language with a full name. Callers must not change them."""
    entries = read_entries(FILE)
    if name in entries and " " not in name:
        others = (entries.get(f"{name} {kind}", []) for kind in ("negations", "extra"))
        return StopWords(entries[name], *others)
    if (package := package_for(name, FILE)) is None:
        return None
    entries = read_entries(package.folder.absolute() / FILE)
    return StopWords(entries.get("stop words", []), entries.get("negations", []))

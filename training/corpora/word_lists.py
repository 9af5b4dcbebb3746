"""Reads the word lists, which training/data/word_lists.py has written as JSON."""

import json
from collections import Counter
from functools import cached_property
from typing import Any, NamedTuple

from .folder import Folder


class Listing(NamedTuple):
    """An entry of SCOWL."""

    word: str
    region: str  # It is "english" for all regions, or "american", "british_variant_1" and so on.
    kind: str  # For example, "words", "proper-names" or "abbreviations".
    size: int  # It is the smallest dictionary with the word, from 10 (most common) to 95.


class Synset(NamedTuple):
    words: list[str]
    links: list[tuple[str, str, str]]  # Each is (link type, source word, target word).
    gloss: str


class WordNetPart(NamedTuple):
    """What WordNet has for one part of speech."""

    lemmas: list[str]
    counts: Counter[str]  # These are the lemmas' counts in the sense-tagged texts.
    exceptions: dict[str, list[str]]  # It maps each irregular form to its lemmas.
    synsets: list[Synset]


class WordLists:
    def __init__(self, folder: Folder) -> None:
        self._folder = folder

    def _read(self, name: str) -> Any:
        return json.loads(self._folder.text(f"{name}.json.gz"))

    @cached_property
    def scowl(self) -> list[Listing]:
        listings = []
        for name, words in self._read("scowl").items():
            title, _, size = name.partition(".")
            region, _, kind = title.partition("-")
            listings += [Listing(word, region, kind, int(size)) for word in words]
        return listings

    @cached_property
    def wordnet(self) -> dict[str, WordNetPart]:
        """The WordNet data for each part of speech, keyed by n, v, a and r."""
        parts = {}
        for part, found in self._read("wordnet").items():
            exceptions: dict[str, list[str]] = {}
            for form, *lemmas in found["exceptions"]:
                exceptions.setdefault(form, []).extend(lemmas)
            synsets = [Synset(*synset) for synset in found["synsets"]]
            parts[part] = WordNetPart(
                found["lemmas"], Counter(found["counts"]), exceptions, synsets
            )
        return parts

    @cached_property
    def frequencies(self) -> dict[str, dict[str, float]]:
        """Each word's relative frequency in wordfreq, by language, most frequent first."""
        return self._read("frequencies")

    @cached_property
    def codespell(self) -> dict[str, list[tuple[str, list[str]]]]:
        """The "common" misspellings and the "rare" words, each with its corrections."""
        return self._read("codespell")

    @cached_property
    def software_terms(self) -> set[str]:
        return set(self._read("software-terms"))

    @cached_property
    def pronunciations(self) -> list[tuple[str, tuple[str, ...]]]:
        return [(word, tuple(sounds)) for word, *sounds in self._read("pronunciations")]

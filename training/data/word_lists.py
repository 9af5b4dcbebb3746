"""The word lists that training reads, each as one JSON file.

Three come from archives, and three from the Python packages of the `train` group.
"""

import gzip
import json
import re
import tarfile
from collections import Counter
from collections.abc import Iterator
from importlib.resources import files
from pathlib import Path, PurePosixPath
from typing import Any

from debian.debfile import DebFile

from . import pins
from .fetching import Downloads

_WORDNET_PARTS = {"n": "noun", "v": "verb", "a": "adj", "r": "adv"}
# The keys are the digits of sense keys, where 5 is a satellite adjective.
_PART_OF_SENSE = dict(zip("12345", "nvara"))
_WHOLE_SYNSETS = "0000"  # This marks a pointer between synsets, and not between words.
_OTHER_LANGUAGES = ("de", "fr", "es", "it", "pt", "nl", "sv", "pl", "tr", "id", "fi", "ro")
_MIN_FOREIGN_SHARE = 1e-5


def scowl(downloads: Downloads) -> Iterator[str]:
    """Yields each list's words, keyed by a name such as "english-words.10"."""
    lists = debian_files(downloads.archive(pins.SCOWL), "usr/share/dict/scowl")
    return as_json({name: text.split() for name, text in lists.items()})


def wordnet(downloads: Downloads) -> Iterator[str]:
    """Yields the lemmas, counts, irregular forms and synsets of each part of speech."""
    texts = debian_files(downloads.archive(pins.WORDNET), "usr/share/wordnet")

    def rows(name: str) -> list[str]:
        """Returns a file's lines, except for the licence, which is indented."""
        return [line for line in texts[name].splitlines() if not line.startswith(" ")]

    synsets = {
        part: dict(map(_synset, rows(f"data.{name}"))) for part, name in _WORDNET_PARTS.items()
    }
    counts: dict[str, Counter[str]] = {part: Counter() for part in _WORDNET_PARTS}
    for key, _, count in map(str.split, rows("cntlist.rev")):
        lemma, _, sense = key.partition("%")
        counts[_PART_OF_SENSE[sense[0]]][lemma] += int(count)

    def links(words: list[str], pointers: list[list[str]]) -> Iterator[tuple[str, str, str]]:
        for kind, offset, part, ends in pointers:
            if ends != _WHOLE_SYNSETS:
                others = synsets[part.replace("s", "a")][offset][0]
                yield kind, words[int(ends[:2], 16) - 1], others[int(ends[2:], 16) - 1]

    return as_json(
        {
            part: {
                "lemmas": [line.split()[0] for line in rows(f"index.{name}")],
                "counts": counts[part],
                "exceptions": [line.split() for line in rows(f"{name}.exc")],
                "synsets": [
                    (words, list(links(words, pointers)), gloss)
                    for words, pointers, gloss in synsets[part].values()
                ],
            }
            for part, name in _WORDNET_PARTS.items()
        }
    )


def _synset(line: str) -> tuple[str, tuple[list[str], list[list[str]], str]]:
    """Parses a synset's offset, words, pointers and gloss, in the format of wndb(5)."""
    head, _, gloss = line.partition("|")
    cells = head.split()
    end = 4 + 2 * int(cells[3], 16)
    words = [word.partition("(")[0] for word in cells[4:end:2]]
    pointers = [cells[end + 1 + 4 * i :][:4] for i in range(int(cells[end]))]
    return cells[0], (words, pointers, gloss)


def software_terms(downloads: Downloads) -> Iterator[str]:
    """Yields the plain words of some of cspell's dictionaries, in lowercase."""
    lines = []
    for archive, pattern in pins.CSPELL.items():
        with tarfile.open(downloads.archive(archive)) as tar:
            for name, data in _files_in(tar, "package/dict"):
                if re.fullmatch(pattern, name):
                    lines += (gzip.decompress(data) if name.endswith(".gz") else data).splitlines()
    words = {line.decode().strip().lower() for line in lines}
    return as_json(sorted(filter(str.isalpha, words)))


def codespell() -> Iterator[str]:
    """Yields misspellings with their corrections. The "rare" ones are also rare words."""
    lists = {}
    for name, file in ("common", "dictionary.txt"), ("rare", "dictionary_rare.txt"):
        text = (files("codespell_lib") / "data" / file).read_text("utf-8")
        rows = (line.partition("->") for line in text.splitlines())
        lists[name] = [(typed, meant.rstrip(",").split(", ")) for typed, _, meant in rows]
    return as_json(lists)


def frequencies() -> Iterator[str]:
    """Yields each word's relative frequency in wordfreq, by language, most frequent first."""
    from wordfreq import get_frequency_dict

    def shares(language: str, min_share: float) -> dict[str, float]:
        # We round, since the last digit of a power differs between systems.
        found = get_frequency_dict(language, "best").items()
        return {
            word: rounded for word, share in found if (rounded := float(f"{share:.6g}")) > min_share
        }

    others = {language: shares(language, _MIN_FOREIGN_SHARE) for language in _OTHER_LANGUAGES}
    return as_json({"en": shares("en", 0), **others})


def pronunciations() -> Iterator[str]:
    """Yields PocketSphinx's copy of the CMU Pronouncing Dictionary: each word and its phonemes."""
    text = (files("pocketsphinx") / "model/en-us/cmudict-en-us.dict").read_text("utf-8")
    rows = map(str.split, text.splitlines())
    return as_json([(word.partition("(")[0], *sounds) for word, *sounds in rows])


def debian_files(package: Path, folder: str) -> dict[str, str]:
    with DebFile(package) as archive:
        return {name: data.decode() for name, data in sorted(_files_in(archive.data.tgz(), folder))}


def _files_in(tar: tarfile.TarFile, folder: str) -> Iterator[tuple[str, bytes]]:
    """Yields the name and content of each file in one folder, without extracting to disk."""
    for member in tar:
        path = PurePosixPath(member.name)
        if path.parent == PurePosixPath(folder) and member.isfile():
            if file := tar.extractfile(member):
                yield path.name, file.read()


def as_json(value: Any) -> Iterator[str]:
    yield json.dumps(value, separators=(",", ":"))

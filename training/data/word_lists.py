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
_PART_OF_SENSE = dict(zip("12345", "nvara"))  # a sense key's digit. 5 is a satellite adjective
_WHOLE_SYNSETS = "0000"  # the ends of a pointer that links no two words
_OTHER_LANGUAGES = ("de", "fr", "es", "it", "pt", "nl", "sv", "pl", "tr", "id", "fi", "ro")
_MIN_FOREIGN_SHARE = 1e-5


def scowl(downloads: Downloads) -> Iterator[str]:
    """Each list's words, by its name, such as "english-words.10"."""
    lists = _debian_files(downloads.archive(pins.SCOWL), "usr/share/dict/scowl")
    return _json({name: text.split() for name, text in lists.items()})


def wordnet(downloads: Downloads) -> Iterator[str]:
    """For each part of speech: its lemmas, their counts, its irregular forms and its synsets."""
    texts = _debian_files(downloads.archive(pins.WORDNET), "usr/share/wordnet")

    def rows(name: str) -> list[str]:
        """A file's lines, less the licence, which is indented."""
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

    return _json(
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
    """A synset's offset, and its words, pointers and gloss. The format is that of wndb(5)."""
    head, _, gloss = line.partition("|")
    cells = head.split()
    end = 4 + 2 * int(cells[3], 16)
    words = [word.partition("(")[0] for word in cells[4:end:2]]
    pointers = [cells[end + 1 + 4 * i :][:4] for i in range(int(cells[end]))]
    return cells[0], (words, pointers, gloss)


def software_terms(downloads: Downloads) -> Iterator[str]:
    """The plain words of some of cspell's dictionaries, in lower case."""
    lines = []
    for archive, pattern in pins.CSPELL.items():
        with tarfile.open(downloads.archive(archive)) as tar:
            for name, data in _files_in(tar, "package/dict"):
                if re.fullmatch(pattern, name):
                    lines += (gzip.decompress(data) if name.endswith(".gz") else data).splitlines()
    words = {line.decode().strip().lower() for line in lines}
    return _json(sorted(filter(str.isalpha, words)))


def codespell() -> Iterator[str]:
    """Misspellings with their corrections. The "rare" ones are also rare words."""
    lists = {}
    for name, file in ("common", "dictionary.txt"), ("rare", "dictionary_rare.txt"):
        text = (files("codespell_lib") / "data" / file).read_text("utf-8")
        rows = (line.partition("->") for line in text.splitlines())
        lists[name] = [(typed, meant.rstrip(",").split(", ")) for typed, _, meant in rows]
    return _json(lists)


def frequencies() -> Iterator[str]:
    """By language, each word's share of wordfreq's texts, the commonest first."""
    from wordfreq import get_frequency_dict

    def shares(language: str, least: float) -> dict[str, float]:
        # Rounded, since the last digit of a power differs between systems.
        found = get_frequency_dict(language, "best").items()
        return {
            word: rounded for word, share in found if (rounded := float(f"{share:.6g}")) > least
        }

    others = {language: shares(language, _MIN_FOREIGN_SHARE) for language in _OTHER_LANGUAGES}
    return _json({"en": shares("en", 0), **others})


def pronunciations() -> Iterator[str]:
    """The CMU Pronouncing Dictionary, as PocketSphinx ships it: a word, and then its sounds."""
    text = (files("pocketsphinx") / "model/en-us/cmudict-en-us.dict").read_text("utf-8")
    rows = map(str.split, text.splitlines())
    return _json([(word.partition("(")[0], *sounds) for word, *sounds in rows])


def _debian_files(package: Path, folder: str) -> dict[str, str]:
    with DebFile(package) as archive:
        return {name: data.decode() for name, data in sorted(_files_in(archive.data.tgz(), folder))}


def _files_in(tar: tarfile.TarFile, folder: str) -> Iterator[tuple[str, bytes]]:
    """The name and content of each file in one folder. Nothing is unpacked to disk."""
    for member in tar:
        path = PurePosixPath(member.name)
        if path.parent == PurePosixPath(folder) and member.isfile():
            if file := tar.extractfile(member):
                yield path.name, file.read()


def _json(value: Any) -> Iterator[str]:
    yield json.dumps(value, separators=(",", ":"))

"""Readers for the public data that the models learn from. docs/models.md says where to get it."""

import gzip
import lzma
import os
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from importlib.resources import files
from pathlib import Path
from typing import NamedTuple

from spacy_textnorm.corpus.read import conllu

SCOWL = Path(os.environ.get("SCOWL_DIR", "/usr/share/dict/scowl"))
WORDNET = Path(os.environ.get("WORDNET_DIR", "/usr/share/wordnet"))
CSPELL = Path(os.environ.get("CSPELL_DIR", "node_modules/@cspell"))
CSPELL_LISTS = [
    "dict-software-terms/dict/softwareTerms.txt.gz",
    "dict-software-terms/dict/software-tools.txt",
    "dict-software-terms/dict/networkingTerms.txt",
    "dict-data-science/dict/*.txt",
    "dict-fullstack/dict/*.txt",
    "dict-python/dict/python-common.txt",
    "dict-shell/dict/*.txt",
]
WORDNET_PARTS = {"n": "noun", "v": "verb", "a": "adj", "r": "adv"}


class Word(NamedTuple):
    form: str
    tag: str
    lemma: str = "_"
    space: bool = True
    is_typo: bool = False
    meant: str | None = None  # the treebank's correction
    pos: str = "_"  # the universal part of speech
    features: str = "_"


Sentence = list[Word]
Paragraph = list[Sentence]
ArpaModel = dict[tuple[str, ...], tuple[float, float]]  # log10 probability and back-off


@dataclass(frozen=True)
class Sources:
    """The training folder, which holds the corpora under the names used below."""

    folder: Path

    def treebank(self, name: str) -> list[Paragraph]:
        paragraphs: list[Paragraph] = []
        for sentence in conllu.parse_file(self.folder / f"{name}.conllu.gz", verbatim=True):
            if sentence.has_comment("newpar") or sentence.has_comment("newdoc") or not paragraphs:
                paragraphs.append([])
            paragraphs[-1].append(list(_treebank_words(sentence)))
        return paragraphs

    def masc(self) -> list[Paragraph]:
        paragraphs: list[Paragraph] = [[]]
        for line in _text(self.folder / "masc.tagged.txt.gz").splitlines():
            if not line.strip() or line.startswith("# newdoc"):
                paragraphs.append([])
                continue
            pairs = (item.rpartition("_") for item in line.split())
            if sentence := [Word(form, tag) for form, _, tag in pairs if form]:
                paragraphs[-1].append(sentence)
        return [paragraph for paragraph in paragraphs if paragraph]

    def written(self, name: str = "*") -> Iterator[str]:
        """The paragraphs of the written corpus, or of the files of it that a pattern names."""
        paths = sorted(self.folder.glob(f"written/{name}.txt.xz"))
        if not paths:
            raise FileNotFoundError(f"no {name}.txt.xz in {self.folder / 'written'}")
        for path in paths:
            with lzma.open(path, "rt", encoding="utf-8") as file:
                yield from (line.rstrip("\n") for line in file)

    def ngrams(self, highest: int = 3) -> ArpaModel:
        grams: ArpaModel = {}
        with lzma.open(self.folder / "english.3gram.arpa.xz", "rt", encoding="utf-8") as file:
            for line in file:
                if line.startswith(f"\\{highest + 1}-grams"):
                    break
                cells = line.rstrip("\n").split("\t")
                if len(cells) > 1:
                    backoff = float(cells[2]) if len(cells) > 2 else 0.0
                    grams[tuple(cells[1].split())] = float(cells[0]), backoff
        return grams

    def misspellings(self, name: str) -> list[tuple[str, str]]:
        lines = (self.folder / f"{name}.words.tsv").read_text("utf-8").splitlines()
        return [(typed, meant) for typed, meant in (line.split("\t") for line in lines)]


def _text(path: Path) -> str:
    return gzip.decompress(path.read_bytes()).decode()


def _treebank_words(sentence: conllu.Sentence) -> Iterator[Word]:
    for token, words in sentence.tokens():
        for word in words:
            space = token.has_space_after and word is words[-1]
            is_typo = word.is_typo or word.deprel == "goeswith"
            meant = word.misc.get("CorrectForm")
            yield Word(
                word.form, word.xpos, word.lemma, space, is_typo, meant, word.upos, word.feats
            )


@cache
def scowl() -> list[tuple[str, str, str, int]]:
    """Each entry of SCOWL with its region, its kind of list, and its size: 10 is the commonest."""
    entries = []
    for path in sorted(SCOWL.glob("*-*.[0-9][0-9]")):
        region, _, kind = path.stem.partition("-")
        size = int(path.suffix[1:])
        entries += [(word, region, kind, size) for word in path.read_text("utf-8").split()]
    if not entries:
        raise FileNotFoundError(f"no SCOWL lists in {SCOWL}: install scowl, or set SCOWL_DIR")
    return entries


def wordnet_lemmas(part: str) -> list[str]:
    lines = (WORDNET / f"index.{WORDNET_PARTS[part]}").read_text().splitlines()
    return [line.split()[0] for line in lines if not line.startswith(" ")]


def wordnet_exceptions(part: str) -> dict[str, list[str]]:
    lines = (WORDNET / f"{WORDNET_PARTS[part]}.exc").read_text().splitlines()
    forms: dict[str, list[str]] = {}
    for form, *lemmas in map(str.split, lines):
        forms.setdefault(form, []).extend(lemmas)
    return forms


def wordnet_counts() -> dict[tuple[str, str], int]:
    """How often each lemma and part of speech occurs in WordNet's sense-tagged texts."""
    counts: dict[tuple[str, str], int] = {}
    for key, _, count in map(str.split, (WORDNET / "cntlist.rev").read_text().splitlines()):
        lemma, _, sense = key.partition("%")
        entry = lemma, "nvara"[int(sense[0]) - 1]
        counts[entry] = counts.get(entry, 0) + int(count)
    return counts


@cache
def frequencies(language: str = "en") -> dict[str, float]:
    from wordfreq import get_frequency_dict

    return get_frequency_dict(language, "best")


class Synset(NamedTuple):
    words: list[str]
    links: list[tuple[str, str, str]]  # the kind of link, one of its words, a word elsewhere
    gloss: str


def wordnet_synsets(part: str) -> list[Synset]:
    rows = _synset_rows(part)
    synsets = []
    for words, pointers, gloss in rows.values():
        links = [
            (kind, words[int(ends[:2], 16) - 1], _linked_word(to, offset, int(ends[2:], 16)))
            for kind, offset, to, ends in pointers
            if ends != "0000"
        ]
        synsets.append(Synset(words, links, gloss))
    return synsets


def _linked_word(part: str, offset: str, number: int) -> str:
    return _synset_rows(part.replace("s", "a"))[offset][0][number - 1]


@cache
def _synset_rows(part: str) -> dict[str, tuple[list[str], list[list[str]], str]]:
    rows = {}
    for line in (WORDNET / f"data.{WORDNET_PARTS[part]}").read_text().splitlines():
        if not line.startswith(" "):
            head, _, gloss = line.partition("|")
            cells = head.split()
            end = 4 + 2 * int(cells[3], 16)
            words = [word.partition("(")[0] for word in cells[4:end:2]]
            pointers = [cells[end + 1 + 4 * i :][:4] for i in range(int(cells[end]))]
            rows[cells[0]] = words, pointers, gloss
    return rows


def codespell(name: str = "dictionary") -> list[tuple[str, list[str]]]:
    """Misspellings, each with its corrections."""
    text = (files("codespell_lib") / "data" / f"{name}.txt").read_text("utf-8")
    rows = (line.partition("->") for line in text.splitlines())
    return [(typed, meant.rstrip(",").split(", ")) for typed, _, meant in rows]


def software_terms() -> set[str]:
    """The words of the cspell dictionaries in CSPELL_LISTS, all under the MIT licence."""
    paths = [path for pattern in CSPELL_LISTS for path in sorted(CSPELL.glob(pattern))]
    if not paths:
        raise FileNotFoundError(f"no cspell dictionaries in {CSPELL}: set CSPELL_DIR")
    texts = (_text(path) if path.suffix == ".gz" else path.read_text("utf-8") for path in paths)
    lines = (line.strip().lower() for text in texts for line in text.splitlines())
    return {line for line in lines if line.isalpha()}


def pronunciations() -> list[tuple[str, tuple[str, ...]]]:
    """The CMU Pronouncing Dictionary, as PocketSphinx ships it."""
    text = (files("pocketsphinx") / "model/en-us/cmudict-en-us.dict").read_text("utf-8")
    rows = map(str.split, text.splitlines())
    return [(word.partition("(")[0], tuple(sounds)) for word, *sounds in rows]

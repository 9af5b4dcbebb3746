"""Text with gold words and sentences. Each function yields the pieces of one file."""

import json
import re
from collections.abc import Iterator
from itertools import groupby

from spacy_textnorm.core.treebank.conllu import FORM, HEAD, ID, MISC

from .fetching import Repository

_SENTENCES_A_LANGUAGE = 600
_THAI_SENTENCES = 500
_CRAFT_DEV_ARTICLES = 8
_CHARACTERS_A_COURT = 170_000
_MAX_SENTENCE_LENGTH = 5000  # characters


def dev(treebank: Repository) -> Iterator[str]:
    """Yields the development split of a Universal Dependencies treebank."""
    (path,) = treebank.paths(r"^[^/]+-ud-dev\.conllu$")
    yield treebank.text(path)


def forms_only(treebank: Repository) -> Iterator[str]:
    """Yields the dev split's first sentences, with only their forms, spaces and paragraph marks."""

    def blanked(row: re.Match[str]) -> str:
        return _bare_row(row[1], row[2], not re.search(r"\bSpaceAfter=No", row[0]))

    for block in "".join(dev(treebank)).strip().split("\n\n")[:_SENTENCES_A_LANGUAGE]:
        block = re.sub(r"(?m)^#(?! new).*\n", "", block)
        yield re.sub(r"(?m)^([\d.-]+)\t([^\t]+)\t.*$", blanked, block) + "\n\n"


def _bare_row(number: str, form: str, has_space: bool) -> str:
    blanks = "_" * (MISC - FORM - 1)
    return "\t".join([number, form, *blanks, "_" if has_space else "SpaceAfter=No"])


def nouns_and_verbs(repository: Repository) -> Iterator[str]:
    """Yields the development part of the Noun-Verb set."""
    yield repository.clean_text("dev.conll")


def thai(treebank: Repository) -> Iterator[str]:
    """Yields the first sentences of a treebank that has only a test split."""
    for block in treebank.text("th_pud-ud-test.conllu").strip().split("\n\n")[:_THAI_SENTENCES]:
        yield block + "\n\n"


def ewt_train(ewt: Repository) -> Iterator[str]:
    for name in ewt.text("not-to-release/file-lists/files.train").split():
        yield ewt.text(f"not-to-release/sources/{name}")


def craft_train(craft: Repository) -> Iterator[str]:
    """Yields the articles whose own licence is CC BY or public domain."""
    for pmid in craft.text("articles/ids/craft-ids-train.txt").split():
        notice = craft.text(f"articles/txt/{pmid}.copyright")
        if re.search("Commons (Attribution|Public Domain)", notice):
            yield from _article(craft, pmid)


def craft_dev(craft: Repository) -> Iterator[str]:
    for pmid in craft.text("articles/ids/craft-ids-dev.txt").split()[:_CRAFT_DEV_ARTICLES]:
        yield from _article(craft, pmid)


def _article(craft: Repository, pmid: str) -> Iterator[str]:
    """The lemmas are automatic, so they are blanked. Paragraphs are taken from the raw text."""
    raw = craft.text(f"articles/txt/{pmid}.txt")
    conllu = craft.text(f"structural-annotation/dependency/conllu/{pmid}.conllu")
    conllu = re.sub(r"(?m)^(\d+\t[^\t]+\t)[^\t]+", r"\1_", re.sub(r"# newpar.*\n", "", conllu))
    at = 0
    for block in conllu.strip().split("\n\n"):
        forms = re.findall(r"(?m)^\d+\t([^\t]+)", block)
        start = raw.index(forms[0], at)
        if "\n" in raw[at:start]:
            yield "# newpar\n"
        yield block + "\n\n"
        for form in forms:
            at = raw.index(form, at, start + _MAX_SENTENCE_LENGTH) + len(form)


def legal(decisions: Repository) -> Iterator[str]:
    """Yields a sample of each court's decisions, with the spans of their sentences."""
    for court in "bva", "cyber_crime", "intellectual_property", "scotus":
        documents = json.loads(decisions.text(f"data_set/{court}.json"))
        room = _CHARACTERS_A_COURT
        for key in sorted(documents)[::2]:
            text, spans = documents[key]["text"], set()
            if len(text) > room:
                continue
            room -= len(text)
            for note in documents[key]["annotations"]:
                piece = text[note["start"] : note["end"]]
                start = note["start"] + len(piece) - len(piece.lstrip())
                if piece.strip():
                    spans.add((start, start + len(piece.strip())))
            # This normalizes the line endings without changing the length, so the spans stay valid.
            text = text.replace("\r\n\r\n", "  \n\n").replace("\r\n", " \n")
            yield json.dumps({"text": text, "sentences": sorted(spans)}) + "\n"


def tweets(tweebank: Repository) -> Iterator[str]:
    """Yields each tweet as a document, with only its forms and spaces."""
    for block in tweebank.text("en-ud-tweet-dev.conllu").strip().split("\n\n"):
        yield "# newdoc\n"
        for rows in _sentences([line.split("\t") for line in block.split("\n") if line[0] != "#"]):
            for number, row in enumerate(rows, 1):
                yield _bare_row(str(number), row[FORM], "SpaceAfter=No" not in row[MISC]) + "\n"
            yield "\n"


def _sentences(rows: list[list[str]]) -> list[list[list[str]]]:
    """A sentence is the words under one root. A tweet whose subtrees interleave stays whole."""

    def root(row: list[str]) -> str:
        return row[ID] if row[HEAD] == "0" else root(rows[int(row[HEAD]) - 1])

    runs = [list(run) for _, run in groupby(rows, root)]
    return runs if len(runs) == sum(row[HEAD] == "0" for row in rows) else [rows]

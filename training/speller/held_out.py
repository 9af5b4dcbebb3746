"""Holds some training data out of the speller's draft, so that the weights can be fitted to it.

A model is overconfident on its own training text, and knows every misspelling in its own lists.
"""

import zlib
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from spacy_textnorm.core.treebank.sentences import Sentence

from ..corpora.pairs import Pairs
from ..corpora.sources import Paragraph, Sources
from ..corpora.written import rule_splitter
from .misspellings import Misspellings

# Long stretches are held out, so that the draft has not seen a document's terms elsewhere in it.
_STRETCH = 40_000  # characters
_ONE_STRETCH_IN = {"wikipedia": 150, "oanc": 40, "software": 25, "ewt": 3, "craft": 6}
_SENTENCES_A_PASSAGE = 2
_ONE_TYPO_IN = 3  # This share of codespell's typos, and of the essays', is held out.


class Text(NamedTuple):
    seen: list[str]
    seen_ewt: list[Sentence]
    edited: list[str]  # held out, in short passages
    web: Pairs  # held out, with its writers' own mistakes


def divided_text(sources: Sources) -> Text:
    text, split = Text([], [], [], []), rule_splitter()
    parts = {name: list(sources.written(name)) for name in sources.written_files()}
    parts["craft"] = [_written(_joined(p), as_meant=True) for p in sources.treebank("craft")]
    for name, paragraphs in parts.items():
        for paragraph, is_held_out in zip(paragraphs, _held_out(name, paragraphs)):
            if not is_held_out:
                text.seen.append(paragraph)
                continue
            sentences = iter(split(paragraph))
            while passage := " ".join(islice(sentences, _SENTENCES_A_PASSAGE)):
                text.edited.append(passage)
    ewt = sources.treebank("ewt")
    meant = [_written(_joined(paragraph), as_meant=True) for paragraph in ewt]
    for sentences_of, whole, is_held_out in zip(ewt, meant, _held_out("ewt", meant)):
        if is_held_out:
            text.web.extend((_written(s, False), _written(s, True)) for s in sentences_of)
        else:
            text.seen.append(whole)
            text.seen_ewt.extend(sentences_of)
    return text


def _held_out(name: str, paragraphs: list[str]) -> Iterator[bool]:
    """Says whether each paragraph is held out. Dialogue never is, since its typos are unmarked."""
    every, done = _ONE_STRETCH_IN.get(name.partition("-")[0]), 0
    for paragraph in paragraphs:
        yield every is not None and done // _STRETCH % every == 1
        done += len(paragraph)


def _joined(paragraph: Paragraph) -> Sentence:
    return [word for sentence in paragraph for word in sentence]


def _written(words: Sentence, as_meant: bool) -> str:
    text = ""
    for word in words:
        if as_meant and word.is_typo and word.lemma == "_":  # the second piece of "half way"
            text = text.removesuffix(" ")
        is_fixed = as_meant and word.meant not in (None, "_")
        text += f"{word.meant if is_fixed else word.form}{' ' * word.space}"
    return text


def divided_misspellings(found: Misspellings) -> tuple[Misspellings, Misspellings]:
    """Returns the misspellings that the draft learns from, and those that are held out."""
    essays, typos = found["toefl"], found["codespell"]
    cut = len(essays) - len(essays) // _ONE_TYPO_IN  # They are ordered by essay.
    held_out = {
        "toefl": essays[cut:],
        "codespell": [pair for pair in typos if zlib.crc32(pair[0].encode()) % _ONE_TYPO_IN == 0],
    }
    unseen = set(held_out["codespell"])
    seen = {"toefl": essays[:cut], "codespell": [pair for pair in typos if pair not in unseen]}
    return found | seen, held_out

"""python -m benchmarks.nouns_and_verbs FILE [PIPELINE ...]: scores on the Noun-Verb set.

Each of its sentences has one marked word that could be a noun or a verb. A tagger is given the
tokens, and is right if it says rightly whether that word is a verb. The pipelines are spaCy's, and
by default en_core_web_sm.
"""

import sys
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from pathlib import Path
from typing import NamedTuple

import nltk

import nltk_ext
from spacy_textnorm.core.io.files import read_text

from .accuracy import pipeline_tags
from .speed import trained_pipeline

TagSentences = Callable[[list[list[str]]], Iterable[list[tuple[str, str]]]]
_FORM, _LABEL = 1, 3  # columns


class Question(NamedTuple):
    words: list[str]
    at: int
    is_verb: bool


def questions(path: Path) -> Iterator[Question]:
    for block in read_text(path).strip().split("\n\n"):
        rows = [line.split("\t") for line in block.split("\n") if not line.startswith("#")]
        at = next(at for at, row in enumerate(rows) if row[_LABEL] != "_")
        yield Question([row[_FORM] for row in rows], at, rows[at][_LABEL] == "VERB")


def accuracy(path: Path, tag_sentences: TagSentences = nltk_ext.pos_tag_sents) -> float:
    asked = list(questions(path))
    answers = zip(asked, tag_sentences([question.words for question in asked]), strict=True)
    right = sum(tagged[own.at][1].startswith("VB") == own.is_verb for own, tagged in answers)
    return 100 * right / len(asked)


def main(file: str, *pipelines: str) -> None:
    taggers: dict[str, TagSentences] = {
        "textnorm": nltk_ext.pos_tag_sents,
        "always a verb": lambda sentences: ([(word, "VB") for word in s] for s in sentences),
        "nltk": nltk.pos_tag_sents,
        **{name: partial(pipeline_tags, name) for name in pipelines or [trained_pipeline()]},
    }
    for name, tag_sentences in taggers.items():
        print(f"{name:24}{accuracy(Path(file), tag_sentences):7.2f}", flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:])

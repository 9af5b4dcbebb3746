"""Reads training sentences from what a user has: files, Docs, or NLTK's tagged sentences."""

import os
from collections.abc import Iterable
from functools import cache
from typing import Any

from ...io.files import PathLike, format_name
from ...native._text import check_text
from ...treebank.docs import read_docbin, sentences_of
from ...treebank.sentences import (
    PARTS_OF_SPEECH,
    UNKNOWN_FEATURES,
    UNLABELLED,
    Sentence,
    Word,
    read_treebank,
)

TaggedSentence = Iterable[tuple[str, str | None]]


def from_files(paths: Iterable[PathLike]) -> list[Sentence]:
    """Reads CoNLL-U and .spacy files, which may be compressed."""
    sentences = []
    for path in paths:
        if format_name(path).endswith(".spacy"):
            sentences += from_docs(read_docbin(path), os.fspath(path))
        else:
            own = [sentence for _, sentence in read_treebank(path, universal=True)]
            sentences += _prepared(own, os.fspath(path))
    return sentences


def from_docs(docs: Iterable[Any], name: str) -> list[Sentence]:
    return _prepared([sentence for doc in docs for sentence in sentences_of(doc)], name)


def from_tagged(sentences: Iterable[TaggedSentence]) -> list[Sentence]:
    """Reads pairs of a word and its tag. If all the tags are universal, they are taken as such."""
    tagged = [_pairs(sentence, number) for number, sentence in enumerate(sentences, 1)]
    is_universal = all(tag in PARTS_OF_SPEECH for pairs in tagged for _, tag in pairs if tag)

    def word(form: str, tag: str) -> Word:
        return Word(form, UNLABELLED, pos=tag) if is_universal else Word(form, tag)

    words = [[word(form, tag or UNLABELLED) for form, tag in pairs] for pairs in tagged]
    return _prepared([sentence for sentence in words if sentence], "the list of sentences")


def _pairs(sentence: TaggedSentence, number: int) -> list[tuple[str, str | None]]:
    items = list(sentence) if isinstance(sentence, Iterable) else [sentence]
    for item in items:
        is_pair = isinstance(item, tuple | list) and len(item) == 2
        if not (is_pair and isinstance(item[0], str) and isinstance(item[1], str | None)):
            raise ValueError(
                f"sentence {number} must be a list of (word, tag) pairs, and it has {item!r}"
            )
    return [(check_text(form), tag) for form, tag in items if form.strip()]


def _prepared(sentences: list[Sentence], name: str) -> list[Sentence]:
    """Checks that one source has annotations, and writes its features as spaCy does."""
    words = [word for sentence in sentences for word in sentence]
    if not words:
        raise ValueError(f"{name} has no sentences")
    has_features = any(word.features not in (UNLABELLED, UNKNOWN_FEATURES) for word in words)
    if not has_features and all(w.pos == w.tag == w.lemma == UNLABELLED for w in words):
        raise ValueError(f"{name} has no parts of speech, tags, features or lemmas to learn from")
    written = cache(_sorted_features if has_features else lambda features: UNKNOWN_FEATURES)
    return [
        [w if (own := written(w.features)) == w.features else w._replace(features=own) for w in s]
        for s in sentences
    ]


def _sorted_features(features: str) -> str:
    """Sorts by code point, where Universal Dependencies ignores case.

    >>> _sorted_features("Number=Sing|NumType=Ord|PronType=Rel,Int")
    'NumType=Ord|Number=Sing|PronType=Int,Rel'
    """
    pairs = (feature.partition("=") for feature in features.split("|"))
    return "|".join(sorted(name + sign + ",".join(sorted(v.split(","))) for name, sign, v in pairs))

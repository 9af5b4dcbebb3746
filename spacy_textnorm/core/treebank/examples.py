"""Reads sentences to learn words or sentences from: a treebank, Docs, or a sentence a line."""

import os
import re
from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

from ..io.files import PathLike, format_name, read_text
from ..native._text import check_text
from .docs import read_docbin, sentences_of
from .sentences import UNLABELLED, Opens, Sentence, Word, treebank_in

_CONLLU_ROW = re.compile(r"^1(?:-\d+)?(?:\t[^\t\n]*){9}$", re.MULTILINE)
_WORD = re.compile(r"[^\s\u200b\ufeff\x1a]+")  # Khmer and Thai may mark words by zero-width spaces.


class Source(NamedTuple):
    """`paragraphs` has the indexes of the sentences of each paragraph that the source marks."""

    name: str
    sentences: list[Sentence]
    paragraphs: list[range]


def read_examples(data: PathLike | Iterable[Any]) -> list[Source]:
    """Reads a file, a list of files, or a list of sentences, each a string or a list of words."""
    if isinstance(data, str | os.PathLike):
        return [from_file(data)]
    if not isinstance(data, Iterable) or isinstance(data, bytes | Mapping):
        raise TypeError(f"expected a file's path or a list, not {type(data).__name__}")
    items = list(data)
    if any(isinstance(item, os.PathLike) for item in items) or (items and _is_file(items[0])):
        return [from_file(path) for path in items]
    return [from_lines(map(_as_line, items), "the list of sentences")]


def _is_file(item: object) -> bool:
    """A name such as "train.conllu" counts too, so that a missing file is not learned from."""
    return isinstance(item, str) and (os.path.isfile(item) or _has_treebank_name(item))


def _has_treebank_name(path: PathLike) -> bool:
    return format_name(path).endswith((".conllu", ".spacy"))


def _as_line(item: object) -> str:
    if isinstance(item, list | tuple) and all(isinstance(word, str) for word in item):
        item = " ".join(item)
    if not isinstance(item, str):
        raise TypeError(f"a sentence must be a string or a list of strings, not {item!r}")
    return check_text(item)


def from_file(path: PathLike) -> Source:
    """Reads CoNLL-U, a .spacy file or lines of text. Any may be compressed."""
    name = os.fspath(path)
    if format_name(path).endswith(".spacy"):
        return from_docs(read_docbin(path), name)
    return from_text(read_text(path), name)


def from_text(text: str, name: str) -> Source:
    if not (_has_treebank_name(name) or _CONLLU_ROW.search(text)):
        return from_lines(text.split("\n"), name)
    return _source(name, list(treebank_in(text, name)))


def from_docs(docs: Iterable[Any], name: str) -> Source:
    """A Doc is not taken for a paragraph, since `spacy convert` fills it with any sentences."""
    return _source(name, [(Opens.SENTENCE, s) for doc in docs for s in sentences_of(doc)])


def from_lines(lines: Iterable[str], name: str) -> Source:
    """Each line is a sentence, whose words are what white space separates.

    A blank line starts a paragraph.
    """
    sentences, opens = [], Opens.SENTENCE
    for line in lines:
        if words := [Word(form, UNLABELLED) for form in _WORD.findall(line)]:
            sentences.append((opens, words))
        opens = Opens.SENTENCE if words else Opens.PARAGRAPH
    return _source(name, sentences)


def _source(name: str, sentences: list[tuple[Opens, Sentence]]) -> Source:
    """The first part of a document is a paragraph only if the document goes on to mark another."""
    if not sentences:
        raise ValueError(f"{name} has no sentences")
    starts = [n for n, (opens, _) in enumerate(sentences) if opens != Opens.SENTENCE or not n]
    is_marked = [sentences[n][0] == Opens.PARAGRAPH for n in starts] + [False]
    paragraphs = [
        range(start, stop)
        for number, (start, stop) in enumerate(zip(starts, [*starts[1:], len(sentences)]))
        if is_marked[number] or is_marked[number + 1]
    ]
    return Source(name, [sentence for _, sentence in sentences], paragraphs)

"""Prepares a user's sentences for training the segmenter."""

from collections.abc import Iterable
from itertools import pairwise

from ...treebank.examples import Source
from ...treebank.sentences import Sentence
from ..learned._scripts import runs

# Words have two or three clusters on average. Text that was never cut into words has far more.
_MAX_MEAN_LENGTH = 5


def as_written(sources: Iterable[Source]) -> list[Sentence]:
    """Returns the sentences, spaced as the language is written.

    If a source has a space after every word, those spaces only mark the words.
    """
    sentences: list[Sentence] = []
    for source in sources:
        _check_lengths(source)
        is_marked = all(word.space for sentence in source.sentences for word in sentence[:-1])
        sentences += map(_joined, source.sentences) if is_marked else source.sentences
    return sentences


def _check_lengths(source: Source) -> None:
    words = " ".join(word.form for sentence in source.sentences for word in sentence)
    lengths = [len(edges) - 1 for _, edges in runs(words)]
    if sum(lengths) > _MAX_MEAN_LENGTH * len(lengths):
        raise ValueError(f"{source.name} is not cut into words: put a space between every two")


def _joined(sentence: Sentence) -> Sentence:
    """Keeps only a space between two words of a spaced script, or between two numbers."""
    spaces = (_is_spaced(a.form[-1]) and _is_spaced(b.form[0]) for a, b in pairwise(sentence))
    return [word._replace(space=space) for word, space in zip(sentence, [*spaces, False])]


def _is_spaced(character: str) -> bool:
    return character.isalnum() and not runs(character)

"""Divides sentences into parts to train on and parts to score on, and scores spans."""

from collections.abc import Callable, Container, Iterable, Sequence
from itertools import pairwise
from typing import TypeVar

from .sentences import Sentence, spans_of, text_of

T = TypeVar("T")
Spans = Sequence[tuple[int, int]]

_HELD_OUT_PERIOD = 10  # One in this many runs of sentences is held out.
_RUNS = 50  # Runs, rather than single sentences, keep most of a document on one side.


def hold_out(items: list[T], others: Container[int] = ()) -> tuple[list[T], list[T]]:
    """Returns the items to train on, and a tenth to score on. That is empty for under ten.

    `others` has the indexes of those from another treebank than the first. They are not scored on,
    since the model is not meant to follow their conventions.
    """
    first = [number for number in range(len(items)) if number not in others]
    run = max(1, len(first) // _RUNS)
    held = {n for i, n in enumerate(first) if i // run % _HELD_OUT_PERIOD == _HELD_OUT_PERIOD - 1}
    rest = [item for number, item in enumerate(items) if number not in held]
    return rest, [items[number] for number in sorted(held)]


def folds_of(items: list[T], count: int) -> list[list[T]]:
    """Returns `count` consecutive parts of about equal size. Some are empty if items are few."""
    edges = (len(items) * number // count for number in range(count + 1))
    return [items[start:stop] for start, stop in pairwise(edges)]


def span_f1(texts: Iterable[tuple[Spans, Spans]]) -> float:
    """Returns the F1 of exact spans as a percentage, given each text's true and found ones."""
    right = total = 0
    for true, found in texts:
        right, total = right + len(set(true).intersection(found)), total + len(true) + len(found)
    return 200 * right / total


def words_f1(find: Callable[[str], Spans], sentences: Iterable[Sentence]) -> float:
    """Returns the F1 of the words that `find` gives for the text of each sentence."""
    return span_f1((spans_of(sentence), find(text_of(sentence))) for sentence in sentences)

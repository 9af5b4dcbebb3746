"""Counts the n-grams of a user's texts, and smooths the counts into a trigram model."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator

import numpy as np
import regex

from ...learn.smoothing import interpolate
from ...native._text import folded, straightened
from ..channel._search import MAX_WORD_LENGTH
from ..model import Grams

Counts = Counter[tuple[str, ...]]
DISCOUNT = 0.75
_WORD = r"\p{L}[\p{L}\p{M}]*(?:['’]\p{L}[\p{L}\p{M}]*)*"
_PIECE = regex.compile(rf"({_WORD})|([.!?]|\n\s*\n)|[^\s'\"-]")
_FIRST_LETTER = regex.compile(r"(?<![\p{L}\p{M}\p{N}'’])\p{L}")
_MAX_GRAMS = 4_000_000
_MIN_LEFT_OVER = 0.01
# A line with no final mark is a title if this share of its words is capitalized.
_TITLE_SHARE = 0.6


def count_words(texts: Iterable[str]) -> tuple[Counts, dict[str, Counter[str]]]:
    """Counts the n-grams of up to three forms, and each form's spellings with their case.

    Capitals at the start of a sentence are ignored, and a title is treated as lowercase.
    """
    counts: Counts = Counter()
    spellings: defaultdict[str, Counter[str]] = defaultdict(Counter)
    for text in texts:
        for run in _runs("\n".join(map(_without_title_case, text.split("\n")))):
            forms = [folded(word) for word in run]
            for order in (1, 2, 3):
                counts.update(zip(*(forms[i:] for i in range(order))))
            for before, word, form in zip(["", *run], run, forms):
                if before == "<s>":
                    spellings[form][form] += 0
                elif word[0] != "<":
                    spellings[form][straightened(word)] += 1
        if len(counts) > _MAX_GRAMS:
            counts = _pruned(counts)
    return counts, spellings


def _without_title_case(line: str) -> str:
    """Lowercases a line if it is a title.

    >>> _without_title_case("Round Toilet Seat in White"), _without_title_case("Die Lampe ist da.")
    ('round toilet seat in white', 'Die Lampe ist da.')
    """
    initials = _FIRST_LETTER.findall(line)
    share = 1 if line.rstrip().endswith((".", "!", "?")) else _TITLE_SHARE
    is_title = sum(map(str.isupper, initials)) >= share * len(initials)
    return line.lower() if is_title else line


def _runs(text: str) -> Iterator[list[str]]:
    """Yields unbroken runs of words, with markers where a sentence starts and ends."""
    run = ["<s>"]
    for word, stop in _PIECE.findall(text):
        if word and len(word) <= MAX_WORD_LENGTH:
            run.append(word)
        else:
            if run not in ([], ["<s>"]):
                yield [*run, "</s>"] if stop else run
                run = []
            run = ["<s>"] if stop else run
    if run not in ([], ["<s>"]):
        yield run


def _pruned(counts: Counts) -> Counts:
    """Bounds memory on a large corpus by dropping its rarest bigrams and trigrams."""
    threshold = 1
    while sum(len(gram) > 1 and n > threshold for gram, n in counts.items()) > _MAX_GRAMS // 2:
        threshold += 1
    return Counter({gram: n for gram, n in counts.items() if len(gram) == 1 or n > threshold})


def smoothed(counts: Counts) -> Grams:
    """Returns each n-gram's cost and back-off cost, by absolute discounting."""
    total = sum(count for gram, count in counts.items() if len(gram) == 1)
    chances: dict[tuple[str, ...], float]
    chances = {gram: count / total for gram, count in counts.items() if len(gram) == 1}
    indexes = {gram: index for index, gram in enumerate(counts)}
    totals, left_over = np.array(list(counts.values())), np.ones(len(counts))
    for order in (2, 3):
        grams = [gram for gram in counts if len(gram) == order and gram[:-1] in indexes]
        found, left = interpolate(
            np.array([counts[gram] for gram in grams]) - DISCOUNT,
            np.array([indexes[gram[:-1]] for gram in grams], np.intp),
            totals,
            np.array([chances.get(gram[1:], chances[gram[-1:]]) for gram in grams]),
            _MIN_LEFT_OVER,
        )
        chances.update(zip(grams, found.clip(max=1).tolist()))
        left_over *= left  # It is 1 for the histories of other orders.
    backoffs = (-np.log(left_over)).tolist()
    return {gram: (-math.log(p), backoffs[indexes[gram]]) for gram, p in chances.items()}

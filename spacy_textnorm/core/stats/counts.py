"""Counts, made a text at a time, in memory bounded by the vocabulary."""

import math
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field
from itertools import islice
from typing import NamedTuple

import numpy as np

from .._text import folded
from ..lemma.lemmatizer import english
from ..options import boolean, each_text
from ..sentences.splitter import SentenceSplitter
from ..tokens._scanner import Rule
from ..tokens.tokenizer import Tokenizer

_NOT_WORDS = (Rule.PUNCTUATION, Rule.EMOTICON, Rule.EMOJI)
_GROWTH = 1.1  # between the points of the vocabulary's curve


class HeapsLaw(NamedTuple):
    """types = k * tokens ** beta"""

    k: float
    beta: float

    def predict(self, tokens: float) -> float:
        return self.k * tokens**self.beta


def fit_heaps(points: Iterable[tuple[float, float]]) -> HeapsLaw:
    """The least-squares line through (tokens, types) on logarithmic axes."""
    array = np.array(list(points), float)
    if array.ndim != 2 or array.shape[1] != 2 or len(set(array[:, 0])) < 2:
        raise ValueError("a fit needs (tokens, types) for at least two different sizes")
    if not (np.isfinite(array) & (array > 0)).all():
        raise ValueError("tokens and types must be positive numbers")
    beta, log_k = np.polyfit(*np.log(array).T, 1)  # type: ignore[call-overload]
    return HeapsLaw(math.exp(log_k), float(beta))


def count_words(
    texts: Iterable[str], fold: bool = False, language: str = "english"
) -> Counter[str]:
    """Words in the web style, so that "don't" is one. Punctuation and emoji are not words."""
    scan = Tokenizer(language, "web").scan
    counts: Counter[str] = Counter()
    for text in each_text("texts", texts):
        counts.update(scan(text).words_without(_NOT_WORDS))
    if not boolean("fold", fold):
        return counts
    lowered: Counter[str] = Counter()
    for word, count in counts.items():
        lowered[folded(word)] += count
    return lowered


@dataclass
class CorpusStats:
    """`tokens` counts words, `types` distinct words, and `lemmas` distinct English lemmas."""

    texts: int = 0
    characters: int = 0
    sentences: int = 0
    tokens: int = 0
    lemmas: int | None = None
    counts: Counter[str] = field(default_factory=Counter, repr=False)
    growth: list[tuple[int, int]] = field(default_factory=list, repr=False)  # (tokens, types)

    @property
    def types(self) -> int:
        return len(self.counts)

    @property
    def heaps(self) -> HeapsLaw | None:
        """Fitted to the last two decades of growth: a text's first words are nearly all new."""
        points = [point for point in self.growth if 100 * point[0] >= self.tokens]
        return fit_heaps(points) if len(points) > 1 else None

    def frequencies(self, alphabetical: bool = False) -> list[tuple[str, int]]:
        by_letters = sorted(self.counts.items(), key=lambda item: (item[0].casefold(), item[0]))
        return by_letters if alphabetical else sorted(by_letters, key=lambda item: -item[1])


def corpus_stats(
    texts: Iterable[str], fold: bool = False, language: str = "english"
) -> CorpusStats:
    boolean("fold", fold)
    words_of, pieces_of = Tokenizer(language, "web"), Tokenizer(language, "treebank")
    sentences = SentenceSplitter(language).spans
    is_english = words_of.settings["language"] == "english"
    stats, lemmas, due = CorpusStats(), set(), 10
    for text in each_text("texts", texts):
        stats.texts, stats.characters = stats.texts + 1, stats.characters + len(text)
        stats.sentences += len(sentences(text))
        if is_english:
            lemmas.update(english().in_context(pieces_of.scan(text).words()))
        words = words_of.scan(text).words_without(_NOT_WORDS)
        pending, left = iter(map(folded, words) if fold else words), len(words)
        while left:
            taken = min(left, due - stats.tokens)
            stats.counts.update(islice(pending, taken))
            stats.tokens, left = stats.tokens + taken, left - taken
            if stats.tokens == due:
                stats.growth.append((due, stats.types))
                due = math.ceil(due * _GROWTH)
    if stats.tokens and stats.growth[-1:] != [(stats.tokens, stats.types)]:
        stats.growth.append((stats.tokens, stats.types))
    if is_english:
        stats.lemmas = len({folded(x) if fold else x for x in lemmas if any(map(str.isalnum, x))})
    return stats

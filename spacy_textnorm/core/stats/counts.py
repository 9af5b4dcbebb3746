"""Counts words one text at a time, so that memory depends only on the vocabulary."""

import math
from collections import Counter
from collections.abc import Iterable
from itertools import islice

from ..._support.power_law import fit_power_law
from ...results import CorpusStats, HeapsLaw
from ..engines import is_installed, lemmatizer_for
from ..native._text import folded
from ..options import boolean, each_text
from ..sentences.splitter import SentenceSplitter
from ..tokens._scanner import TokenRule
from ..tokens.tokenizer import Tokenizer, words_package

_NOT_WORDS = (TokenRule.PUNCTUATION, TokenRule.EMOTICON, TokenRule.EMOJI)
_GROWTH = 1.1  # the ratio between successive points of the vocabulary's growth curve


def fit_heaps(points: Iterable[tuple[float, float]]) -> HeapsLaw:
    """Fit Heaps' law, types = k * tokens ** beta, by least squares on logarithmic axes.

    Args:
        points: Pairs of (tokens, types), such as the `growth` of a CorpusStats.

    Returns:
        The law's `k` and `beta`, with a `predict` method.

    Raises:
        ValueError: If there are fewer than two different sizes, or a number is not positive.

    >>> round(fit_heaps([(100, 50), (10_000, 500)]).beta, 2)
    0.5
    """
    return HeapsLaw(*fit_power_law(points))


def count_words(
    texts: Iterable[str], fold: bool = False, language: str = "english"
) -> Counter[str]:
    """Counts tokens in the web style, where "don't" is one. Punctuation and emoji are skipped."""
    scan = _tokenizer(language, "web").scan_for_user
    counts: Counter[str] = Counter()
    for text in each_text("texts", texts):
        counts.update(scan(text).words_without(_NOT_WORDS))
    if not boolean("fold", fold):
        return counts
    lowered: Counter[str] = Counter()
    for word, count in counts.items():
        lowered[folded(word)] += count
    return lowered


def corpus_stats(
    texts: Iterable[str], fold: bool = False, language: str = "english"
) -> CorpusStats:
    """Count a corpus's words, lemmas and sentences, and follow its vocabulary's growth.

    Memory follows the vocabulary, not the corpus. Words are counted as `word_counts` counts them.

    Args:
        texts: The texts, which are read once. One string counts as one text.
        fold: Whether to count words and lemmas in lower case.
        language: A language's name or code. Outside English, lemmas need its package.

    Returns:
        The figures.

    Raises:
        TypeError: If a text is not a string.
        ValueError: If `language` names no language.

    >>> stats = corpus_stats(["The cat sat. The cats sit."])
    >>> stats.tokens, stats.types, stats.lemmas, stats.sentences
    (6, 5, 3, 2)
    """
    boolean("fold", fold)
    words_of, pieces_of = _tokenizer(language, "web"), _tokenizer(language, "treebank")
    sentences = SentenceSplitter(language).spans
    lemmatizer = lemmatizer_for(language) if is_installed(language, "lemma") else None
    stats, lemmas, due = CorpusStats(), set(), 10
    for text in each_text("texts", texts):
        stats.texts, stats.characters = stats.texts + 1, stats.characters + len(text)
        stats.sentences += len(sentences(text))
        if lemmatizer:
            lemmas.update(lemmatizer.in_context(pieces_of.scan(text).words()))
        words = words_of.scan_for_user(text).words_without(_NOT_WORDS)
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
    if lemmatizer:
        stats.lemmas = len({folded(x) if fold else x for x in lemmas if any(map(str.isalnum, x))})
    return stats


def _tokenizer(language: str, style: str) -> Tokenizer:
    return Tokenizer(language, style, package=words_package(language))

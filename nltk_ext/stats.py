"""Statistics of a corpus. Each function reads its texts once, so they may come from a generator."""

from collections.abc import Iterable

from nltk.probability import FreqDist

from spacy_textnorm.core.stats.counts import corpus_stats, count_words, fit_heaps
from spacy_textnorm.core.stats.datasheet import datasheet
from spacy_textnorm.core.stats.plots import plot_laws

__all__ = ["corpus_stats", "datasheet", "fit_heaps", "plot_laws", "word_counts"]


def word_counts(texts: Iterable[str], fold: bool = False, language: str = "english") -> FreqDist:
    """How often each word occurs; with `fold`, in lower case. Punctuation is not counted.

    >>> word_counts(["The cat, the hat."], fold=True).most_common(1)
    [('the', 2)]
    """
    return FreqDist(count_words(texts, fold, language))

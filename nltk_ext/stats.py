"""Statistics of a corpus. Each function reads its texts once, so they may come from a generator."""

from collections.abc import Iterable

from nltk.probability import FreqDist

from spacy_textnorm.core.stats.counts import corpus_stats, count_words, fit_heaps
from spacy_textnorm.core.stats.datasheet import datasheet
from spacy_textnorm.core.stats.plots import plot_laws

__all__ = ["corpus_stats", "datasheet", "fit_heaps", "plot_laws", "word_counts"]


def word_counts(texts: Iterable[str], fold: bool = False, language: str = "english") -> FreqDist:
    """Count how often each word occurs.

    A contraction is one word. Punctuation and emoji are not counted.

    Args:
        texts: The texts, which are read once. One string counts as one text.
        fold: Whether to count words in lower case.
        language: A language's name or code, such as "german" or "de".

    Returns:
        NLTK's FreqDist of the words.

    Raises:
        TypeError: If a text is not a string.
        ValueError: If `language` names no language.

    >>> word_counts(["The cat, the hat."], fold=True).most_common(1)
    [('the', 2)]
    """
    return FreqDist(count_words(texts, fold, language))

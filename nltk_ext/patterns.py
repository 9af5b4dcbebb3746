"""Addresses, prices, dates and the user's own patterns, as labelled spans."""

from collections.abc import Iterable

from spacy_textnorm.core.patterns.finder import Finder, PatternsOption
from spacy_textnorm.results import Match

__all__ = ["PatternFinder"]


class PatternFinder:
    """`labels` chooses among the built-in patterns. `patterns` maps more names to expressions.

    >>> PatternFinder().find("It weighs 3 kg.")
    [Match(label='QUANTITY', text='3 kg', start=10, end=14)]
    """

    def __init__(
        self,
        labels: Iterable[str] | None = None,
        patterns: PatternsOption = None,
        *,
        language: str = "english",
    ) -> None:
        self._core = Finder(labels, patterns, language)

    def find(self, text: str) -> list[Match]:
        return self._core.find(text)

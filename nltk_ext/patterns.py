"""Addresses, prices, dates and the user's own patterns, as labelled spans."""

from collections.abc import Iterable

from spacy_textnorm._support.reprs import with_options
from spacy_textnorm.core.patterns.finder import Finder, PatternsOption
from spacy_textnorm.results import Match

__all__ = ["PatternFinder"]


class PatternFinder:
    """Finds addresses, prices, dates and your own patterns, as labelled spans.

    Args:
        labels: Which of the built-in patterns to find: URL, EMAIL, HASHTAG, MENTION, EMOTICON,
            PRICE, PERCENTAGE, DATE, TIME, PHONE and QUANTITY. By default, all that the language
            has.
        patterns: Your own, as a mapping from labels to regular expressions, or as the path of a
            file with a label and an expression on each line.
        language: A language's name or code. PRICE, PERCENTAGE, DATE, TIME and QUANTITY are for
            English alone.

    Raises:
        ValueError: If a label is unknown or lacks the language, or an expression is invalid.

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

    def __repr__(self) -> str:
        return with_options(self, self._core.settings)

    def find(self, text: str) -> list[Match]:
        r"""Find the patterns in a text.

        Args:
            text: The text to search.

        Returns:
            The matches, in order of their starts. Built-in ones never overlap each other.

        Raises:
            TypeError: If `text` is not a string.
            ValueError: If one of your expressions backtracks for too long.

        >>> PatternFinder([], {"TICKET": r"[A-Z]+-\d+"}).find("See AB-12.")
        [Match(label='TICKET', text='AB-12', start=4, end=9)]
        """
        return self._core.find(text)

"""Cleaning and normalizing, with offsets back to the source."""

from collections.abc import Iterable

from spacy_textnorm.core.normalize import normalizer
from spacy_textnorm.core.normalize.query import expand_query
from spacy_textnorm.core.normalize.steps import Spec
from spacy_textnorm.results import Normalized

__all__ = ["Normalizer", "expand_query"]


class Normalizer:
    """Runs steps in order. A step is a name, a preset's name, or a name with its options.

    The default steps repair Unicode and tidy white space, and lose no meaning.

    >>> Normalizer([("remove_urls", {"replacement": "[URL]"}), "casefold"]).normalize("See a.com")
    'see [URL]'
    """

    def __init__(
        self, steps: Iterable[Spec] | str | None = None, *, language: str = "english"
    ) -> None:
        self._core = normalizer.Normalizer(steps, language)

    def normalize(self, text: str) -> str:
        return self._core.annotate(text).text

    def annotate(self, text: str) -> Normalized:
        """The result, with `source_span(start, end)` and the `changes` that each step made."""
        return self._core.annotate(text)

    def __call__(self, text: str) -> list[str]:
        """The result's tokens, which is what scikit-learn asks of an `analyzer`."""
        return self._core.tokens(text)

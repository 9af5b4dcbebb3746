"""Tokens by a regular expression."""

from collections.abc import Iterator
from typing import Any

from nltk.tokenize.api import TokenizerI

from spacy_textnorm._support.reprs import with_options
from spacy_textnorm.core.patterns.regexp import FLAGS, RegexpSplitter

from .._fallback import fall_through


class Spans(TokenizerI):
    """A tokenizer whose engine gives spans."""

    _core: Any

    def __repr__(self) -> str:
        return with_options(self, self._core.settings)

    def tokenize(self, text: str) -> list[str]:
        r"""Split a text into tokens.

        Args:
            text: The text to split.

        Returns:
            The tokens in order, each an exact substring of `text`.

        Raises:
            TypeError: If `text` is not a string.
            ValueError: If a pattern of yours backtracks for too long.

        >>> RegexpTokenizer(r"\w+").tokenize("a top-up")
        ['a', 'top', 'up']
        """
        return [text[start:end] for start, end in self.span_tokenize(text)]

    def span_tokenize(self, text: str) -> Iterator[tuple[int, int]]:
        r"""Find where the tokens of a text are.

        Args:
            text: The text to split.

        Returns:
            The (start, end) offsets of each token of `tokenize`.

        Raises:
            TypeError: If `text` is not a string.
            ValueError: If a pattern of yours backtracks for too long.

        >>> list(RegexpTokenizer(r"\w+").span_tokenize("a top-up"))
        [(0, 1), (2, 5), (6, 8)]
        """
        return iter(self._core.spans(text))


class RegexpTokenizer(Spans):
    r"""Tokenizes by a regular expression, as NLTK's class of this name does.

    But a token is the whole match, whatever groups the pattern has, and runaway backtracking is an
    error.

    Args:
        pattern: The expression, as a string or compiled, in the syntax of the `regex` package.
        gaps: Whether the pattern matches what lies between tokens, and not the tokens.
        discard_empty: Whether to leave out empty tokens.
        flags: The expression's flags. By default they are UNICODE, MULTILINE and DOTALL.

    Raises:
        ValueError: If the pattern is invalid.

    >>> RegexpTokenizer(r"(\w+)(-\w+)*").tokenize("a top-up, please")
    ['a', 'top-up', 'please']
    """

    def __init__(
        self, pattern: Any, gaps: bool = False, discard_empty: bool = True, flags: int = FLAGS
    ) -> None:
        self._core = RegexpSplitter(pattern, gaps, discard_empty, flags)


__all__ = ["RegexpTokenizer"]
__getattr__ = fall_through(__name__)

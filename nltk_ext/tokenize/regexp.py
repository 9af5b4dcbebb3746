"""Tokens by a regular expression."""

from collections.abc import Iterator
from typing import Any

from nltk.tokenize.api import TokenizerI

from spacy_textnorm.core.patterns.regexp import FLAGS, RegexpSplitter

from .._fallback import fall_through


class Spans(TokenizerI):
    """A tokenizer whose engine gives spans."""

    _core: Any

    def tokenize(self, text: str) -> list[str]:
        return [text[start:end] for start, end in self.span_tokenize(text)]

    def span_tokenize(self, text: str) -> Iterator[tuple[int, int]]:
        return iter(self._core.spans(text))


class RegexpTokenizer(Spans):
    r"""NLTK's class, but capture groups do no harm, and runaway backtracking is an error.

    >>> RegexpTokenizer(r"(\w+)(-\w+)*").tokenize("a top-up, please")
    ['a', 'top-up', 'please']
    """

    def __init__(
        self, pattern: Any, gaps: bool = False, discard_empty: bool = True, flags: int = FLAGS
    ) -> None:
        self._core = RegexpSplitter(pattern, gaps, discard_empty, flags)


__all__ = ["RegexpTokenizer"]
__getattr__ = fall_through(__name__)

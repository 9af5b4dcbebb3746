"""The tokenizers `textnorm.RegexpTokenizer.v1` and `textnorm.MaxMatchTokenizer.v1`."""

import re
from collections.abc import Callable, Iterator
from typing import Any

from spacy.language import Language
from spacy.tokens import Doc

from ...core.options import choice
from ...core.patterns.regexp import RegexpSplitter
from ...core.segment.maxmatch import METHODS, MaxMatch
from ..base import Engine
from .base import BaseTokenizer

_WORD_OR_SPACE = re.compile(r"\S+|\s+")


def make_regexp_tokenizer(
    pattern: str, gaps: bool = False
) -> "Callable[[Language], RegexpTokenizer]":
    """Give the function that makes the tokenizer. `RegexpTokenizer` explains the options."""
    return lambda nlp: RegexpTokenizer(nlp, pattern=pattern, gaps=gaps)


def make_maxmatch_tokenizer(
    dictionary: list[str] | dict[str, float] | str, method: str = "probable"
) -> "Callable[[Language], MaxMatchTokenizer]":
    """Give the function that makes the tokenizer. `MaxMatchTokenizer` explains the options."""
    choice("method", method, METHODS)
    return lambda nlp: MaxMatchTokenizer(nlp, dictionary=dictionary, method=method)


class SpanTokenizer(BaseTokenizer[Engine]):
    """Wraps an engine that finds spans. A Doc keeps all its text, so the gaps become tokens too."""

    def __call__(self, text: str) -> Doc:
        """Make a Doc of a text.

        Args:
            text: The text to tokenize.

        Returns:
            A Doc whose text is exactly `text`. So what lies between our tokens becomes tokens too.

        Raises:
            TypeError: If `text` is not a string.
            ValueError: If a pattern of yours backtracks for too long.

        >>> import spacy
        >>> section = {"@tokenizers": "textnorm.RegexpTokenizer.v1", "pattern": "[a-z]+"}
        >>> list(spacy.blank("en", config={"nlp": {"tokenizer": section}}).tokenizer("top-up"))
        [top, -, up]
        """
        words: list[str] = []
        spaces: list[bool] = []
        for word in _covering(text, self.engine.spans(text)):  # type: ignore[attr-defined]
            if word[0] == " " and word.isspace() and spaces and not words[-1].isspace():
                spaces[-1], word = True, word[1:]
            if word:
                words.append(word)
                spaces.append(False)
        return Doc(self.vocab, words, spaces)


def _covering(text: str, spans: list[tuple[int, int]]) -> Iterator[str]:
    at = 0
    for start, end in spans:
        if not text[start:end].isspace():
            yield from _WORD_OR_SPACE.findall(text, at, start)
            yield text[start:end]
            at = end
    yield from _WORD_OR_SPACE.findall(text, at)


class RegexpTokenizer(SpanTokenizer[RegexpSplitter]):
    """The tokenizer `textnorm.RegexpTokenizer.v1`: tokens by your regular expression.

    Config:
        pattern: The expression, in the syntax of the `regex` package. A token is a whole match.
        gaps: Whether the pattern matches what lies between tokens, and not the tokens.

    Raises:
        ValueError: If the pattern is invalid.

    >>> import spacy
    >>> section = {"@tokenizers": "textnorm.RegexpTokenizer.v1", "pattern": "[a-z-]+"}
    >>> list(spacy.blank("en", config={"nlp": {"tokenizer": section}})("a top-up!"))
    [a, top-up, !]
    """

    REGISTERED = "textnorm.RegexpTokenizer.v1"

    def _build(self, **options: Any) -> RegexpSplitter:
        return RegexpSplitter(**options)


class MaxMatchTokenizer(SpanTokenizer[MaxMatch]):
    """The tokenizer `textnorm.MaxMatchTokenizer.v1`: words by a dictionary, for unspaced scripts.

    Config:
        dictionary: A list of words, a mapping from words to counts, or the path of a file of
            either. jieba's format is read too.
        method: "probable" for the words whose counts have the greatest product. "forward" or
            "backward" for the longest word first, from that end. "both" for the better of those
            two.

    Raises:
        ValueError: If the dictionary is empty, or `method` is unknown.

    >>> import spacy
    >>> section = {"@tokenizers": "textnorm.MaxMatchTokenizer.v1", "dictionary": ["我们", "喜欢"]}
    >>> list(spacy.blank("xx", config={"nlp": {"tokenizer": section}})("我们喜欢"))
    [我们, 喜欢]
    """

    REGISTERED = "textnorm.MaxMatchTokenizer.v1"

    def _without_files(self, options: dict[str, Any]) -> dict[str, Any] | None:
        return None if isinstance(options["dictionary"], str) else options

    def _build(self, **options: Any) -> MaxMatch:
        return MaxMatch(**options)

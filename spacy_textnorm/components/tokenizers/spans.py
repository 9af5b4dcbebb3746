"""textnorm.RegexpTokenizer.v1 and textnorm.MaxMatchTokenizer.v1"""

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
) -> Callable[[Language], "RegexpTokenizer"]:
    return lambda nlp: RegexpTokenizer(nlp, pattern=pattern, gaps=gaps)


def make_maxmatch_tokenizer(
    dictionary: list[str] | dict[str, float] | str, method: str = "probable"
) -> Callable[[Language], "MaxMatchTokenizer"]:
    choice("method", method, METHODS)
    return lambda nlp: MaxMatchTokenizer(nlp, dictionary=dictionary, method=method)


class SpanTokenizer(BaseTokenizer[Engine]):
    """A Doc holds all of its text, so what the engine's spans leave out becomes tokens too."""

    def __call__(self, text: str) -> Doc:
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
    REGISTERED = "textnorm.RegexpTokenizer.v1"

    def _build(self, **options: Any) -> RegexpSplitter:
        return RegexpSplitter(**options)


class MaxMatchTokenizer(SpanTokenizer[MaxMatch]):
    REGISTERED = "textnorm.MaxMatchTokenizer.v1"

    def _without_files(self, options: dict[str, Any]) -> dict[str, Any] | None:
        return None if isinstance(options["dictionary"], str) else options

    def _build(self, **options: Any) -> MaxMatch:
        return MaxMatch(**options)

"""Characters, and words that no spaces mark."""

from collections.abc import Iterator

from nltk.tokenize.api import TokenizerI

from spacy_textnorm.core.native._text import check_text
from spacy_textnorm.core.segment.compounds import Compounds
from spacy_textnorm.core.segment.dictionary import Dictionary
from spacy_textnorm.core.segment.maxmatch import MaxMatch, grapheme_spans
from spacy_textnorm.core.tokens.tokenizer import Tokenizer

from .regexp import Spans


class CharTokenizer(Spans):
    """Characters as a reader sees them: Unicode's extended grapheme clusters, spaces included."""

    def span_tokenize(self, text: str) -> Iterator[tuple[int, int]]:
        return iter(grapheme_spans(text))


class MaxMatchTokenizer(Spans):
    """Words by a dictionary: a list, a mapping to counts, or a file in plain or jieba's format.

    `method` is "probable", "forward", "backward" or "both".

    >>> MaxMatchTokenizer(["我们", "喜欢"]).tokenize("我们喜欢Python")
    ['我们', '喜欢', 'Python']
    """

    def __init__(self, dictionary: Dictionary, method: str = "probable") -> None:
        self._core = MaxMatch(dictionary, method)


class CompoundSplitter(TokenizerI):
    """German compounds, by a word list. No part is shorter than `shortest`.

    >>> CompoundSplitter(["Arbeit", "Amt"]).split("Arbeitsamt")
    ['Arbeit', 'Amt']
    """

    def __init__(self, words: Dictionary, shortest: int = 3) -> None:
        self._core, self._words = Compounds(words, shortest), Tokenizer("german")

    def split(self, word: str) -> list[str]:
        """The parts as the list spells them, without their linking elements."""
        return [part.word for part in self._core.parts(word)]

    def span_tokenize(self, text: str) -> Iterator[tuple[int, int]]:
        spans = self._words.scan(check_text(text)).spans()
        parts = ((at, part) for at, end in spans for part in self._core.parts(text[at:end]))
        return ((at + part.start, at + part.end) for at, part in parts)

    def tokenize(self, text: str) -> list[str]:
        """A text's tokens, with each compound in parts as they were typed."""
        return [text[start:end] for start, end in self.span_tokenize(text)]

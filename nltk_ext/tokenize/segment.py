"""Characters, and words that no spaces mark."""

from collections.abc import Iterator

from nltk.tokenize.api import TokenizerI

from spacy_textnorm._support.reprs import with_options
from spacy_textnorm.core.native._text import check_text
from spacy_textnorm.core.segment.compounds import Compounds
from spacy_textnorm.core.segment.dictionary import Dictionary
from spacy_textnorm.core.segment.maxmatch import MaxMatch, grapheme_spans
from spacy_textnorm.core.tokens.tokenizer import Tokenizer

from .regexp import Spans


class CharTokenizer(Spans):
    """Splits a text into characters as a reader sees them, spaces included.

    These are Unicode's extended grapheme clusters: an accent stays with its letter, and a flag is
    one.

    >>> CharTokenizer().tokenize("a 🇫🇷")
    ['a', ' ', '🇫🇷']
    """

    def __repr__(self) -> str:
        return with_options(self, {})

    def span_tokenize(self, text: str) -> Iterator[tuple[int, int]]:
        """Find where the characters of a text are.

        Args:
            text: The text to split.

        Returns:
            The (start, end) offsets of each character, in code points.

        Raises:
            TypeError: If `text` is not a string.

        >>> list(CharTokenizer().span_tokenize("a🇫🇷"))
        [(0, 1), (1, 3)]
        """
        return iter(grapheme_spans(text))


class MaxMatchTokenizer(Spans):
    """Finds words by a dictionary, in Chinese, Japanese, Thai and other scripts with no spaces.

    Numbers, and words in Latin, Greek or Cyrillic letters, are never cut.

    Args:
        dictionary: A list of words, a mapping from words to counts, or the path of a file of
            either. jieba's format is read too.
        method: "probable" for the words whose counts have the greatest product, which with no
            counts is the fewest words. "forward" or "backward" for the longest word first, from
            that end. "both" for the better of those two.

    Raises:
        ValueError: If the dictionary is empty, a count is negative, or `method` is unknown.
        FileNotFoundError: If `dictionary` is a string that names no file.

    >>> MaxMatchTokenizer(["我们", "喜欢"]).tokenize("我们喜欢Python")
    ['我们', '喜欢', 'Python']
    """

    def __init__(self, dictionary: Dictionary, method: str = "probable") -> None:
        self._core = MaxMatch(dictionary, method)


class CompoundSplitter(TokenizerI):
    """Splits German compounds into the words of a list.

    Args:
        words: A list of words, a mapping from words to counts, or the path of a file of either.
            Nouns should have their capitals.
        shortest: The fewest letters that a part may have.

    Raises:
        ValueError: If there are no words, or `shortest` is less than 1.
        FileNotFoundError: If `words` is a string that names no file.

    >>> CompoundSplitter(["Arbeit", "Amt"]).split("Arbeitsamt")
    ['Arbeit', 'Amt']
    """

    def __init__(self, words: Dictionary, shortest: int = 3) -> None:
        self._core, self._words = Compounds(words, shortest), Tokenizer("german")

    def __repr__(self) -> str:
        return with_options(self, self._core.settings)

    def split(self, word: str) -> list[str]:
        """Split one word.

        Args:
            word: The word.

        Returns:
            Its parts as the list spells them, without their linking elements. A word that is no
            compound of listed words is its own only part.

        Raises:
            TypeError: If `word` is not a string.

        >>> CompoundSplitter(["Schule", "Hof"]).split("Schulhof")
        ['Schule', 'Hof']
        """
        return [part.word for part in self._core.parts(word)]

    def span_tokenize(self, text: str) -> Iterator[tuple[int, int]]:
        """Find where the tokens of a text, and the parts of its compounds, are.

        Args:
            text: The text to split.

        Returns:
            The (start, end) offsets of each token of `tokenize`.

        Raises:
            TypeError: If `text` is not a string.

        >>> list(CompoundSplitter(["Schule", "Hof"]).span_tokenize("im Schulhof"))
        [(0, 2), (3, 8), (8, 11)]
        """
        spans = self._words.scan(check_text(text)).spans()
        parts = ((at, part) for at, end in spans for part in self._core.parts(text[at:end]))
        return ((at + part.start, at + part.end) for at, part in parts)

    def tokenize(self, text: str) -> list[str]:
        """Split a German text into tokens, and each compound into its parts.

        Args:
            text: The text to split.

        Returns:
            The tokens as they were typed. A linking element stays with the part before it.

        Raises:
            TypeError: If `text` is not a string.

        >>> CompoundSplitter(["Arbeit", "Amt"]).tokenize("Zum Arbeitsamt!")
        ['Zum', 'Arbeits', 'amt', '!']
        """
        return [text[start:end] for start, end in self.span_tokenize(text)]

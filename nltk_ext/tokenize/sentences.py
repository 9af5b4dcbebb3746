"""Sentences."""

from collections.abc import Callable, Iterable, Iterator
from functools import cache
from typing import Any

from nltk.tokenize.api import TokenizerI

from spacy_textnorm.core.io.files import PathLike
from spacy_textnorm.core.options import WordList, word_list
from spacy_textnorm.core.sentences.abbreviations import learn_abbreviations, load_model, save_model
from spacy_textnorm.core.sentences.chunks import ChunkPacker
from spacy_textnorm.core.sentences.splitter import SentenceSplitter
from spacy_textnorm.results import Chunk, Decision


class SentenceTokenizer(TokenizerI):
    """Splits sentences by firm rules, and by a small model where they leave doubt.

    `newline` is "wrap" (a space, except between blocks such as list items), "space" or "end".
    A blank line always ends a sentence. With `punctuation_only`, nothing else does but . ! ? and
    their kin. A gap is cut when its probability reaches `threshold`.

    >>> SentenceTokenizer().tokenize("It cost $3.50 at Acme Inc. We paid.")
    ['It cost $3.50 at Acme Inc.', 'We paid.']
    """

    def __init__(
        self,
        language: str = "english",
        *,
        abbreviations: WordList = None,
        newline: str = "wrap",
        punctuation_only: bool = False,
        threshold: float = 0.5,
    ) -> None:
        self._core = SentenceSplitter(language, abbreviations, newline, punctuation_only, threshold)

    @property
    def abbreviations(self) -> list[str]:
        """Those that were given or learned, without the built-in ones."""
        return list(self._core.settings["abbreviations"])

    def tokenize(self, text: str, realign_boundaries: bool = True) -> list[str]:
        """`realign_boundaries` is Punkt's, and has no effect: closing quotes always stay put."""
        return self._core.sentences(text)

    def span_tokenize(
        self, text: str, realign_boundaries: bool = True
    ) -> Iterator[tuple[int, int]]:
        return iter(self._core.spans(text))

    def boundaries(self, text: str) -> list[tuple[int, float]]:
        """Each offset where a new sentence may begin, with the probability that one does."""
        return self._core.boundaries(text)

    def chunks(
        self, text: str, max_length: int, overlap: int = 0, length: Callable[[str], int] = len
    ) -> list[Chunk]:
        """Whole sentences packed up to a length, each pack with its `text`, `start` and `end`.

        A chunk ends before a heading or at a paragraph where it can, and begins with up to
        `overlap` of the one before. `length` may count anything, such as subword pieces.

        >>> [chunk.text for chunk in SentenceTokenizer().chunks("We ate. We ran. We sat.", 16)]
        ['We ate. We ran.', 'We sat.']
        """
        return self._core.chunks(text, ChunkPacker(max_length, overlap, length))

    def stream(self, pieces: Iterable[str]) -> Iterator[str]:
        """The sentences of the joined pieces, each as soon as no further text could change it.

        >>> next(SentenceTokenizer().stream(["It ra", "ined. We ", "left"]))
        'It rained.'
        """
        return self._core.stream(pieces)

    def explain(self, text: str) -> list[Decision]:
        """For each gap that was weighed: the name of its rule, or "model", and the words around it.

        Each pair also has the gap's `start` and `probability`.

        >>> SentenceTokenizer().explain("We asked for Dr. Li. He knows.")[-2:]
        [('title', 'Dr. Li.'), ('period', 'Li. He')]
        """
        return self._core.explain(text)

    @classmethod
    def train(cls, texts: Iterable[str], **options: Any) -> "SentenceTokenizer":
        """A tokenizer that also knows the abbreviations of these texts.

        `options` are __init__'s.
        """
        given = cls(**options)
        learned = learn_abbreviations(texts, given._core.settings["language"])
        return cls(**{**options, "abbreviations": given.abbreviations + learned})

    def save(self, path: PathLike) -> None:
        """Saves the language and the abbreviations.

        The other options are given again on loading.
        """
        save_model(path, self._core.settings["language"], self.abbreviations)

    @classmethod
    def load(cls, path: PathLike, **options: Any) -> "SentenceTokenizer":
        language, learned = load_model(path)
        given = word_list("abbreviations", options.pop("abbreviations", None))
        return cls(language, abbreviations=given + learned, **options)


@cache
def _splitter(language: str) -> SentenceSplitter:
    return SentenceSplitter(language)


def sent_tokenize(text: str, language: str = "english") -> list[str]:
    """A replacement for NLTK's."""
    return _splitter(language).sentences(text)

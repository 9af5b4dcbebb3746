"""Subword tokenizers. Their files are Hugging Face's tokenizer.json."""

from collections.abc import Iterable, Iterator
from typing import Any, ClassVar, TypeVar

from nltk.tokenize.api import TokenizerI

from spacy_textnorm.core.defaults import END_OF_WORD, VOCAB_SIZE
from spacy_textnorm.core.io.files import PathLike
from spacy_textnorm.core.io.progress import progress_bar
from spacy_textnorm.core.io.writing import replacing
from spacy_textnorm.core.native._text import check_text
from spacy_textnorm.core.subword import models, training
from spacy_textnorm.core.subword.tokenizer import Subwords
from spacy_textnorm.results import MergeStep

Self = TypeVar("Self", bound="_SubwordTokenizer")
_MADE_BY = {
    models.BytePairs: "BPETokenizer",
    models.WordPieces: "WordPieceTokenizer",
    models.Unigrams: "UnigramTokenizer",
}


class _SubwordTokenizer(TokenizerI):
    _MODEL: ClassVar[type]
    _core: Subwords

    def __init__(self) -> None:
        raise TypeError(f"make a {type(self).__name__} with its train or load method")

    @classmethod
    def _around(cls: type[Self], core: Subwords) -> Self:
        tokenizer = cls.__new__(cls)
        tokenizer._core = core
        return tokenizer

    @classmethod
    def load(cls: type[Self], path: PathLike) -> Self:
        core = Subwords.load(path)
        if not isinstance(core.model, cls._MODEL):
            raise ValueError(f"{path} is for {_MADE_BY[type(core.model)]}, not {cls.__name__}")
        return cls._around(core)

    def save(self, path: PathLike) -> None:
        with replacing(path) as file:
            file.write(self._core.settings["document"].encode())

    @property
    def vocabulary(self) -> dict[str, int]:
        return {piece: number for number, piece in self._core.pieces.items()}

    def tokenize(self, text: str) -> list[str]:
        return self._core.tokenize(text)

    def span_tokenize(self, text: str) -> Iterator[tuple[int, int]]:
        """A span for each piece. One that only marks the edge of a word has an empty span."""
        return iter(list(self._core.spans(text)))

    def encode(
        self,
        text: str,
        add_special_tokens: bool = True,
        *,
        truncation: bool = True,
        padding: bool = True,
    ) -> list[int]:
        """The ids that Hugging Face's `tokenizers` gives with the same file.

        Args:
            text: The text to encode.
            add_special_tokens: Whether to add what the file puts around a text, such as [CLS].
            truncation: Whether to cut the ids to the file's `max_length`, if it has one.
            padding: Whether to pad the ids, if the file says how.

        Returns:
            The ids. With all three options false, there is one for each piece of `tokenize`.

        >>> len(BPETokenizer.train(["low lower lowest"], merges=3).encode("slower"))
        4
        """
        ids, spec = self._core.encode(text), self._core.spec
        before, after = (spec.before, spec.after) if add_special_tokens else ([], [])
        if truncation and spec.truncation:
            ids = spec.truncation.apply(ids, len(before) + len(after))
        if before or after:
            ids = before + ids + after
        return spec.padding.apply(ids) if padding and spec.padding else ids

    def decode(self, ids: Iterable[int], skip_special_tokens: bool = False) -> str:
        """Byte-level BPE restores the text exactly. The others put one space between words."""
        return self._core.decode(ids, skip_special_tokens)


class BPETokenizer(_SubwordTokenizer):
    """Byte-pair encoding.

    >>> BPETokenizer.train(["low lower lowest"], merges=3).tokenize("slower")
    ['s', 'lowe', 'r', '</w>']
    """

    _MODEL = models.BytePairs

    @classmethod
    def train(
        cls,
        texts: Iterable[str],
        vocab_size: int | None = None,
        *,
        merges: int | None = None,
        byte_level: bool = False,
        end_of_word: str = END_OF_WORD,
        progress: bool | None = None,
    ) -> "BPETokenizer":
        """Learns `merges` merges, or enough for `vocab_size` pieces: 8,000 if neither is given."""
        with progress_bar("Merging", None, progress) as update:
            return cls._around(
                training.train_bpe(texts, vocab_size, merges, byte_level, end_of_word, update)
            )

    @property
    def _model(self) -> Any:
        return self._core.model

    @property
    def merges(self) -> list[tuple[str, str]]:
        return list(self._model.merges)

    def explain(self, word: str) -> list[MergeStep]:
        """The merges that apply to one word, in order, each with the pieces after it."""
        return self._model.steps(check_text(word))


class WordPieceTokenizer(_SubwordTokenizer):
    """BERT's tokenizer: the longest piece first, and "##" on those that go on with a word."""

    _MODEL = models.WordPieces

    @classmethod
    def train(
        cls,
        texts: Iterable[str],
        vocab_size: int = VOCAB_SIZE,
        *,
        lowercase: bool = False,
        progress: bool | None = None,
    ) -> "WordPieceTokenizer":
        """`lowercase` also strips accents, as in BERT's uncased models."""
        with progress_bar("Merging", None, progress) as update:
            return cls._around(training.train_wordpiece(texts, vocab_size, lowercase, update))


class UnigramTokenizer(_SubwordTokenizer):
    """The likeliest pieces under a unigram model. "▁" marks the start of a word."""

    _MODEL = models.Unigrams

    @classmethod
    def train(
        cls,
        texts: Iterable[str],
        vocab_size: int = VOCAB_SIZE,
        *,
        progress: bool | None = None,
    ) -> "UnigramTokenizer":
        with progress_bar("Pruning", None, progress) as update:
            return cls._around(training.train_unigram(texts, vocab_size, update))

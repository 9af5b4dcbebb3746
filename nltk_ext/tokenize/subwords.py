"""Subword tokenizers. Their files are Hugging Face's tokenizer.json."""

from collections.abc import Iterable, Iterator
from typing import Any, ClassVar, TypeVar

from nltk.tokenize.api import TokenizerI

from spacy_textnorm._support.reprs import with_options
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
        """Refuse with a TypeError: a subword tokenizer is made by `train` or `load`."""
        raise TypeError(f"make a {type(self).__name__} with its train or load method")

    def __repr__(self) -> str:
        return with_options(self, {"vocab_size": len(self._core.pieces)})

    @classmethod
    def _around(cls: type[Self], core: Subwords) -> Self:
        tokenizer = cls.__new__(cls)
        tokenizer._core = core
        return tokenizer

    @classmethod
    def load(cls: type[Self], path: PathLike) -> Self:
        """Load a tokenizer.json: one of ours, or one of Hugging Face's, such as GPT-2's or BERT's.

        Args:
            path: The file.

        Returns:
            A new tokenizer of this class.

        Raises:
            ValueError: If the file is damaged, is for another of the three classes, or uses a
                feature that would change the ids and that we lack. The message names it.
            OSError: If the file cannot be read.

        >>> BPETokenizer.train(["low lower lowest"], merges=3).save("tokenizer.json")
        >>> BPETokenizer.load("tokenizer.json").tokenize("low")
        ['low', '</w>']
        """
        core = Subwords.load(path)
        if not isinstance(core.model, cls._MODEL):
            raise ValueError(f"{path} is for {_MADE_BY[type(core.model)]}, not {cls.__name__}")
        return cls._around(core)

    def save(self, path: PathLike) -> None:
        """Save it as a tokenizer.json, which Hugging Face's `tokenizers` reads too.

        Args:
            path: The file to write. One that exists is replaced only once the new one is whole.

        Raises:
            OSError: If the file cannot be written.

        >>> BPETokenizer.train(["low lower lowest"], merges=3).save("tokenizer.json")
        """
        with replacing(path) as file:
            file.write(self._core.settings["document"].encode())

    @property
    def vocabulary(self) -> dict[str, int]:
        """A new mapping from each piece, and each added token, to its id."""
        return {piece: number for number, piece in self._core.pieces.items()}

    def tokenize(self, text: str) -> list[str]:
        """Split a text into pieces of the vocabulary.

        Args:
            text: The text to split.

        Returns:
            The pieces as the vocabulary spells them, with its marks for the edges of words. Nothing
            is added, truncated or padded.

        Raises:
            TypeError: If `text` is not a string.

        >>> BPETokenizer.train(["low lower lowest"], merges=3).tokenize("slow")
        ['s', 'low', '</w>']
        """
        return self._core.tokenize(text)

    def span_tokenize(self, text: str) -> Iterator[tuple[int, int]]:
        """Find which part of a text each piece stands for.

        Args:
            text: The text to split.

        Returns:
            The (start, end) offsets of each piece of `tokenize`. One that only marks the edge of a
            word has an empty span, and pieces that share one character's bytes share its span.

        Raises:
            TypeError: If `text` is not a string.

        >>> list(BPETokenizer.train(["low lower lowest"], merges=3).span_tokenize("slow"))
        [(0, 1), (1, 4), (4, 4)]
        """
        return iter(list(self._core.spans(text)))

    def encode(
        self,
        text: str,
        add_special_tokens: bool = True,
        *,
        truncation: bool = True,
        padding: bool = True,
    ) -> list[int]:
        """Turn a text into the ids that Hugging Face's `tokenizers` gives with the same file.

        Args:
            text: The text to encode.
            add_special_tokens: Whether to add what the file puts around a text, such as [CLS].
            truncation: Whether to cut the ids to the file's `max_length`, if it has one.
            padding: Whether to pad the ids, if the file says how.

        Returns:
            The ids. With all three options false, there is one for each piece of `tokenize`.

        Raises:
            TypeError: If `text` is not a string.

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
        """Turn ids back into text.

        Args:
            ids: Ids of this vocabulary.
            skip_special_tokens: Whether to leave out tokens such as [CLS].

        Returns:
            The text. Byte-level BPE restores it exactly, and the others put one space between
            words.

        Raises:
            ValueError: If an id is not in the vocabulary.

        >>> tokenizer = BPETokenizer.train(["low lower lowest"], merges=3)
        >>> tokenizer.decode(tokenizer.encode("slow  lower"))
        'slow lower'
        """
        return self._core.decode(ids, skip_special_tokens)


class BPETokenizer(_SubwordTokenizer):
    """Byte-pair encoding, as in GPT-2: a word's pieces come from merges that were learned in order.

    Make one with `train` or `load`.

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
        """Learn merges from texts. The same texts always give the same tokenizer.

        Args:
            texts: The texts, which are read once.
            vocab_size: The most pieces, single characters included. It is 8,000 unless `merges` is
                given.
            merges: The most merges to learn, in place of `vocab_size`.
            byte_level: Whether to start from bytes, as GPT-2 does, so that no text is unknown.
            end_of_word: The symbol that closes each word, unless `byte_level`.
            progress: Whether to show a progress bar. By default it is shown at a terminal.

        Returns:
            A new tokenizer.

        Raises:
            ValueError: If the texts hold no words, both sizes are given, or the single characters
                alone are more than `vocab_size`.

        >>> BPETokenizer.train(["low lower lowest"], merges=2).merges
        [('l', 'o'), ('lo', 'w')]
        """
        with progress_bar("Merging", None, progress) as update:
            return cls._around(
                training.train_bpe(texts, vocab_size, merges, byte_level, end_of_word, update)
            )

    @property
    def _model(self) -> Any:
        return self._core.model

    @property
    def merges(self) -> list[tuple[str, str]]:
        """The pairs of pieces that are merged, in the order that they were learned."""
        return list(self._model.merges)

    def explain(self, word: str) -> list[MergeStep]:
        """Show how one word's pieces are built.

        Args:
            word: The word.

        Returns:
            The merges that apply to it, in order, each with the pieces after it.

        Raises:
            TypeError: If `word` is not a string.

        >>> BPETokenizer.train(["low lower lowest"], merges=1).explain("low")
        [MergeStep(rank=0, pair=('l', 'o'), pieces=['lo', 'w', '</w>'])]
        """
        return self._model.steps(check_text(word))


class WordPieceTokenizer(_SubwordTokenizer):
    """BERT's tokenizer: the longest piece first, with "##" on a piece that goes on with a word.

    Make one with `train` or `load`.

    >>> WordPieceTokenizer.train(["low lower lowest"], vocab_size=16).tokenize("lows")
    ['low', '##s']
    """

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
        """Learn a vocabulary from texts. The same texts always give the same tokenizer.

        Args:
            texts: The texts, which are read once.
            vocab_size: The most pieces, single characters included.
            lowercase: Whether to lower the case and strip accents, as BERT's uncased models do.
            progress: Whether to show a progress bar. By default it is shown at a terminal.

        Returns:
            A new tokenizer.

        Raises:
            ValueError: If the texts hold no words, or the single characters alone are more than
                `vocab_size`.

        >>> WordPieceTokenizer.train(["low lower lowest"], lowercase=True).tokenize("LOWER")
        ['lower']
        """
        with progress_bar("Merging", None, progress) as update:
            return cls._around(training.train_wordpiece(texts, vocab_size, lowercase, update))


class UnigramTokenizer(_SubwordTokenizer):
    """The likeliest pieces under a unigram model, as in SentencePiece. "▁" marks a word's start.

    Make one with `train` or `load`.

    >>> UnigramTokenizer.train(["low lower lowest"], vocab_size=10).tokenize("lows")
    ['▁low', 's']
    """

    _MODEL = models.Unigrams

    @classmethod
    def train(
        cls,
        texts: Iterable[str],
        vocab_size: int = VOCAB_SIZE,
        *,
        progress: bool | None = None,
    ) -> "UnigramTokenizer":
        """Learn pieces and their probabilities. The same texts always give the same tokenizer.

        Args:
            texts: The texts, which are read once.
            vocab_size: The most pieces, single characters included.
            progress: Whether to show a progress bar. By default it is shown at a terminal.

        Returns:
            A new tokenizer.

        Raises:
            ValueError: If the texts hold no words, or the single characters alone are more than
                `vocab_size`.

        >>> len(UnigramTokenizer.train(["low lower lowest"], vocab_size=10).vocabulary)
        10
        """
        with progress_bar("Pruning", None, progress) as update:
            return cls._around(training.train_unigram(texts, vocab_size, update))

"""Sentences."""

from collections.abc import AsyncIterable, AsyncIterator, Callable, Iterable, Iterator
from functools import cache
from typing import Any, cast, overload

from nltk.tokenize.api import TokenizerI

from spacy_textnorm._support.reprs import with_options
from spacy_textnorm.core.io.files import PathLike
from spacy_textnorm.core.io.writing import replacing
from spacy_textnorm.core.models.finding import ModelSource, read_model
from spacy_textnorm.core.options import WordList, boolean, word_list
from spacy_textnorm.core.sentences.abbreviations import (
    learn_abbreviations,
    lists_abbreviations,
    load_abbreviations,
    save_abbreviations,
)
from spacy_textnorm.core.sentences.chunks import ChunkPacker
from spacy_textnorm.core.sentences.model import KIND, with_abbreviations
from spacy_textnorm.core.sentences.splitter import SentenceSplitter
from spacy_textnorm.results import Chunk, Decision


class SentenceTokenizer(TokenizerI):
    """Splits sentences by rules and, in English, by a small model where those leave doubt.

    A blank line always ends a sentence. `train` makes a model for any language or kind of text.

    Args:
        language: A language's name or code, such as "german" or "de".
        abbreviations: More abbreviations, such as "approx.", as a list or as a file's path.
        newline: What a single line break means. With "wrap" it is a space, except between blocks
            such as list items and headings. With "space" it is always a space, and with "end" it
            always ends a sentence.
        punctuation_only: Whether only . ! ? and their kin may end a sentence, besides a blank line.
        threshold: The probability, from 0 to 1, at which a doubtful gap is cut.

    Raises:
        ValueError: If an option's value is unknown or out of range.
        FileNotFoundError: If `abbreviations` is a string that names no file.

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

    def __repr__(self) -> str:
        return with_options(self, self._core.settings)

    @property
    def abbreviations(self) -> list[str]:
        """The abbreviations that were given or learned, without the built-in ones."""
        given, traits = self._core.settings["abbreviations"], self._core.traits
        return [*given, *traits.own_abbreviations, *traits.abbreviations]

    def tokenize(self, text: str, realign_boundaries: bool = True) -> list[str]:
        """Split a text into sentences.

        Args:
            text: The text to split.
            realign_boundaries: Has no effect, and is accepted because Punkt takes it. A closing
                quote always stays with its sentence.

        Returns:
            The sentences in order, each an exact substring of `text`. The white space between two
            belongs to neither.

        Raises:
            TypeError: If `text` is not a string.

        >>> SentenceTokenizer().tokenize("Dr. Li left. We stayed.")
        ['Dr. Li left.', 'We stayed.']
        """
        return self._core.sentences(text)

    def span_tokenize(
        self, text: str, realign_boundaries: bool = True
    ) -> Iterator[tuple[int, int]]:
        """Find where the sentences of a text are.

        Args:
            text: The text to split.
            realign_boundaries: Has no effect, and is accepted because Punkt takes it.

        Returns:
            The (start, end) offsets of each sentence of `tokenize`.

        Raises:
            TypeError: If `text` is not a string.

        >>> list(SentenceTokenizer().span_tokenize("We ate. We ran."))
        [(0, 7), (8, 15)]
        """
        return iter(self._core.spans(text))

    def boundaries(self, text: str) -> list[tuple[int, float]]:
        """List the places where a new sentence may begin, including those below the threshold.

        Args:
            text: The text to split.

        Returns:
            Each such offset, with the probability that a sentence begins there. The text's own
            start is not among them.

        Raises:
            TypeError: If `text` is not a string.

        >>> SentenceTokenizer().boundaries("It rained. We left.")
        [(11, 1.0)]
        """
        return self._core.boundaries(text)

    def chunks(
        self, text: str, max_length: int, overlap: int = 0, length: Callable[[str], int] = len
    ) -> list[Chunk]:
        """Pack whole sentences into chunks of a limited length, as for retrieval.

        A chunk ends before a heading or at a paragraph where it can. A block of code, a table or a
        Markdown link is kept whole if it fits. Longer code is cut between lines, and a sentence
        that is too long by itself is cut at spaces.

        Args:
            text: The text to pack.
            max_length: The greatest length of a chunk.
            overlap: The most that a chunk repeats of the one before: whole sentences, or the words
                or lines of one that had to be cut.
            length: A function that measures a text, such as one that counts subword pieces. By
                default, characters are counted.

        Returns:
            The chunks in order, each with its `text`, `start` and `end`.

        Raises:
            TypeError: If `text` is not a string, or `length` is not a function.
            ValueError: If `max_length` is less than 1, or `overlap` is not less than it.

        >>> [chunk.text for chunk in SentenceTokenizer().chunks("We ate. We ran. We sat.", 16)]
        ['We ate. We ran.', 'We sat.']
        """
        return self._core.chunks(text, ChunkPacker(max_length, overlap, length))

    @overload
    def stream(self, pieces: Iterable[str]) -> Iterator[str]: ...
    @overload
    def stream(self, pieces: AsyncIterable[str]) -> AsyncIterator[str]: ...

    def stream(
        self, pieces: Iterable[str] | AsyncIterable[str]
    ) -> Iterator[str] | AsyncIterator[str]:
        """Split a text that arrives bit by bit, as a language model's output does.

        Args:
            pieces: The text's pieces, which may be cut anywhere: an iterable or an async iterable.

        Returns:
            An iterator over the sentences that `tokenize` gives for the joined pieces. Each comes
            as soon as no further text could change it. For an async iterable, it is an async
            iterator, to use with `async for`.

        Raises:
            TypeError: When it reaches a piece that is not a string.

        >>> next(SentenceTokenizer().stream(["It ra", "ined. We ", "left"]))
        'It rained.'
        """
        if isinstance(pieces, AsyncIterable) and not isinstance(pieces, Iterable):
            return self._core.stream_async(pieces)
        return self._core.stream(pieces)

    def explain(self, text: str) -> list[Decision]:
        """Show why each gap that might end a sentence was cut or not.

        Args:
            text: The text to split.

        Returns:
            For each such gap, a pair of its rule's name, or "model", and the words around it. The
            pair also has the gap's `start` and `probability`.

        Raises:
            TypeError: If `text` is not a string.

        >>> SentenceTokenizer().explain("We asked for Dr. Li. He knows.")[-2:]
        [('title', 'Dr. Li.'), ('period', 'Li. He')]
        """
        return self._core.explain(text)

    @classmethod
    def train(
        cls,
        texts: Iterable[str] | PathLike | Iterable[PathLike],
        *,
        supervised: bool = False,
        progress: bool | None = None,
        **options: Any,
    ) -> "SentenceTokenizer":
        """Learn a field's abbreviations from raw text, as Punkt does, or learn from its sentences.

        Args:
            texts: The texts, which need no labels, and are read once. With `supervised`, each is
                one sentence, and an empty one marks a new paragraph. Or it is then the path of a
                file or a list of paths: CoNLL-U, .spacy, or a sentence on each line.
            supervised: Whether to train a sentence model, which learns where sentences end. It
                works in any script, and on text without sentence-final marks, such as transcripts.
            progress: Whether to show a progress bar, with `supervised`. By default it is shown at
                a terminal.
            **options: Any of the class's own, such as `language`.

        Returns:
            A new tokenizer that knows what it learned, as well as the built-in abbreviations.

        Raises:
            ValueError: If the texts hold no words, or a file is malformed or has only one sentence.
            OSError: If a file cannot be read.

        >>> SentenceTokenizer.train(["Take one qd. with food and water"] * 9).abbreviations
        ['qd.']
        >>> orders = ["turn the light on", "play some music", "turn it off"] * 10
        >>> SentenceTokenizer.train(orders, supervised=True).tokenize("turn it on play some music")
        ['turn it on', 'play some music']
        """
        given = cls(**options)
        language = given._core.settings["language"]
        if boolean("supervised", supervised):
            from spacy_textnorm.core.sentences.training.passages import lines_of
            from spacy_textnorm.core.sentences.training.supervised import train_sentences
            from spacy_textnorm.core.treebank.examples import read_examples

            return given._using(train_sentences(lines_of(read_examples(texts)), language, progress))
        learned = learn_abbreviations(cast(Iterable[str], texts), language)
        return cls(**{**options, "abbreviations": given.abbreviations + learned})

    def save(self, path: PathLike) -> None:
        """Save the language, the abbreviations and any sentence model. Without one it is JSON.

        The other options are not in the file: give them again to `load`.

        Args:
            path: The file to write. One that exists is replaced only once the new one is whole.

        Raises:
            OSError: If the file cannot be written.

        >>> SentenceTokenizer(abbreviations=["qd."]).save("clinical.json")
        """
        settings = self._core.settings
        if "model" not in settings:
            return save_abbreviations(path, settings["language"], self.abbreviations)
        with replacing(path) as file:
            file.write(with_abbreviations(settings["model"], settings["abbreviations"]))

    @classmethod
    def load(cls, path: PathLike, **options: Any) -> "SentenceTokenizer":
        """Load what `save` or `textnorm train sentences` wrote.

        Args:
            path: The file.
            **options: Any of the class's own but `language`. `abbreviations` add to the file's.

        Returns:
            A new tokenizer.

        Raises:
            ValueError: If the file is damaged, is of another kind, or needs a newer release.
            OSError: If the file cannot be read.

        >>> SentenceTokenizer(abbreviations=["qd."]).save("clinical.json")
        >>> SentenceTokenizer.load("clinical.json").abbreviations
        ['qd.']
        """
        if not lists_abbreviations(path):
            file = read_model(path, KIND)
            return cls(file.language(), **options)._using(file)
        language, learned = load_abbreviations(path)
        given = word_list("abbreviations", options.pop("abbreviations", None))
        return cls(language, abbreviations=given + learned, **options)

    def _using(self, model: ModelSource) -> "SentenceTokenizer":
        self._core = SentenceSplitter(**self._core.settings, model=model)
        return self


@cache
def _splitter(language: str) -> SentenceSplitter:
    return SentenceSplitter(language)


def sent_tokenize(text: str, language: str = "english") -> list[str]:
    """Split a text into sentences.

    Unlike NLTK's function of this name, it needs no download, and a blank line ends a sentence.
    `SentenceTokenizer` has more options.

    Args:
        text: The text to split.
        language: A language's name or code, such as "german" or "de".

    Returns:
        The sentences in order, each an exact substring of `text`.

    Raises:
        TypeError: If `text` is not a string.
        ValueError: If `language` names no language.

    >>> sent_tokenize("Dr. Li left. We stayed.")
    ['Dr. Li left.', 'We stayed.']
    """
    return _splitter(language).sentences(text)

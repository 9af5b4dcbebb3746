"""The engine of a trained tagger, which both fronts hold."""

from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import Any, Protocol

import numpy as np

from ..tagger._sentences import SentenceCursor
from ..tagger.annotation import Annotation
from .model import Model
from .tagging._tagger import TreebankTagger
from .words.inventory import TAG

Allowed = Sequence[tuple[int, ...] | None]  # for each word, the annotations that it may get


class BaseTagger(Protocol):
    """What a model needs of the tagger that it extends."""

    @property
    def annotations(self) -> list[Annotation]: ...

    def annotate(self, rows: np.ndarray, store: Any) -> tuple[np.ndarray, np.ndarray]: ...

    def annotate_words(
        self, words: list[str], starts: Iterable[int] = (), spaces: Sequence[bool] = ()
    ) -> np.ndarray: ...


class Tagger:
    """`base` is the installed tagger of the language, if the model extends it."""

    def __init__(
        self, model: Model, base: BaseTagger | None = None, compiled: TreebankTagger | None = None
    ) -> None:
        self.model, self.base, self.compiled = model, base, compiled or model.tagger
        self.annotations, self.columns = model.inventory.annotations, model.columns
        # This is what NLTK gets by default. It is the value that the network chooses first.
        self.main_column = "tag" if model.inventory.heads[0][0] == TAG else "pos"

    def __reduce__(self) -> tuple[Any, ...]:
        return Tagger, (self.model, self.base)

    @property
    def labels(self) -> tuple[str, ...]:
        column = "tag" if "tag" in self.columns else "pos"
        return tuple(sorted({getattr(each, column) for each in self.annotations} - {""}))

    def annotate(
        self, rows: np.ndarray, store: Any, allowed: Allowed | None = None
    ) -> tuple[np.ndarray, np.ndarray]:
        """Returns each token's index in `annotations` twice, since it also gives the lemma.

        `rows` has a Doc's ORTH, SENT_START and SPACY. `allowed` has each token's `tags_allowed`.
        """
        cursor = self.compiled.read_doc(rows, store)
        if self.base is not None:
            cursor.set_guesses(self._own_numbers[self.base.annotate(rows, store)[1]])
        numbers = self.compiled.tag_numbers(cursor, allowed)
        return numbers, numbers

    def annotate_words(
        self, words: list[str], starts: Iterable[int] = (), spaces: Sequence[bool] = ()
    ) -> np.ndarray:
        """Returns each word's index in `annotations`. Sentences begin at the indexes `starts`."""
        return self.compiled.tag_numbers(self.read(words, starts, spaces))

    def read(
        self, words: list[str], starts: Iterable[int] = (), spaces: Sequence[bool] = ()
    ) -> SentenceCursor:
        starts = list(starts)
        cursor = self.compiled.read(words, starts)
        if self.base is not None:
            cursor.set_guesses(self._own_numbers[self.base.annotate_words(words, starts, spaces)])
        return cursor

    def tags_allowed(self, tag: str, pos: str) -> tuple[int, ...] | None:
        """Returns the annotations with a token's `tag_` and `pos_`, or else with one of them."""
        by_tag, by_pos = self.by_value["tag"].get(tag), self.by_value["pos"].get(pos)
        both = tuple(sorted({*by_tag} & {*by_pos})) if by_tag and by_pos else None
        return both or by_pos or by_tag

    @cached_property
    def by_value(self) -> dict[str, dict[str, tuple[int, ...]]]:
        """The numbers of the annotations with each "tag", and with each "pos"."""
        found: dict[str, dict[str, list[int]]] = {"tag": {}, "pos": {}}
        for number, annotation in enumerate(self.annotations[1:], 1):
            for column, numbers in found.items():
                if value := getattr(annotation, column):
                    numbers.setdefault(value, []).append(number)
        return {column: {v: tuple(n) for v, n in own.items()} for column, own in found.items()}

    @cached_property
    def _own_numbers(self) -> np.ndarray:
        assert self.base is not None
        return self.model.inventory.numbers_for(self.base.annotations)

"""The English tagger's engine, which both fronts hold."""

from collections.abc import Iterable, Sequence
from functools import cache, cached_property
from typing import Any

import numpy as np

from ...models import modelfile
from ...models.finding import find_model
from ...morphology.model import KIND, Model
from ...native._network import Network
from ..tags import PENN, TAGS
from ..words.analyzer import Analyzer, shared_analyzer
from . import universal
from ._tagger import PennTagger
from ._universal import UniversalTagger, universal_features
from .quotes import quote_tags, single_quote_tags

_STRAIGHT_QUOTES = frozenset("'\"")  # Only their context shows whether they open or close.
# A model's layout is the hash of this sentence's features.
_SAMPLE = (
    "When WHO asked , Ann paid the well-known bills and left 3 Green Leaves "
    "to GROW VERY quickly in zxqvs before she did ."
).split()
_SAMPLE_TAGS = (
    "WRB NNP VBD , NNP VBD DT JJ NNS CC VBD CD JJ NNS TO VB RB RB IN NNS IN PRP VBD ."
).split()


class Tagger:
    """Gives Penn tags, and then the universal parts of speech and features that go with them.

    `file` is the model that the general trainer made. By default it is the shipped one.

    >>> shared_tagger().tag(["We", "saw", "a", "saw"])
    [('We', 'PRP'), ('saw', 'VBD'), ('a', 'DT'), ('saw', 'NN')]
    """

    model = None  # Only a tagger that a user trained has one.
    columns, main_column = ("pos", "tag", "features", "lemma"), "tag"
    tags_allowed = staticmethod(universal.tags_allowed)

    def __init__(self, analyzer: Analyzer, file: modelfile.ModelFile | None = None) -> None:
        self.analyzer, model = analyzer, _shipped_model() if file is None else _opened(file)
        with analyzer.file.checking():
            self.compiled = PennTagger(model, analyzer.file.arrays, analyzer.compiled)

    def __reduce__(self) -> tuple[Any, ...]:
        return shared_tagger, ()

    @property
    def annotations(self) -> list[universal.Annotation]:
        """Every combination of tag, part of speech and features that `annotate` can return."""
        return universal.table().annotations

    @property
    def labels(self) -> tuple[str, ...]:
        return tuple(sorted({annotation.tag for annotation in self.annotations}))

    def tag(self, words: list[str]) -> list[tuple[str, str]]:
        """Tags one sentence, and spells the tags as NLTK does."""
        tagged = self.compiled.tag(words, PENN)
        if not _STRAIGHT_QUOTES.isdisjoint(words):
            for i, tag in (quote_tags(words) | single_quote_tags(words)).items():
                tagged[i] = words[i], tag
        return tagged

    def annotate(
        self, rows: np.ndarray, store: Any, allowed: list[tuple[str, ...] | None] | None = None
    ) -> tuple[np.ndarray, np.ndarray]:
        """Returns each token's index in TAGS, and its index in `annotations`.

        `rows` has a Doc's ORTH, SENT_START and SPACY. `allowed` has each token's `tags_allowed`.
        """
        cursor = self.compiled.read_doc(rows, store)
        tags = self.compiled.tag_numbers(cursor, allowed)
        return tags, self._universal.annotate(cursor, tags)

    def annotate_words(
        self, words: list[str], starts: Iterable[int] = (), spaces: Sequence[bool] = ()
    ) -> np.ndarray:
        """Returns each word's index in `annotations`. By default a space follows every word."""
        cursor = self.compiled.read(words, starts, spaces or [True] * len(words))
        return self._universal.annotate(cursor, self.compiled.tag_numbers(cursor))

    @cached_property
    def _universal(self) -> UniversalTagger:
        return self.open_universal(find_model("universal", language="en"))

    def open_universal(self, file: modelfile.ModelFile) -> UniversalTagger:
        table = universal.table()
        with file.checking():
            file.check_layout(universal_layout(self.compiled))
            network = Network(file.arrays, file.meta["scale"])
            return UniversalTagger(network, table.choices, table.label_of, table.row_of)


def tagger_layout(model: Model) -> str:
    return modelfile.layout_hash(model.tagger.features(_SAMPLE).tolist())


def _opened(file: modelfile.ModelFile) -> Model:
    model = Model(file)
    file.check_layout(tagger_layout(model))
    return model


@cache
def _shipped_model() -> Model:
    return _opened(find_model(KIND, language="en"))


def universal_layout(tagger: PennTagger) -> str:
    """The features include the word clusters of `tagger`, so the two models only work as a pair."""
    cursor = tagger.read(_SAMPLE, spaces=[after.isalnum() for after in [*_SAMPLE[1:], ""]])
    features = universal_features(cursor, np.array([*map(TAGS.index, _SAMPLE_TAGS)], np.uint16))
    return modelfile.layout_hash(universal.table().labels, features.tolist())


@cache
def shared_tagger() -> Tagger:
    """The tagger of the shipped model."""
    return Tagger(shared_analyzer())

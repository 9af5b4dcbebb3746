"""The types that the public functions and methods return, in both fronts.

Import them from here for annotations and `isinstance`. Pickles name this module, so a type never
leaves it, and its fields keep their order.
"""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from .core.distance import display
from .core.distance.symbols import plain
from .core.edits import Edit, OffsetMap, original_span
from .core.stats.power_law import fit_power_law

__all__ = [
    "Alignment",
    "Analysis",
    "Change",
    "Chunk",
    "CorpusStats",
    "Correction",
    "Decision",
    "DistanceTable",
    "Doubt",
    "ErrorRate",
    "FiredRule",
    "Group",
    "HeapsLaw",
    "Match",
    "MergeStep",
    "Normalized",
    "Operation",
    "Suggestion",
]


# Words and sentences


class Chunk(NamedTuple):
    """Whole sentences: `text` is the source from `start` to `end`."""

    text: str
    start: int
    end: int


class Decision(tuple[str, str]):
    """The name of a rule, or "model", and the words on each side of the gap.

    `start` is where a sentence would begin, and `probability` is the chance that one does.
    """

    start: int
    probability: float


class Match(NamedTuple):
    """What the pattern called `label` found: `text` is the source from `start` to `end`."""

    label: str
    text: str
    start: int
    end: int


class MergeStep(NamedTuple):
    """A BPE merge: its `rank` among the merges, the `pair` it joins, and the `pieces` after it."""

    rank: int
    pair: tuple[str, str]
    pieces: list[str]


# Stems and lemmas


class FiredRule(NamedTuple):
    """A rule that applied: `m` is the measure of the stem it tested, `result` the word after."""

    step: str
    rule: str
    m: int
    result: str


class Analysis(tuple[str, ...]):
    """One reading of a word: the tuple of its morphemes, with attributes for the rest.

    Prefixes end in a hyphen and suffixes begin with one. An irregular form has no suffix: "mice"
    is ("mouse",) with the feature "plural".
    """

    lemma: str
    stem: str
    pos: str
    features: tuple[str, ...]

    @property
    def morphemes(self) -> tuple[str, ...]:
        return tuple(self)

    @property
    def affixes(self) -> tuple[str, ...]:
        at = self.index(self.stem)
        return self[:at] + self[at + 1 :]

    def __str__(self) -> str:
        return ", ".join([" + ".join(self), *self.features])

    def __repr__(self) -> str:
        return f"<Analysis {self.pos}: {self}>"


# Spelling


class Suggestion(NamedTuple):
    """A reading of a typed word. The last two fields are natural logarithms."""

    word: str
    probability: float
    channel: float
    language_model: float


class Correction(NamedTuple):
    """A change to `text[start:end]`, with the other readings that were weighed."""

    start: int
    end: int
    typed: str
    corrected: str
    confidence: float
    suggestions: tuple[str, ...]


class Doubt(NamedTuple):
    """A word, or two, with every reading of it: the likeliest first."""

    start: int
    end: int
    typed: str
    readings: list[Suggestion]
    is_word: bool


# Edit distance


class Operation(NamedTuple):
    """`kind` is "match", "substitute", "delete" or "insert".

    A deletion has no target item, and an insertion no source item: the index is where it falls.
    """

    kind: str
    source_index: int
    target_index: int
    source: Any
    target: Any
    cost: float


@dataclass(frozen=True)
class Alignment:
    """The spans are the parts that are aligned. `score` is the matches' reward less `cost`."""

    operations: list[Operation]
    cost: float
    score: float
    source_span: tuple[int, int]
    target_span: tuple[int, int]

    def __str__(self) -> str:
        return self.rows()

    def rows(self, width: int = 80) -> str:
        """The source over the target, with s, d and i under the edits, wrapped to a width."""
        columns = [(op.kind, op.source, op.target) for op in self.operations]
        return display.aligned_rows(columns, width)


class DistanceTable(Sequence[list[float]]):
    """`table[i][j]` is the distance from `source[:i]` to `target[:j]`. `path` is the backtrace."""

    def __init__(
        self,
        source: Sequence[Any],
        target: Sequence[Any],
        array: np.ndarray,
        path: list[tuple[int, int]],
    ) -> None:
        self.source, self.target, self.array, self.path = source, target, array, path

    def __len__(self) -> int:
        return len(self.array)

    def __getitem__(self, index: Any) -> Any:
        if isinstance(index, slice):
            return [self[i] for i in range(*index.indices(len(self)))]
        return [plain(value) for value in self.array[index].tolist()]

    def __str__(self) -> str:
        """Each cell of the backtrace has an arrow to the cell before it."""
        return display.table_text(self.source, self.target, self.array, self.path)

    def __repr__(self) -> str:
        rows, columns = self.array.shape
        is_small = max(rows, columns) <= display.MOST_SHOWN
        return str(self) if is_small else f"<table of {rows} x {columns}>"

    def _repr_html_(self) -> str:
        return display.table_html(self.source, self.target, self.array, self.path)


class ErrorRate(float):
    """The rate as a number, with the counts behind it."""

    hits: int
    substitutions: int
    deletions: int
    insertions: int


class Group(list[str]):
    """The distinct spellings of a name. The first, which is the commonest, is `canonical`."""

    @property
    def canonical(self) -> str:
        return self[0]


# Normalizing


class Change(NamedTuple):
    """`before` is the text as the step found it. `start` and `end` are offsets into the source."""

    step: str
    before: str
    after: str
    start: int
    end: int


@dataclass(frozen=True)
class Normalized:
    """The normalized `text`, and the `source` that it was made from."""

    text: str
    source: str
    # For each step that changed anything: its name, the text that it was given, and its edits.
    _steps: list[tuple[str, str, Sequence[Edit]]] = field(repr=False, compare=False)

    @cached_property
    def _maps(self) -> list[OffsetMap]:
        return [OffsetMap(edits) for _, _, edits in self._steps]

    def source_span(self, start: int, end: int) -> tuple[int, int]:
        """The part of the source that `text[start:end]` came from."""
        if not 0 <= start <= end <= len(self.text):
            raise ValueError(f"({start}, {end}) is not a span of a text of length {len(self.text)}")
        return original_span(self._maps, start, end)

    @cached_property
    def changes(self) -> list[Change]:
        """What each step changed, in the order of the steps."""
        return [
            Change(step, before[start:end], new, *original_span(self._maps[:depth], start, end))
            for depth, (step, before, edits) in enumerate(self._steps)
            for start, end, new in edits
        ]

    def __reduce__(self) -> tuple[Any, ...]:
        return Normalized, (self.text, self.source, self._steps)

    def __setstate__(self, state: dict[str, Any]) -> None:
        """Releases 0.1 and 0.2 pickled the attributes, with an OffsetMap for each step's edits."""
        steps = [(step, before, offsets.edits) for step, before, offsets in state["_layers"]]
        vars(self).update(text=state["text"], source=state["source"], _steps=steps)


# Statistics


class HeapsLaw(NamedTuple):
    """types = k * tokens ** beta"""

    k: float
    beta: float

    def predict(self, tokens: float) -> float:
        return self.k * tokens**self.beta


@dataclass
class CorpusStats:
    """`tokens` counts words, `types` distinct words, and `lemmas` distinct English lemmas."""

    texts: int = 0
    characters: int = 0
    sentences: int = 0
    tokens: int = 0
    lemmas: int | None = None
    counts: Counter[str] = field(default_factory=Counter, repr=False)
    growth: list[tuple[int, int]] = field(default_factory=list, repr=False)  # (tokens, types)

    @property
    def types(self) -> int:
        return len(self.counts)

    @property
    def heaps(self) -> HeapsLaw | None:
        """Fitted to the last two decades of growth: a text's first words are nearly all new."""
        points = [point for point in self.growth if 100 * point[0] >= self.tokens]
        return HeapsLaw(*fit_power_law(points)) if len(points) > 1 else None

    def frequencies(self, alphabetical: bool = False) -> list[tuple[str, int]]:
        by_letters = sorted(self.counts.items(), key=lambda item: (item[0].casefold(), item[0]))
        return by_letters if alphabetical else sorted(by_letters, key=lambda item: -item[1])

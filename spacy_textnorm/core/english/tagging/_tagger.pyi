from collections.abc import Callable, Iterable, Mapping, Sequence
from enum import IntEnum
from typing import Any

import numpy as np

from ...native._network import Network
from ...native._table import WordTable
from ..lemmas.expansions import Expansions

ACRONYM: str
ALWAYS_CAPITALIZED: int
PROFILE: np.dtype[np.void]
OTHER_SINGULAR: str
SURE: int
NEUTRAL_CUE: int
CUE_WORDS: int

class Case(IntEnum):
    UNCASED = ...
    SMALL = ...
    CAPITALIZED = ...
    CAPITALS = ...

class Origin(IntEnum):
    UNKNOWN = ...
    ENGLISH = ...
    FOREIGN = ...
    EITHER = ...

class Paradigms:
    def __init__(self, numbers: np.ndarray, paradigms: list[list[list[object]]]) -> None: ...

class UniversalTagger:
    def __init__(
        self,
        network: Network | None,
        choices: np.ndarray,
        label_of: np.ndarray,
        row_of: Callable[[str], int],
    ) -> None: ...
    def features(
        self, tagger: Tagger, strings: list[str], tags: bytes, spaces: bytes
    ) -> np.ndarray: ...

class Tagger:
    def __init__(
        self,
        network: Network | None,
        arrays: Mapping[str, np.ndarray],
        analyses: Callable[[str], dict[str, str]],
        paradigms: Paradigms | None = ...,
        keep_names: bool = ...,
        expansions: dict[str, Expansions] | None = ...,
        origins: WordTable | None = ...,
    ) -> None: ...
    def tag(self, strings: list[str], names: list[str] = ...) -> list[tuple[str, str]]: ...
    def lemmatize(
        self,
        strings: list[str],
        starts: Iterable[int] = ...,
        hints: Sequence[tuple[str, ...] | None] | None = ...,
    ) -> list[str]: ...
    def lemma_hashes(
        self, rows: np.ndarray, store: Any, tags: bytes | None = ...
    ) -> np.ndarray: ...
    def annotate(
        self,
        universal: UniversalTagger,
        rows: np.ndarray,
        store: Any,
        given: list[tuple[str, ...] | None] | None = ...,
    ) -> tuple[bytes, np.ndarray]: ...
    def features(self, strings: list[str]) -> np.ndarray: ...

def cue_key(plural: int, neighbour: int) -> int: ...

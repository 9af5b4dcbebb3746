from collections.abc import Callable, Iterable, Mapping, Sequence
from enum import IntEnum
from typing import Any

import numpy as np

from ..native._network import Network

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

class Paradigms:
    def __init__(self, numbers: np.ndarray, paradigms: list[list[list[object]]]) -> None: ...

class Tagger:
    def __init__(
        self,
        network: Network | None,
        arrays: Mapping[str, np.ndarray],
        analyses: Callable[[str], dict[str, str]],
        paradigms: Paradigms | None = ...,
    ) -> None: ...
    def tag(self, strings: list[str], names: list[str] = ...) -> list[tuple[str, str]]: ...
    def lemmatize(
        self,
        strings: list[str],
        starts: Iterable[int] = ...,
        hints: Sequence[tuple[str, ...] | None] | None = ...,
    ) -> list[str]: ...
    def lemma_hashes(self, rows: np.ndarray, store: Any) -> np.ndarray: ...
    def features(self, strings: list[str]) -> np.ndarray: ...

def cue_key(plural: int, neighbour: int) -> int: ...

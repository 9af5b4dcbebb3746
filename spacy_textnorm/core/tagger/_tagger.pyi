from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np

from ..native._network import Network
from ..recurrent._network import RecurrentNetwork
from ._sentences import SentenceCursor

TagSets = Sequence[tuple[Any, ...] | None]

class SecondStage:
    deciding: int
    margin: float
    window_weight: float
    def __init__(
        self, network: RecurrentNetwork, deciding: int, margin: float, window_weight: float
    ) -> None: ...

class Tagger:
    labels: list[str]
    def __init__(
        self,
        network: Network | None,
        labels: Iterable[str],
        *,
        second_stage: SecondStage | None = ...,
    ) -> None: ...
    def read(
        self, strings: list[str], starts: Iterable[int] = ..., spaces: Sequence[bool] = ...
    ) -> SentenceCursor: ...
    def read_doc(self, rows: np.ndarray, store: Any) -> SentenceCursor: ...
    def tag(self, strings: list[str], names: list[str] = ...) -> list[tuple[str, str]]: ...
    def tag_numbers(self, cursor: SentenceCursor, allowed: TagSets | None = ...) -> np.ndarray: ...
    def features(self, strings: list[str], guesses: np.ndarray | None = ...) -> np.ndarray: ...
    def own_features(self, strings: list[str]) -> np.ndarray: ...
    def are_sure(self, strings: list[str]) -> list[bool]: ...
    def logits(self, strings: list[str]) -> np.ndarray: ...

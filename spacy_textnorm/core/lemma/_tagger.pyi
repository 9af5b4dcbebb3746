from collections.abc import Callable, Iterable
from typing import Any

import numpy as np

from .._network import Network
from .._table import WordTable

class Tagger:
    def __init__(
        self,
        network: Network | None,
        profiles: WordTable,
        settled: WordTable,
        readings: Callable[[str], dict[str, str]],
        tags: list[str],
    ) -> None: ...
    def lemmatize(self, strings: list[str], starts: Iterable[int] = ...) -> list[str]: ...
    def lemma_hashes(self, rows: np.ndarray, store: Any, stamp: int) -> np.ndarray: ...
    def features(self, strings: list[str]) -> list[list[int]]: ...

from typing import Any

import numpy as np

from .._network import Network
from .._table import WordTable

CELLS: int
RULES: list[tuple[str, str, dict[str, Any], bool]]

class Splitter:
    def __init__(
        self,
        table: WordTable,
        words: WordTable,
        network: Network | None,
        gate: np.ndarray,
        *,
        newline: str,
        punctuation_only: bool,
        ordinals: bool,
        semicolon_asks: bool,
        threshold: float,
    ) -> None: ...
    def sentences(self, string: str) -> list[str]: ...
    def spans(self, string: str) -> list[tuple[int, int]]: ...
    def decisions(self, string: str) -> list[tuple[int, float, int]]: ...
    def examples(self, string: str, gold: set[int]) -> list[tuple[int, int, list[int]]]: ...

def is_stop(mark: str) -> bool: ...

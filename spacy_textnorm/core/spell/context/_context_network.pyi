from collections.abc import Iterable, Mapping

import numpy as np

from ._tokenized_text import Reading
from .scorer import Scales

NETWORK_UNITS: int
NETWORK_REACH: int
CLASS_ROWS: int
TOPIC_UNITS: int
FIRST_TOPIC_ROW: int

def class_row(word: str) -> int: ...

class FitNetwork:
    def __init__(
        self, arrays: Mapping[str, np.ndarray], scale: float, topic_scale: float
    ) -> None: ...
    def fits(
        self, reading: Reading, first: int, last: int, words: Iterable[str]
    ) -> list[tuple[float, float]]: ...
    def misfits(self, reading: Reading, trust: Scales, margin: float) -> list[int]: ...

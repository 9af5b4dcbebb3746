from collections.abc import Iterable, Mapping

import numpy as np

from ._tokenized_text import TokenizedText
from .scorer import FeatureWeights

NETWORK_UNITS: int
NETWORK_REACH: int
CLASS_ROWS: int
TOPIC_DIMENSIONS: int
FIRST_TOPIC_ROW: int

def class_row(word: str) -> int: ...

class ContextNetwork:
    def __init__(
        self, arrays: Mapping[str, np.ndarray], scale: float, topic_scale: float
    ) -> None: ...
    def scores(
        self, tokens: TokenizedText, first: int, last: int, words: Iterable[str]
    ) -> list[tuple[float, float]]: ...
    def context_rows(self, tokens: TokenizedText, i: int) -> list[int]: ...
    def real_word_suspects(
        self, tokens: TokenizedText, trust: FeatureWeights, margin: float
    ) -> list[int]: ...

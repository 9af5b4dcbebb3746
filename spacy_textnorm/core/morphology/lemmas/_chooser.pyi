from collections.abc import Callable

import numpy as np

from ...native._network import Network
from ...tagger._sentences import SentenceCursor
from ..words._vocabulary import Vocabulary

class LemmaChooser:
    def __init__(
        self,
        vocabulary: Vocabulary,
        network: Network | None,
        penalty: float = ...,
        override: Callable[[str, int], str | None] | None = ...,
    ) -> None: ...
    def choose(self, cursor: SentenceCursor, tags: np.ndarray) -> bytearray: ...
    def is_listed(self, word: str, annotation: int) -> bool: ...
    def candidates(
        self, cursor: SentenceCursor, tags: np.ndarray
    ) -> list[tuple[int, str, float, list[int]]]: ...

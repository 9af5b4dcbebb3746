from collections.abc import Callable

import numpy as np

from ...native._network import Network
from ...tagger._sentences import SentenceCursor

class UniversalTagger:
    def __init__(
        self,
        network: Network,
        choices: np.ndarray,
        label_of: np.ndarray,
        row_of: Callable[[str], int],
    ) -> None: ...
    def annotate(self, cursor: SentenceCursor, tags: np.ndarray) -> np.ndarray: ...

def universal_features(cursor: SentenceCursor, tags: np.ndarray) -> np.ndarray: ...

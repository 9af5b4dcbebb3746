from typing import Any

import numpy as np

from ..tagger._sentences import SentenceCursor

def lemma_strings(cursor: SentenceCursor, chosen: bytearray) -> list[str]: ...
def lemma_column(cursor: SentenceCursor, chosen: bytearray, store: Any) -> np.ndarray: ...

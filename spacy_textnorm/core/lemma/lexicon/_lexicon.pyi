from collections.abc import Mapping
from typing import Any

import numpy as np

TAG_FIELDS: int
ENTRY: np.dtype

class Lexicon:
    parts_of_speech: list[str]
    def __init__(self, meta: Mapping[str, Any], arrays: Mapping[str, np.ndarray]) -> None: ...
    def analyses(self, word: str) -> list[tuple[str, str, int]]: ...

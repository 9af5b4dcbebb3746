from typing import Any, TypeVar

import numpy as np

from ..native._cache import WordCache
from ._scanner import Tokens

_V = TypeVar("_V")

def doc_words(
    tokens: Tokens, cache: WordCache[_V]
) -> tuple[list[_V], list[bool], list[tuple[int, str]]]: ...
def strings_of(orths: np.ndarray, store: Any) -> list[str]: ...
def joined(rows: np.ndarray, store: Any) -> str: ...
def mark_starts(column: np.ndarray, spans: list[tuple[int, int]]) -> None: ...

from collections.abc import Callable
from typing import Any, TypeVar

import numpy as np

from .._table import WordCache
from ._scanner import Tokens

_V = TypeVar("_V")

def doc_words(
    tokens: Tokens, cache: WordCache[_V]
) -> tuple[list[_V], list[bool], list[tuple[int, str]]]: ...
def strings_of(orths: np.ndarray, store: Any) -> list[str]: ...
def text_of(rows: np.ndarray, store: Any) -> tuple[str, np.ndarray]: ...
def start_column(offsets: np.ndarray, spans: list[tuple[int, int]]) -> np.ndarray: ...
def sentence_starts(column: np.ndarray) -> list[int]: ...
def lemma_column(
    orths: np.ndarray, words: list[str], lemmas: list[str], add: Callable[[str], int]
) -> np.ndarray: ...

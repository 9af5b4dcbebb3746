from collections.abc import Container
from typing import Any

import numpy as np

from ...native._network import Network
from ...native._table import WordTable
from ...prose.blocks._blocks import Newline

GATE_SIZE: int
GATE_BACK_OFF: tuple[int, ...]
MAX_TAGS: int
RULES: list[tuple[str, str, dict[str, Any], bool]]
DOUBTFUL_RULES: dict[str, bool]
RULE_ODDS: float
UNMARKED_RULE: str

class Bookmark:
    def forget(self) -> int: ...

class Splitter:
    def __init__(
        self,
        table: WordTable,
        words: WordTable,
        openers: WordTable,
        network: Network | None,
        gate: np.ndarray,
        *,
        lines: Newline,
        punctuation_only: bool,
        ordinals: bool,
        roman_ordinals: bool,
        semicolon_asks: bool,
        letter_apostrophe: bool,
        greek_symbols: bool,
        threshold: float,
        deferring: Container[str],
        stops: str,
        is_built_in: bool,
    ) -> None: ...
    def sentences(self, string: str) -> list[str]: ...
    def spans(self, string: str) -> list[tuple[int, int]]: ...
    def decisions(self, string: str) -> list[tuple[int, float, int]]: ...
    def settled(self, string: str, bookmark: Bookmark, is_last: bool) -> list[str]: ...
    def examples(self, string: str, gold: set[int]) -> list[tuple[int, int, list[int], int]]: ...

def is_final_mark(mark: str) -> bool: ...
def ends_with_stop(sentence: str) -> bool: ...
def pack_statistics(
    *,
    tag: int,
    opening: int,
    closing: int,
    capitals: int,
    in_dictionary: bool,
    spelled_out: bool,
    often_abbreviated: bool,
) -> int: ...
def often_opens_sentences(statistics: int) -> bool: ...

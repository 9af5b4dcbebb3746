from collections.abc import Sequence

import numpy as np

LONGEST_WORD: int
RULE_WINDOW: int
RULE_WIDTH: int

class LexiconTrie:
    def __init__(self, words: str, costs: np.ndarray, backward: np.ndarray) -> None: ...
    def __len__(self) -> int: ...
    def __getitem__(self, number: int) -> str: ...

class Channel:
    def __init__(self, windows: np.ndarray, rules: np.ndarray, unseen: Sequence[int]) -> None: ...

class Search:
    def __init__(self, channel: Channel, word: str) -> None: ...
    def run(
        self, lexicon: LexiconTrie, at_most: float, within: float, most_edited: float
    ) -> list[tuple[str, float]]: ...

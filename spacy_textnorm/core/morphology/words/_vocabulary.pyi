from collections.abc import Mapping

import numpy as np

from ...lemma.lexicon._lexicon import Lexicon
from ...lemma.rules._casing import Casing
from ...lemma.rules._edits import EditRule
from .inventory import Inventory

LONGEST_WORD: int

class Vocabulary:
    casing: Casing
    def __init__(
        self,
        inventory: Inventory,
        casing: Casing,
        lemma_strings: list[str],
        rules: list[EditRule],
        arrays: Mapping[str, np.ndarray],
        lexicon: Lexicon | None,
    ) -> None: ...
    def annotations_of(self, word: str) -> list[int]: ...
    def parts_of_speech_of(self, word: str) -> set[str]: ...

def form_label(annotation: int, case: int) -> int: ...

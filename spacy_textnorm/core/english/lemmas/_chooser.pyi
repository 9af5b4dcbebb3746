from enum import IntEnum

import numpy as np

from ...native._table import WordTable
from ...tagger._sentences import SentenceCursor
from ...tagger._tagger import TagSets
from ..tagging._tagger import PennTagger
from .expansions import Expansions

NEUTRAL_CUE: int
CUE_WORDS: int

class Origin(IntEnum):
    UNKNOWN = ...
    ENGLISH = ...
    FOREIGN = ...
    EITHER = ...

class LemmaChooser:
    def __init__(
        self, tagger: PennTagger, cues: np.ndarray, forms: dict[str, Expansions], origins: WordTable
    ) -> None: ...
    def choose(
        self, cursor: SentenceCursor, hints: TagSets | None = ..., tags: np.ndarray | None = ...
    ) -> bytearray: ...

def cue_key(plural: int, neighbour: int) -> int: ...

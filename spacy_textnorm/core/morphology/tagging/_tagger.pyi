import numpy as np

from ...native._network import Network
from ...tagger._sentences import SentenceCursor
from ...tagger._tagger import SecondStage, Tagger
from ..words._vocabulary import Vocabulary
from ..words.inventory import Inventory

class TreebankTagger(Tagger):
    vocabulary: Vocabulary
    def __init__(
        self,
        network: Network | None,
        inventory: Inventory,
        vocabulary: Vocabulary,
        unknown_share: float = ...,
        second_stage: SecondStage | None = ...,
    ) -> None: ...
    def tag_with_hints(
        self, cursor: SentenceCursor, hints: list[tuple[int, ...] | None], bonus: float
    ) -> np.ndarray: ...

from collections.abc import Mapping

import numpy as np

from ...native._network import Network
from ...tagger._tagger import Tagger
from ..words._analyses import Analyses

class PennTagger(Tagger):
    def __init__(
        self, network: Network | None, arrays: Mapping[str, np.ndarray], analyses: Analyses
    ) -> None: ...

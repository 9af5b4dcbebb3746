from collections.abc import Mapping

import numpy as np

from ...morphology.model import Model
from ...morphology.tagging._tagger import TreebankTagger
from ..words._analyses import Analyses

class PennTagger(TreebankTagger):
    def __init__(
        self, model: Model, arrays: Mapping[str, np.ndarray], analyses: Analyses
    ) -> None: ...

from collections.abc import Mapping

import numpy as np

SUM_UNIT: float
LEVEL_UNIT: float
WEIGHT_UNIT: float
LARGEST_WEIGHT: int
LARGEST_SCALE: int
LONGEST_READING: int

class RecurrentNetwork:
    classes: int
    def __init__(self, arrays: Mapping[str, np.ndarray]) -> None: ...

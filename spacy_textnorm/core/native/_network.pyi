from collections.abc import Mapping

import numpy as np

USES_AVX2: bool
PADDING_FEATURE: int

class Network:
    classes: int
    def __init__(self, arrays: Mapping[str, np.ndarray], scale: float) -> None: ...

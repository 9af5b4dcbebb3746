from collections.abc import Mapping

import numpy as np

class CountTable:
    def __init__(
        self, arrays: Mapping[str, np.ndarray], name: str, labels: int, values: int
    ) -> None: ...

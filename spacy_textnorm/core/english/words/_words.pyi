import numpy as np

PROFILE: np.dtype[np.void]
ALWAYS_CAPITALIZED: int

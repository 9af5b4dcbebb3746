import numpy as np

class SentenceCursor:
    def set_guesses(self, guesses: np.ndarray) -> None: ...

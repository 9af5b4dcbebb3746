import numpy as np

MINOR_HEAD_WEIGHT: float

class Descent:
    def __init__(
        self, embeddings: np.ndarray, output: np.ndarray, heads: np.ndarray, rows: np.ndarray
    ) -> None: ...
    def predict(self) -> np.ndarray: ...
    def epoch(
        self,
        embedding_squares: np.ndarray,
        output_squares: np.ndarray,
        labels: np.ndarray,
        order: np.ndarray,
        rate: float,
        dropout: float,
        unit_dropout: float,
        seed: int,
    ) -> None: ...

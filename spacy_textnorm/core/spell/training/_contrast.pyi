import numpy as np

def epoch(
    neighbours: np.ndarray,
    neighbour_squares: np.ndarray,
    hidden_bias: np.ndarray,
    candidates: np.ndarray,
    candidate_squares: np.ndarray,
    candidate_bias: np.ndarray,
    context: np.ndarray,
    words: np.ndarray,
    places: np.ndarray,
    confusable_starts: np.ndarray,
    confusables: np.ndarray,
    exposure: np.ndarray,
    first_rate: float,
    last_rate: float,
    seed: int,
) -> None: ...
def topic_epoch(
    topics: np.ndarray,
    squares: np.ndarray,
    words: np.ndarray,
    first_rate: float,
    last_rate: float,
    seed: int,
) -> None: ...

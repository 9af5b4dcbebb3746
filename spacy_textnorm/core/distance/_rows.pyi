import numpy as np

BLOCK_CELLS: int

class EditTable:
    def __init__(
        self,
        a: np.ndarray,
        b: np.ndarray,
        deletions: np.ndarray,
        insertions: np.ndarray,
        substitutions: np.ndarray,
        rows: np.ndarray,
        columns: np.ndarray,
        *,
        match: float,
        mode: str,
        prefer_gaps: bool,
    ) -> None: ...
    def cells(self) -> np.ndarray: ...
    def end(self) -> tuple[int, int]: ...
    def path(self) -> list[tuple[int, int]]: ...

import numpy as np

class Paradigms:
    def __init__(self, numbers: np.ndarray, paradigms: list[list[list[object]]]) -> None: ...

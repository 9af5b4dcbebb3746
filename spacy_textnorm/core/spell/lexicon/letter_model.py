"""An n-gram model of letters, which measures how much a string looks like an English word."""

from collections.abc import Iterable

import numpy as np

from ...learn.smoothing import interpolate

_SYMBOLS = 28  # a word's edge, the 26 letters of the English alphabet, and any other character
_ORDER, _OLD_ORDER = 3, 4  # The English model that release 0.2 saved has 4-grams.
_NUMBERS = bytes(c - 96 if chr(c).isascii() and chr(c).islower() else 27 for c in range(256))
_DISCOUNT = 0.8


class LetterModel:
    def __init__(self, tenths: np.ndarray) -> None:
        if tenths.shape not in [(_SYMBOLS**order,) for order in (_ORDER, _OLD_ORDER)]:
            raise ValueError("the letter model has the wrong size")
        self._tenths = tenths.data

    def costs(self, form: str) -> tuple[float, float]:
        """Returns the total cost of a form's letters and its end, and the highest single cost."""
        tenths = list(map(self._tenths.__getitem__, _runs(form, len(self._tenths))))
        return sum(tenths) / 10, max(tenths) / 10


def _runs(form: str, size: int) -> list[int]:
    """Encodes each letter with the few before it, as one number that is less than `size`."""
    run = 0
    symbols = form.encode("ascii", "replace").translate(_NUMBERS) + b"\0"
    return [run := (run * _SYMBOLS + symbol) % size for symbol in symbols]


def learn_letters(forms: Iterable[str]) -> np.ndarray:
    """Returns the array that LetterModel reads. Each word is counted once."""
    runs = np.fromiter((run for form in forms for run in _runs(form, _SYMBOLS**_ORDER)), np.int64)
    probabilities = np.array([1 / _SYMBOLS])
    for order in range(1, _ORDER + 1):
        size = _SYMBOLS**order
        counts, histories = np.bincount(runs % size, minlength=size), np.arange(size) // _SYMBOLS
        totals, lower = np.bincount(histories, counts).clip(1), np.resize(probabilities, size)
        probabilities, _ = interpolate((counts - _DISCOUNT).clip(0), histories, totals, lower)
    return np.round(-10 * np.log(probabilities)).clip(0, 255).astype(np.uint8)

"""How much a string looks like an English word: a 4-gram model of letters."""

from collections.abc import Iterable, Iterator

import numpy as np

_SYMBOLS = 28  # a word's edge, a to z, and anything else
_ORDER = 4
_NUMBERS = bytes(c - 96 if chr(c).isascii() and chr(c).islower() else 27 for c in range(256))
_DISCOUNT = 0.8


class LetterModel:
    def __init__(self, tenths: np.ndarray) -> None:
        if tenths.shape != (_SYMBOLS**_ORDER,):
            raise ValueError("the letter model has the wrong size")
        self._tenths = tenths.data

    def cost(self, form: str) -> float:
        """The cost of its letters, and of its ending there."""
        return sum(map(self._tenths.__getitem__, _runs(form))) / 10


def _runs(form: str) -> Iterator[int]:
    """Each letter with the three before it, as one number."""
    run = 0
    for symbol in form.encode("ascii", "replace").translate(_NUMBERS) + b"\0":
        run = run % _SYMBOLS ** (_ORDER - 1) * _SYMBOLS + symbol
        yield run


def learn_letters(forms: Iterable[str]) -> np.ndarray:
    """The array that LetterModel reads: absolute discounting, with each word counted once."""
    runs = np.fromiter((run for form in forms for run in _runs(form)), np.int64)
    probabilities = np.full((1, _SYMBOLS), 1 / _SYMBOLS)
    for order in range(1, _ORDER + 1):
        size = _SYMBOLS**order
        counts = np.bincount(runs % size, minlength=size).reshape(-1, _SYMBOLS)
        own = np.maximum(counts - _DISCOUNT, 0) / np.maximum(counts.sum(1, keepdims=True), 1)
        shorter = np.tile(probabilities, (len(counts) // len(probabilities), 1))
        probabilities = own + (1 - own.sum(1, keepdims=True)) * shorter
    return np.round(-10 * np.log(probabilities)).clip(0, 255).astype(np.uint8).ravel()

"""What the speller tells its callers."""

from typing import NamedTuple


class Suggestion(NamedTuple):
    """A reading of a typed word. The last two fields are natural logarithms."""

    word: str
    probability: float
    channel: float
    language_model: float


class Correction(NamedTuple):
    """A change to `text[start:end]`, with the other readings that were weighed."""

    start: int
    end: int
    typed: str
    corrected: str
    confidence: float
    suggestions: tuple[str, ...]


class Doubt(NamedTuple):
    """A word, or two, with every reading of it: the likeliest first."""

    start: int
    end: int
    typed: str
    readings: list[Suggestion]
    is_word: bool

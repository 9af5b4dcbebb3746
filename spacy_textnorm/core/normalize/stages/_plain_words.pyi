import re
from collections.abc import Callable
from typing import TypeVar

from .kinds import WordStep

_V = TypeVar("_V")

class PlainWords:
    def __init__(self, exceptions: set[str], guard: re.Pattern[str] | None) -> None: ...
    def after(self, step: WordStep) -> PlainWords: ...
    def result_or(
        self, make: Callable[[int, int, str], _V], rule: int, role: int, token: str
    ) -> _V | str: ...
    def result(self, text: str, role: int) -> str | None: ...

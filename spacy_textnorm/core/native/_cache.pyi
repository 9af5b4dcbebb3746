from collections.abc import Callable
from typing import Generic, TypeVar

_V = TypeVar("_V")

class WordCache(Generic[_V]):
    def __init__(self, make: Callable[[str], _V], limit: int = ...) -> None: ...

from collections.abc import Callable, Collection
from typing import Generic, TypeVar

from ....edits import Edit
from ....native._table import WordTable
from ....tokens._scanner import Tokens

MAX_WORDS: int
_V = TypeVar("_V")
_Edits = tuple[Edit, ...]

class TokenCache(Generic[_V]):
    def __init__(
        self,
        make: Callable[[int, int, str], _V | None],
        cues: WordTable | None,
        rules: Collection[int] | None = None,
        max_words: int = ...,
    ) -> None: ...
    def rewritten(
        self: TokenCache[_Edits], tokens: Tokens, first_role: int | None = None
    ) -> str: ...
    def edits(self: TokenCache[_Edits], tokens: Tokens) -> list[Edit]: ...
    def changes(self, tokens: Tokens) -> list[tuple[int, int, _V]]: ...

from collections.abc import Callable

from ....native._table import WordTable
from ....tokens._scanner import Tokens

class Outcome:
    def __init__(self, result: str, terms: list[str], traits: int) -> None: ...

class RawTokens:
    def __init__(
        self, make: Callable[[int, str], Outcome | str], cues: WordTable | None, dropped: str
    ) -> None: ...
    def rewritten(self, tokens: Tokens, in_turn: Callable[[str], str]) -> str | None: ...
    def terms(
        self, tokens: Tokens, in_turn: Callable[[str], str], tokenize: Callable[[str], list[str]]
    ) -> list[str] | None: ...

from collections.abc import Callable

from ....native._table import WordTable
from ....tokens._scanner import Tokens

class Outcome:
    def __init__(self, result: str, terms: list[str], traits: int) -> None: ...

class RawTokens:
    def __init__(
        self,
        make: Callable[[int, str], Outcome | str],
        make_window: Callable[[bool, bool, str], Outcome | None],
        cues: WordTable | None,
        dropped: str,
    ) -> None: ...
    def rewritten(self, tokens: Tokens) -> str | None: ...
    def terms(self, tokens: Tokens) -> list[str] | None: ...

from collections.abc import Callable

from ....native._table import WordTable
from ....tokens._scanner import Tokens
from ._raw_tokens import Outcome

ZERO_WIDTH_SPACE: str

class Pass:
    def __init__(
        self,
        rewrite: Callable[..., str],
        scan: Callable[[str], Tokens] | None,
        cues: WordTable | None,
        is_early: bool,
        is_given_role: bool,
    ) -> None: ...

class InTurn:
    def __init__(
        self,
        passes: list[Pass],
        scan_result: Callable[[str], Tokens],
        may_read_neighbours: Callable[[str], bool],
    ) -> None: ...
    def result(self, text: str) -> str: ...
    def outcome(self, role: int, raw_token: str) -> Outcome: ...

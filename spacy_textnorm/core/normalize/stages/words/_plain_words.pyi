import re
from collections.abc import Callable

from ....edits import Edit
from ..kinds import WordStep
from ._raw_tokens import Outcome

_Edits = tuple[Edit, ...] | None

class PlainWords:
    def __init__(
        self,
        exceptions: set[str],
        sensitive: set[str],
        guard: re.Pattern[str] | None,
        takes_digits: bool,
    ) -> None: ...
    def after(
        self, step: WordStep, is_early: bool = False, is_given_role: bool = True
    ) -> PlainWords: ...
    def edits_or(
        self, make: Callable[[int, int, str], _Edits], rule: int, role: int, token: str
    ) -> _Edits: ...
    def outcome_or(
        self,
        make: Callable[[int, str], Outcome],
        before: dict[str, str],
        after: dict[str, str],
        role: int,
        raw_token: str,
    ) -> Outcome | str: ...

from typing import Any

class EditRule:
    def __init__(
        self,
        old_prefix: str,
        new_prefix: str,
        old_suffix: str,
        new_suffix: str,
        mark: str = ...,
        removes_mark: bool = ...,
        mark_place: int = ...,
    ) -> None: ...
    def apply(self, word: str) -> str | None: ...

def rule_between(word: str, lemma: str) -> tuple[Any, ...]: ...

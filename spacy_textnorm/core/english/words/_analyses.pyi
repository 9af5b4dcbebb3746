from collections.abc import Callable

from ...lemma._paradigms import Paradigms

ACRONYM: str

class Analyses:
    def __init__(
        self,
        analyse: Callable[[str], dict[str, str]],
        paradigms: Paradigms | None = ...,
        keep_names: bool = ...,
    ) -> None: ...

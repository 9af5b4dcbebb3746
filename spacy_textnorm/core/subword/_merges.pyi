from collections.abc import Sequence

class PairCounts:
    def __init__(
        self, words: list[Sequence[str]], ids: dict[str, int], counts: Sequence[int]
    ) -> None: ...
    def best(self) -> tuple[int, int, int] | None: ...
    def merge(self, number: int, symbol: int) -> None: ...

def apply_merges(
    symbols: list[int],
    merges: dict[tuple[int, int], tuple[int, int]],
    trace: list[tuple[int, list[int]]] | None = ...,
) -> list[tuple[int, int]]: ...

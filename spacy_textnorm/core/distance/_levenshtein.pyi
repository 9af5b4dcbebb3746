from collections.abc import Hashable, Iterable

def edit_distance(
    s1: Iterable[Hashable],
    s2: Iterable[Hashable],
    substitution_cost: float = 1,
    transpositions: bool = False,
    *,
    cutoff: float | None = None,
) -> float: ...

"""Evaluates costs that are constants, tables or functions, once for each distinct item."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..defaults import ALIGNMENT_MODES
from ..options import choice
from ._rows import EditTable
from .symbols import Items, checked_cost, encode

Cost = float | Mapping[Any, float] | Callable[..., float]
_MAX_PAIRS = 10_000_000


@dataclass(frozen=True)
class Costs:
    substitution_cost: Cost = 1
    insertion_cost: Cost = 1
    deletion_cost: Cost = 1

    def __post_init__(self) -> None:
        for name, cost in vars(self).items():
            if not callable(cost):
                for value in cost.values() if isinstance(cost, Mapping) else [cost]:
                    checked_cost(name, value)

    def cost_of(self, name: str, *items: Any) -> float:
        """Returns one cost. A table's keys are items or pairs of items, and the default is 1."""
        cost = getattr(self, name)
        if callable(cost):
            return checked_cost(f"{name} for {items!r}", cost(*items))
        if isinstance(cost, Mapping):
            return cost.get(items if len(items) > 1 else items[0], 1)
        return cost

    def table(
        self,
        source: Items,
        target: Items,
        mode: str = "global",
        match_reward: float = 1,
        prefer_gaps: bool = False,
    ) -> EditTable:
        choice("mode", mode, ALIGNMENT_MODES)
        if math.isinf(checked_cost("match_reward", match_reward)):
            raise ValueError("match_reward must be finite")
        a, b, items = encode(source, target)
        (in_a, rows), (in_b, columns) = (np.unique(x, return_inverse=True) for x in (a, b))
        deletions = np.array([self.cost_of("deletion_cost", items[i]) for i in in_a], float)[rows]
        insertions = np.array([self.cost_of("insertion_cost", items[i]) for i in in_b], float)[
            columns
        ]
        if callable(self.substitution_cost) or isinstance(self.substitution_cost, Mapping):
            matrix = self._matrix([items[i] for i in in_a], [items[i] for i in in_b])
        else:
            matrix, rows, columns = np.full((1, 1), self.substitution_cost, float), a * 0, b * 0
        indices = rows.astype(np.uint32), columns.astype(np.uint32)
        match = 0 if mode == "global" else -match_reward
        options: dict[str, Any] = {"match": match, "mode": mode, "prefer_gaps": prefer_gaps}
        return EditTable(a, b, deletions, insertions, matrix, *indices, **options)

    def _matrix(self, sources: list[Any], targets: list[Any]) -> np.ndarray:
        if len(sources) * len(targets) > _MAX_PAIRS:
            raise ValueError(
                f"a table of substitution costs for {len(sources):,} by {len(targets):,} distinct "
                f"items is too large (the limit is {_MAX_PAIRS:,} pairs): use a constant cost"
            )
        matrix = np.zeros((len(sources), len(targets) + 1))
        for row, x in zip(matrix, sources):
            row[:-1] = [0 if x == y else self.cost_of("substitution_cost", x, y) for y in targets]
        return matrix

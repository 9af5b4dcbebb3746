"""The whole table of distances between prefixes, for reading and teaching."""

from collections.abc import Hashable, Iterable, Sequence
from html import escape
from itertools import pairwise
from typing import Any

import numpy as np

from .costs import Cost, Costs
from .display import padded, shown, width_of
from .symbols import Items, as_sequence, plain

MOST_CELLS = 10_000_000
_MOST_SHOWN = 100  # rows and columns in a notebook
_ARROWS = {(1, 1): "↖", (1, 0): "↑", (0, 1): "←"}


class DistanceTable(Sequence[list[float]]):
    """`table[i][j]` is the distance from `source[:i]` to `target[:j]`. `path` is the backtrace."""

    def __init__(
        self, source: Items, target: Items, array: np.ndarray, path: list[tuple[int, int]]
    ) -> None:
        self.source, self.target, self.array, self.path = source, target, array, path

    def __len__(self) -> int:
        return len(self.array)

    def __getitem__(self, index: Any) -> Any:
        if isinstance(index, slice):
            return [self[i] for i in range(*index.indices(len(self)))]
        return [plain(value) for value in self.array[index].tolist()]

    def _cells(self, most: int) -> list[list[str]]:
        arrows = {(i, j): _ARROWS[i - a, j - b] for (a, b), (i, j) in pairwise(self.path)}
        labels = ["#", *map(shown, self.source[: most - 1])]
        rows = [["", "#", *map(shown, self.target[: most - 1])]]
        for i, (label, values) in enumerate(zip(labels, self.array[:, :most])):
            rows.append([label, *(f"{arrows.get((i, j), '')}{v:g}" for j, v in enumerate(values))])
        return rows

    def __str__(self) -> str:
        """Each cell of the backtrace has an arrow to the cell before it."""
        rows = self._cells(MOST_CELLS)
        widths = [max(map(width_of, column)) for column in zip(*rows)]
        lines = (" ".join(padded(c, w, right=True) for c, w in zip(row, widths)) for row in rows)
        return "\n".join(lines)

    def __repr__(self) -> str:
        rows, columns = self.array.shape
        return str(self) if max(rows, columns) <= _MOST_SHOWN else f"<table of {rows} x {columns}>"

    def _repr_html_(self) -> str:
        path = set(self.path)
        lines = []
        for i, row in enumerate(self._cells(_MOST_SHOWN), -1):
            line = ""
            for j, cell in enumerate(row, -1):
                tag = "th" if min(i, j) < 0 else "td"
                style = ' style="font-weight:bold;background:#ffc10755"' * ((i, j) in path)
                line += f"<{tag}{style}>{escape(cell)}</{tag}>"
            lines.append(f"<tr>{line}</tr>")
        is_cut = max(self.array.shape) > _MOST_SHOWN
        caption = f"<caption>The first {_MOST_SHOWN} rows and columns</caption>" * is_cut
        return f'<table style="text-align:right">{caption}{"".join(lines)}</table>'


def distance_table(
    source: Iterable[Hashable],
    target: Iterable[Hashable],
    substitution_cost: Cost = 1,
    *,
    insertion_cost: Cost = 1,
    deletion_cost: Cost = 1,
) -> DistanceTable:
    """The table of the global alignment. Print it, or let a notebook display it.

    >>> print(distance_table("at", "cat"))
      #  c  a  t
    # 0 ←1  2  3
    a 1  1 ↖1  2
    t 2  2  2 ↖1
    """
    a, b = as_sequence(source, "source"), as_sequence(target, "target")
    if (len(a) + 1) * (len(b) + 1) > MOST_CELLS:
        raise ValueError(
            f"a table of {len(a) + 1:,} by {len(b) + 1:,} cells is too large to hold (the limit is "
            f"{MOST_CELLS:,}): align and edit_distance need no table"
        )
    grid = Costs(substitution_cost, insertion_cost, deletion_cost).grid(a, b)
    return DistanceTable(a, b, grid.table(), grid.path())

"""Counts events into the arrays of a `CountTable`, with any one fold of the data left out.

A network that reads such counts must be trained on counts that lack the sentence in hand, or it
would never meet an unknown word. This is called jackknifing.
"""

from collections.abc import Iterable
from itertools import chain

import numpy as np

from ..native._table import WordTable

EVERY_FOLD = 255  # the fold of an event that is never left out
Event = tuple[int, int, int, int]  # a key's hash, a label, a value, and the event's fold
_TABLE_LOAD = 0.8


class Tally:
    """Only the keys with at least `min_count` events are kept."""

    def __init__(self, name: str, events: Iterable[Event], min_count: int = 1) -> None:
        table = np.fromiter(chain.from_iterable(events), np.uint64).reshape(-1, 4)
        _, inverse, sizes = np.unique(table[:, 0], return_inverse=True, return_counts=True)
        table = table[sizes[inverse] >= min_count]
        table = table[np.lexsort(table.T[2::-1])]
        is_new = np.ones(len(table), bool)
        is_new[1:] = (table[1:, :3] != table[:-1, :3]).any(axis=1)
        self._row_of, self._folds = np.cumsum(is_new) - 1, table[:, 3].astype(np.uint8)
        rows = table[is_new]
        self._order = np.lexsort((-np.bincount(self._row_of), rows[:, 0]))
        self._name, self._rows = name, rows[self._order, 1:].astype(np.uint32)
        keys, starts = np.unique(rows[:, 0], return_index=True)
        groups = WordTable.build({key: n for n, key in enumerate(keys.tolist(), 1)}, _TABLE_LOAD)
        self._index = {
            f"{name}_keys": groups.array,
            f"{name}_starts": np.append(starts, len(rows)).astype(np.uint32),
        }

    def arrays(self, without_fold: int | None = None) -> dict[str, np.ndarray]:
        kept = self._row_of if without_fold is None else self._row_of[self._folds != without_fold]
        rows = self._rows.copy()
        rows[:, 2] = np.bincount(kept, minlength=len(rows))[self._order]
        return self._index | {f"{self._name}_rows": rows}

"""The whole table of distances between prefixes, for reading and teaching."""

from collections.abc import Hashable, Iterable

from ...results import DistanceTable
from .costs import Cost, Costs
from .symbols import as_sequence

MAX_CELLS = 10_000_000


def distance_table(
    source: Iterable[Hashable],
    target: Iterable[Hashable],
    substitution_cost: Cost = 1,
    *,
    insertion_cost: Cost = 1,
    deletion_cost: Cost = 1,
) -> DistanceTable:
    """Give the whole table of edit distances between prefixes, with its backtrace.

    Each cost may be a number, a mapping or a function, as for `align`.

    Args:
        source: A string, or a sequence of hashable items. It has the rows.
        target: What to turn it into. It has the columns.
        substitution_cost: The cost of replacing one item by another.
        insertion_cost: The cost of adding an item of `target`.
        deletion_cost: The cost of dropping an item of `source`.

    Returns:
        The table. Index it, print it, or let a notebook display it.

    Raises:
        TypeError: If an argument is no sequence, or its items are not hashable.
        ValueError: If a cost is negative, or the table would have over ten million cells.

    >>> print(distance_table("at", "cat"))
      #  c  a  t
    # 0 ←1  2  3
    a 1  1 ↖1  2
    t 2  2  2 ↖1
    """
    a, b = as_sequence(source, "source"), as_sequence(target, "target")
    if (len(a) + 1) * (len(b) + 1) > MAX_CELLS:
        raise ValueError(
            f"a table of {len(a) + 1:,} by {len(b) + 1:,} cells is too large to hold (the limit is "
            f"{MAX_CELLS:,}): align and edit_distance need no table"
        )
    table = Costs(substitution_cost, insertion_cost, deletion_cost).table(a, b)
    return DistanceTable(a, b, table.cells(), table.path())

"""Alignments: which items match, and which are substituted, deleted or inserted."""

from collections.abc import Hashable, Iterable
from itertools import pairwise

from ..._support.display import plain
from ...results import Alignment, Operation
from .costs import Cost, Costs
from .symbols import Items, as_sequence


def align(
    source: Iterable[Hashable],
    target: Iterable[Hashable],
    *,
    substitution_cost: Cost = 1,
    insertion_cost: Cost = 1,
    deletion_cost: Cost = 1,
    mode: str = "global",
    match_reward: float = 1,
) -> Alignment:
    """Align two strings or sequences at the least cost, in memory linear in their length.

    Each cost may be a number, a mapping or a function. What a mapping lacks costs 1.

    Args:
        source: A string, or a sequence of hashable items such as words.
        target: What to turn it into.
        substitution_cost: A mapping's keys are pairs of unequal items, and a function takes two.
        insertion_cost: A mapping's keys are items of `target`, and a function takes one.
        deletion_cost: Likewise, for the items of `source`.
        mode: "global" aligns all of both. "overlap" leaves gaps at the ends free. "local" finds the
            best pair of parts, as Smith and Waterman do.
        match_reward: What each match earns in the last two modes, where aligning nothing would
            otherwise cost least.

    Returns:
        The operations and their cost. Print it to see one sequence over the other.

    Raises:
        TypeError: If an argument is no sequence, or its items are not hashable.
        ValueError: If a cost is negative, or `mode` is unknown.

    >>> print(align("kitten", "sitting"))
    k i t t e n *
    s i t t i n g
    s       s   i
    """
    a, b = as_sequence(source, "source"), as_sequence(target, "target")
    costs = Costs(substitution_cost, insertion_cost, deletion_cost)
    path = costs.table(a, b, mode, match_reward).path()
    found = operations(a, b, path, costs)
    cost = float(sum(operation.cost for operation in found))
    reward = 0 if mode == "global" else match_reward * sum(op.kind == "match" for op in found)
    source_span, target_span = zip(path[0], path[-1])
    return Alignment(found, plain(cost), plain(reward - cost), source_span, target_span)


def operations(a: Items, b: Items, path: list[tuple[int, int]], costs: Costs) -> list[Operation]:
    """Returns the operation between each cell of a path and the next."""
    found = []
    for (i, j), (next_i, next_j) in pairwise(path):
        if j == next_j:
            found.append(
                Operation("delete", i, j, a[i], None, costs.cost_of("deletion_cost", a[i]))
            )
        elif i == next_i:
            found.append(
                Operation("insert", i, j, None, b[j], costs.cost_of("insertion_cost", b[j]))
            )
        elif a[i] is b[j] or a[i] == b[j]:
            found.append(Operation("match", i, j, a[i], b[j], 0))
        else:
            cost = costs.cost_of("substitution_cost", a[i], b[j])
            found.append(Operation("substitute", i, j, a[i], b[j], cost))
    return found


def edit_distance_align(
    s1: Iterable[Hashable], s2: Iterable[Hashable], substitution_cost: float = 1
) -> list[tuple[int, int]]:
    """Give the path of a cheapest alignment, as NLTK's function of this name does.

    It breaks ties as NLTK does, but takes inputs of any length. `align` gives the operations.

    Args:
        s1: A string, or a sequence of hashable items.
        s2: What to turn it into.
        substitution_cost: The cost of replacing an item. An insertion or a deletion costs 1.

    Returns:
        The pairs (i, j) at which the first i items of `s1` are aligned with the first j of `s2`,
        from (0, 0) to both lengths.

    Raises:
        TypeError: If an argument is no sequence, or its items are not hashable.
        ValueError: If the cost is negative.

    >>> edit_distance_align("at", "cat")
    [(0, 0), (0, 1), (1, 2), (2, 3)]
    """
    a, b = as_sequence(s1, "s1"), as_sequence(s2, "s2")
    return Costs(substitution_cost).table(a, b).path()

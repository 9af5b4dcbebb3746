"""Alignments: which items match, and which are substituted, deleted or inserted."""

from collections.abc import Hashable, Iterable
from itertools import pairwise

from ...results import Alignment, Operation
from .costs import Cost, Costs
from .symbols import Items, as_sequence, plain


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
    """The best alignment of two strings or sequences, in memory linear in their length.

    A cost is a number, a table or a function: of two unequal items for a substitution, and of one
    item otherwise. "global" aligns all of both. "overlap" leaves gaps at the ends free
    (Needleman-Wunsch), and "local" finds the best pair of parts (Smith-Waterman). Aligning nothing
    would cost least in those two, so there each match earns `match_reward`.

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
    """The step from each cell of a path to the next."""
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
    """The cells that a cheapest alignment passes through, with NLTK's choice among ties."""
    a, b = as_sequence(s1, "s1"), as_sequence(s2, "s2")
    return Costs(substitution_cost).table(a, b).path()

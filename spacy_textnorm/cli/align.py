"""`textnorm align`: two strings aligned, with their table of distances."""

import shutil
from typing import Annotated, Any

import typer

from ..core.defaults import ALIGNMENT_MODES
from .common import one_of

_LARGEST_TABLE = 60


def align(
    a: Annotated[str, typer.Argument(help="The source.")],
    b: Annotated[str, typer.Argument(help="The target.")],
    words: Annotated[bool, typer.Option("--words", help="Align words, not characters.")] = False,
    mode: Annotated[
        str, typer.Option(callback=one_of(*ALIGNMENT_MODES), help=", ".join(ALIGNMENT_MODES))
    ] = "global",
    substitution_cost: float = 1,
    insertion_cost: float = 1,
    deletion_cost: float = 1,
) -> None:
    """Align two strings, and show the table of edit distances."""
    from ..core.distance import alignment
    from ..core.distance.table import distance_table

    pair = (a.split(), b.split()) if words else (a, b)
    costs: dict[str, Any] = {
        "substitution_cost": substitution_cost,
        "insertion_cost": insertion_cost,
        "deletion_cost": deletion_cost,
    }
    found = alignment.align(*pair, mode=mode, **costs)
    print(found.rows(shutil.get_terminal_size().columns), end="\n\n")
    if mode != "global":
        print(f"source {found.source_span}, target {found.target_span}, score {found.score}")
    elif max(map(len, pair)) <= _LARGEST_TABLE:
        print(distance_table(*pair, **costs), end="\n\n")
    else:
        print(f"The table is left out: it has more than {_LARGEST_TABLE} rows or columns.")
    print(f"cost {found.cost}")

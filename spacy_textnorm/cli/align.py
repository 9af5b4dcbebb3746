"""`textnorm align`: two strings with their table of distances, or two files of transcripts."""

import os
import shutil
from typing import Annotated, Any

import typer

from ..core.defaults import ALIGNMENT_MODES
from ..corpus.notices import to_standard_error
from .common import listed, one_of

_MAX_TABLE_SIZE = 60


def align(
    a: Annotated[str, typer.Argument(help="The source, or with --files the reference.")],
    b: Annotated[str, typer.Argument(help="The target, or with --files the hypothesis.")],
    words: Annotated[bool, typer.Option("--words", help="Align words, not characters.")] = False,
    mode: Annotated[
        str, typer.Option(callback=one_of(*ALIGNMENT_MODES), help=", ".join(ALIGNMENT_MODES))
    ] = "global",
    substitution_cost: float = 1,
    insertion_cost: float = 1,
    deletion_cost: float = 1,
    files: Annotated[
        bool,
        typer.Option("--files", help="Score two files line by line, by their word error rate."),
    ] = False,
    steps: Annotated[
        str | None,
        typer.Option(help="Normalize both first: a preset such as transcript, or steps."),
    ] = None,
    characters: Annotated[
        bool,
        typer.Option("--characters", help="With --files: count characters, as for Chinese."),
    ] = False,
) -> None:
    """Align two strings, or score two files of transcripts."""
    costs = {
        "substitution_cost": substitution_cost,
        "insertion_cost": insertion_cost,
        "deletion_cost": deletion_cost,
    }
    names = None if steps is None else listed(steps)
    if words and characters:
        raise typer.BadParameter("give only one of --words and --characters")
    if files:
        if mode != "global" or set(costs.values()) != {1}:
            raise ValueError("--files takes no --mode and no costs: each error counts as one")
        _score_files(a, b, names, characters)
        return
    if os.path.isfile(a) and os.path.isfile(b):
        to_standard_error("these are aligned as strings: to compare the two files, add --files")
    if names is not None:
        from ..core.normalize.normalizer import Normalizer

        a, b = map(Normalizer(names).normalize, (a, b))
    _align_strings((a.split(), b.split()) if words else (a, b), mode, costs)


def _align_strings(pair: tuple[Any, Any], mode: str, costs: dict[str, Any]) -> None:
    from ..core.distance import alignment
    from ..core.distance.table import distance_table

    found = alignment.align(*pair, mode=mode, **costs)
    print(found.rows(shutil.get_terminal_size().columns), end="\n\n")
    if mode != "global":
        print(f"source {found.source_span}, target {found.target_span}, score {found.score}")
    elif max(map(len, pair)) <= _MAX_TABLE_SIZE:
        print(distance_table(*pair, **costs), end="\n\n")
    else:
        print(f"The table is left out: it has more than {_MAX_TABLE_SIZE} rows or columns.")
    print(f"cost {found.cost}")


def _score_files(
    reference: str, hypothesis: str, steps: tuple[str, ...] | None, characters: bool
) -> None:
    """Shows each pair of lines that differ, and then the rate over all of them."""
    from .._support.display import aligned_rows
    from ..core.error_rate import aligned, rate_of, word_reader

    words_of, said, heard = word_reader(steps, characters), _lines(reference), _lines(hypothesis)
    unit = "character" if characters else "word"
    if not characters and _is_unspaced("".join(said)):
        to_standard_error("this script has no spaces between its words: consider --characters")
    shared = min(len(said), len(heard))
    if "".join(said[shared:] + heard[shared:]).strip():  # blank lines at the end do no harm
        raise ValueError(
            f"{reference} has {_count(len(said), 'line')}, and {hypothesis} has {len(heard):,}: "
            "each utterance needs the same line in both, and an empty one if nothing was heard"
        )
    alignments = [aligned(words_of(a), words_of(b)) for a, b in zip(said, heard)]
    for number, columns in enumerate(alignments, 1):
        if any(kind != "match" for kind, _, _ in columns):
            rows = aligned_rows(columns, shutil.get_terminal_size().columns)
            print(f"line {number}", rows, sep="\n", end="\n\n")
    rate = rate_of(column for columns in alignments for column in columns)
    print(
        f"{unit} error rate {rate:.2%}: {_count(rate.substitutions, 'substitution')}, "
        f"{_count(rate.deletions, 'deletion')} and {_count(rate.insertions, 'insertion')} in "
        f"{_count(rate.hits + rate.substitutions + rate.deletions, unit)}"
    )


def _is_unspaced(text: str) -> bool:
    from ..core.segment.learned._scripts import runs

    return 2 * sum(edges[-1] - edges[0] for _, edges in runs(text)) > len(text)


def _lines(path: str) -> list[str]:
    from ..core.io.files import read_text

    text = read_text(path)
    return text.removesuffix("\n").split("\n") if text else []


def _count(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'s' * (number != 1)}"

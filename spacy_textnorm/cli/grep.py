"""`textnorm grep`: a pattern's matches, its test on examples, or its automaton."""

import sys
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from .._support.terminal import printable, shown
from ..core.defaults import PATTERN_LABELS
from ..core.options import line_list
from ..core.patterns.automaton import automaton_dot
from ..core.patterns.examples import try_examples
from ..corpus.notices import to_standard_error
from ..corpus.records import Record
from ..corpus.write.output import open_output
from .common import Input, reads_input, report_written

if TYPE_CHECKING:
    from ..results import Match

_LABELS = ", ".join(PATTERN_LABELS)
Examples = Annotated[list[str] | None, typer.Option(help="An example. May be repeated.")]
ExampleFile = Annotated[Path | None, typer.Option(help="Examples, one on each line.")]


@reads_input
def grep(
    source: Input,
    pattern: Annotated[str, typer.Argument(help=f"A regular expression, or one of {_LABELS}.")],
    ignore_case: Annotated[bool, typer.Option("--ignore-case", "-i")] = False,
    context: Annotated[int, typer.Option(min=0, help="Characters on each side.")] = 30,
    should: Examples = None,
    should_not: Examples = None,
    should_file: ExampleFile = None,
    should_not_file: ExampleFile = None,
    automaton: Annotated[
        Path | None, typer.Option(help="Write the pattern's automaton as DOT; - for the screen.")
    ] = None,
) -> None:
    """Show a pattern's matches, test it on examples, or draw it.

    Exits with 1 if nothing matches, or if an example comes out wrong.
    """
    from ..core.patterns.finder import Finder

    own = {"pattern": "(?i)" * ignore_case + pattern}
    find = (Finder([pattern]) if pattern in PATTERN_LABELS else Finder([], own)).find
    wanted = [*(should or ()), *line_list("--should-file", should_file)]
    unwanted = [*(should_not or ()), *line_list("--should-not-file", should_not_file)]
    is_good = True
    if automaton is not None:
        if pattern in PATTERN_LABELS or ignore_case:
            raise ValueError("--automaton needs a regular expression of your own, without -i")
        with open_output(automaton, [*source.names, should_file, should_not_file]) as file:
            file.write(automaton_dot(pattern).encode())
        report_written(automaton)
    if wanted or unwanted:
        is_good = _report(find, wanted, unwanted)
    if source.names or not (automaton or wanted or unwanted):
        with source.records() as records:
            is_good &= sum(_show(record, find(record.text), context) for record in records) > 0
    elif source.has_options:
        to_standard_error("the options for reading have no effect, since no file is named")
    raise typer.Exit(0 if is_good else 1)


@cache
def _can_show_bold() -> bool:
    """Windows' older console prints an escape sequence instead of obeying it."""
    if not sys.stdout.isatty():
        return False
    from rich.console import Console

    return not Console().legacy_windows


def _show(record: Record, matches: list["Match"], context: int) -> int:
    text, line, at = record.text, record.line, 0
    opening, closing = ("\x1b[1m[", "]\x1b[0m") if _can_show_bold() else "[]"
    for _, found, start, end in matches:
        if record.offset is not None:
            line, at = line + text.count("\n", at, start), start
        parts = text[max(0, start - context) : start], found, text[end : end + context]
        before, found, after = (printable(part.replace("\n", " ")) for part in parts)
        place = printable(f"{record.source}:{line}")
        print(f"{place}: {before:>{context}}{opening}{found}{closing}{after}")
    return len(matches)


def _report(find: Callable[[str], list["Match"]], wanted: list[str], unwanted: list[str]) -> bool:
    trial = try_examples(find, wanted, unwanted)
    for kind, examples in (
        ("positive", trial.false_positives),
        ("negative", trial.false_negatives),
    ):
        for example in examples:
            print(f"false {kind}: {shown(example)}")
    for name, value in (("precision", trial.precision), ("recall", trial.recall)):
        print(f"{name}: {'undefined' if value is None else f'{value:.3f}'}")
    return not trial.false_positives and not trial.false_negatives

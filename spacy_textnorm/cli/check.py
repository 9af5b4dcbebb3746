"""The options of `textnorm check`."""

from pathlib import Path
from typing import Annotated

import typer

from ..core.defaults import MIN_CONFIDENCE
from .checking import check_files
from .common import Encoding, Files, one_of


def check(
    context: typer.Context,
    files: Files = None,
    diff: Annotated[bool, typer.Option("--diff", help="Print a unified diff instead.")] = False,
    skip: Annotated[
        list[str] | None,
        typer.Option(metavar="GLOB", help="Files or folders to skip. May be repeated."),
    ] = None,
    words: Annotated[Path | None, typer.Option(help="A list of words to accept.")] = None,
    ignore: Annotated[
        list[str] | None,
        typer.Option(metavar="PATTERN", help="Never change what it matches. May be repeated."),
    ] = None,
    dialect: Annotated[
        str | None, typer.Option(callback=one_of("us", "uk"), help="us or uk. Default: both.")
    ] = None,
    real_words: Annotated[bool, typer.Option(help="Also look for form typed for from.")] = True,
    min_confidence: Annotated[
        float, typer.Option(min=0, max=1, help="The probability that a correction needs.")
    ] = MIN_CONFIDENCE,
    model: Annotated[Path | None, typer.Option(help="From textnorm train speller.")] = None,
    encoding: Encoding = None,
    workers: Annotated[
        int | None, typer.Option(min=1, help="Processes to use. Default: by the files' size.")
    ] = None,
    strings: Annotated[
        bool, typer.Option("--strings", help="Let --diff change any string, and data files too.")
    ] = False,
) -> None:
    """List misspellings, and change no file.

    Only prose is read: in a program, its comments and strings.
    --diff changes comments, documents and plain messages, and leaves what a program may depend on.
    Each misspelling is printed as file:line:column: typed -> meant. Exits with 1 if there are any.
    "textnorm: ignore" silences its line. Options may stand in [tool.textnorm] of pyproject.toml.
    """
    if strings and not diff:
        raise typer.BadParameter("it is for the patch, so it needs --diff", param_hint="--strings")
    flags = {
        "dialect": dialect,
        "real_words": real_words,
        "min_confidence": min_confidence,
        "model": model,
        "encoding": encoding,
    }
    sources = {name: context.get_parameter_source(name) for name in flags}
    given = {name: flags[name] for name, s in sources.items() if not s or s.name != "DEFAULT"}
    check_files(files or [], given, skip or [], words, ignore or [], workers, diff, strings)

"""`textnorm check`: the misspellings in some files."""

import os
import sys
from pathlib import Path
from typing import Annotated, Any

import typer

from .._support.terminal import guarded
from ..core.defaults import MIN_CONFIDENCE
from ..corpus.notices import to_standard_error
from .common import Encoding, Files, one_of


def check(
    context: typer.Context,
    files: Files = None,
    diff: Annotated[bool, typer.Option("--diff", help="Print a unified diff instead.")] = False,
    skip: Annotated[
        list[str] | None,
        typer.Option(metavar="GLOB", help="Files or folders to pass over. May be repeated."),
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
    from ..core.io.encoding import checked_encoding
    from ..core.spell.corrector import Corrector, model_bytes
    from ..core.spell.custom.own_words import merged, read_own_words
    from ..corpus.check.checker import Checker
    from ..corpus.check.files import files_to_check
    from ..corpus.check.ignoring import Patterns
    from ..corpus.check.report import patch_of, places
    from ..corpus.check.settings import project_settings

    if strings and not diff:
        raise typer.BadParameter("it is for the patch, so it needs --diff", param_hint="--strings")
    folder, project = project_settings(files or [])

    def setting(name: str, flag: Any) -> Any:
        """A flag that was given overrides the project's option. Lists add up instead."""
        source = context.get_parameter_source(name)
        return project.get(name, flag) if source and source.name == "DEFAULT" else flag

    model, encoding = setting("model", model), setting("encoding", encoding)
    speller = Corrector(
        model_bytes(model) if model else None,
        merged(project.get("words", []), read_own_words(words)),
        project.get("ignore", []) + (ignore or []),
        setting("dialect", dialect),
        setting("real_words", real_words),
        setting("min_confidence", min_confidence),
    )
    listed = files_to_check(files or [], skip or [], Patterns(folder, project.get("skip", [])))
    if not listed and any(map(os.path.isdir, files or [])):
        to_standard_error("nothing was checked: every file is ignored, skipped or hidden")
    checker = Checker(speller, encoding and checked_encoding(encoding), keeps_text=diff)
    outcome = checker.check(listed, workers)
    for error in outcome.errors:
        to_standard_error(error)
    for checked in outcome.checked:
        if diff:
            guarded(sys.stdout.buffer).write(patch_of(checked, to_standard_error, strings))
        else:
            sys.stdout.writelines(place + "\n" for place in places(checked))
    raise typer.Exit(1 if outcome.checked or outcome.errors else 0)

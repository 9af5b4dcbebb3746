"""`textnorm check`: the misspellings in some files."""

import sys
from pathlib import Path
from typing import Annotated

import typer

from ..core.defaults import MIN_CONFIDENCE
from ..core.io.terminal import guarded
from ..corpus.notices import to_standard_error
from .common import Encoding, Files, one_of


def check(
    files: Files = None,
    diff: Annotated[bool, typer.Option("--diff", help="Print a unified diff instead.")] = False,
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
) -> None:
    """List misspellings, and change no file.

    Each is printed as file:line:column: typed -> meant. Exits with 1 if there are any.
    """
    from ..core.io.files import read_bytes
    from ..core.spell.corrector import Corrector, model_bytes
    from ..corpus.inputs import find_inputs, format_by_name, opened
    from ..corpus.write.patch import CheckedFile

    own = model_bytes(model) if model else None
    speller = Corrector(own, words, ignore, dialect, real_words, min_confidence)
    is_clean = True
    for name in find_inputs(files or []):
        try:
            with opened(name) as (file, source):
                is_html = format_by_name(name) == "html"
                checked = CheckedFile(source, read_bytes(file, source), speller, encoding, is_html)
        except ValueError as error:  # one picture in a folder does not hide the other files
            to_standard_error(str(error))
            is_clean = False
            continue
        is_clean &= not checked.corrections
        if diff:
            guarded(sys.stdout.buffer).write(checked.patch())
        else:
            sys.stdout.writelines(place + "\n" for place in checked.places())
    raise typer.Exit(0 if is_clean else 1)

"""`textnorm eliza`: a dialogue with the chatbot."""

import io
import sys
from pathlib import Path
from typing import Annotated

import typer

from .._support.terminal import shown
from ..core.patterns.eliza import Cascade


def eliza(
    script: Annotated[Path | None, typer.Option(help="A script of your own.")] = None,
) -> None:
    """Talk with Eliza. End with "quit"."""
    cascade, line = Cascade(script), ""
    if isinstance(sys.stdin, io.TextIOWrapper) and not sys.stdin.isatty():
        sys.stdin.reconfigure(encoding="utf-8-sig", errors="replace")  # not the locale's code page
    while line.strip().lower() != "quit":
        try:
            line = input("> " if sys.stdin.isatty() else "")
        except EOFError:
            return
        print(shown(cascade.respond(line) or ""), flush=True)

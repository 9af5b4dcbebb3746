"""Gathers the commands."""

import sys
from collections.abc import Callable
from functools import wraps
from typing import Annotated, Any

import typer
from typer.core import TyperCommand

from .. import __version__
from . import train
from .align import align
from .check import check
from .compare import compare
from .eliza import eliza
from .grep import grep
from .run import run
from .stats import stats

SETTINGS: dict[str, Any] = {
    "no_args_is_help": True,
    "rich_markup_mode": None,
    "context_settings": {"help_option_names": ["-h", "--help"]},
}
app = typer.Typer(add_completion=False, pretty_exceptions_enable=False, **SETTINGS)
trainers = typer.Typer(help="Learn a model from your own text.", **SETTINGS)


class _Command(TyperCommand):
    """Recent Typers print an argument's Python type beside its name, as in "FILE <list[str]>"."""

    def get_params(self, ctx: Any) -> list[Any]:
        parameters: list[Any] = super().get_params(ctx)
        for parameter in parameters:
            if parameter.param_type_name == "argument":
                parameter.display_type_rich = lambda ctx: None
        return parameters


def _show_version(asked: bool) -> None:
    if asked:
        print(f"spacy-textnorm {__version__}")
        raise typer.Exit


@app.callback()
def about(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, help="Print the version.")
    ] = False,
) -> None:
    """Tokens, sentences, stems, lemmas and spelling, with nothing to download."""


def _quiet(command: Callable[..., None]) -> Callable[..., None]:
    """Gives a closed pipe and Ctrl-C the exit codes that a shell expects."""

    @wraps(command)
    def wrapped(**options: Any) -> None:
        try:
            command(**options)
            sys.stdout.flush()
        except BrokenPipeError:
            sys.exit(141)
        except KeyboardInterrupt:
            sys.exit(130)

    return wrapped


_COMMANDS: list[Callable[..., None]] = [run, check, compare, grep, stats, align, eliza]
for _command in _COMMANDS:
    app.command(cls=_Command)(_quiet(_command))
for _command in (train.sentences, train.speller, train.subwords):
    trainers.command(cls=_Command)(_quiet(_command))
app.add_typer(trainers, name="train")

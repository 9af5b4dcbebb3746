"""Gathers the commands."""

import os
from collections.abc import Callable
from typing import Annotated, Any

import typer
from typer.core import TyperCommand

from .. import __version__
from .align import align
from .check import check
from .compare import compare
from .eliza import eliza
from .exits import quiet
from .grep import grep
from .languages import languages
from .run import run
from .stats import stats
from .train.raw_text import speller, subwords
from .train.sentences import sentences
from .train.tagger import tagger
from .train.words import words

SETTINGS: dict[str, Any] = {
    "no_args_is_help": True,
    "rich_markup_mode": None,
    "context_settings": {"help_option_names": ["-h", "--help"]},
}
app = typer.Typer(add_completion=False, pretty_exceptions_enable=False, **SETTINGS)
trainers = typer.Typer(help="Learn a model from your own text.", **SETTINGS)


class _Command(TyperCommand):
    def get_params(self, ctx: Any) -> list[Any]:
        """Recent Typers print an argument's Python type beside its name: "FILE <list[str]>"."""
        parameters: list[Any] = super().get_params(ctx)
        for parameter in parameters:
            if parameter.param_type_name == "argument":
                parameter.display_type_rich = lambda ctx: None
        return parameters

    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        """A file such as -x.md is no option, though a hook or a shell's * gives it without "--"."""
        options = {
            name for each in self.get_params(ctx) for name in each.opts + each.secondary_opts
        }
        end = args.index("--") if "--" in args else len(args)
        for number, argument in enumerate(args[:end]):
            is_odd = argument.startswith("-") and argument != "-" and os.path.isfile(argument)
            if is_odd and argument.partition("=")[0] not in options:
                args[number] = os.path.join(os.curdir, argument)
        return super().parse_args(ctx, args)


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


_COMMANDS: list[Callable[..., None]] = [run, check, compare, grep, stats, align, languages, eliza]
for _command in _COMMANDS:
    app.command(cls=_Command)(quiet(_command))
for _command in (tagger, words, sentences, speller, subwords):
    trainers.command(cls=_Command)(quiet(_command))
app.add_typer(trainers, name="train")

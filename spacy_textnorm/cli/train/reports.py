"""What the trainers' commands share: some options, and what they say on standard error."""

import sys
from collections.abc import Callable, Container
from pathlib import Path
from typing import Annotated, Any

import typer

from ...corpus.notices import to_standard_error

Model = Annotated[Path, typer.Option("--output", "-o", help="The model file to write.")]
Dev = Annotated[
    Path | None,
    typer.Option(help="Sentences to score on. Default: a tenth, held out of a trial model."),
]
MaxSize = Annotated[
    float | None, typer.Option(metavar="MB", help="The most that the model's file may take.")
]


def say(message: str) -> None:
    print(message, file=sys.stderr)


def say_written(output: Path, model: bytes) -> None:
    say(f"Wrote {output} ({len(model) / 1e6:.1f} MB).")


def size_of(sentences: list[Any]) -> str:
    return f"{sum(map(len, sentences)):,} words in {len(sentences):,} sentences"


def model_to_score(
    model: bytes,
    dev: list[Any],
    sentences: list[Any],
    train: Callable[..., bytes],
    others: Container[int] = (),
) -> tuple[bytes, list[Any]]:
    """Returns a model and sentences that it has not seen, or no sentences if there are too few.

    Without any from --dev, it trains a trial model. `hold_out` explains `others`.
    """
    from ...core.treebank.folds import hold_out

    if dev:
        return model, dev
    rest, held_out = hold_out(sentences, others)
    if not held_out:
        say("There are too few sentences to hold any out. Give --dev for scores.")
        return model, []
    return train(rest, is_trial=True), held_out


def held_out_text(size: str, dev: Path | None) -> str:
    return f"{size} of {dev}" if dev else f"{size} that a trial model was not trained on"


def check_language(sentences: list[Any], language: str) -> None:
    """A forgotten --language would otherwise only show when the model is first used."""
    from ...core.treebank.sentences import text_of
    from ...corpus.run.language_check import LanguageCheck

    check = LanguageCheck()
    check.add(" ".join(map(text_of, sentences)))
    if warning := check.warning(language):
        to_standard_error(warning.removesuffix(", or in the config"))

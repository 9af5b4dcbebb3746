"""`textnorm train words`: words in a script without spaces, from text that has been cut."""

from pathlib import Path
from typing import Annotated

import typer

from ...core.io.writing import replacing
from ...corpus.write.output import refuse_overwriting
from ..common import Language
from .reports import Dev, MaxSize, Model, held_out_text, model_to_score, say, say_written, size_of


def words(
    files: Annotated[
        list[Path],
        typer.Argument(
            metavar="FILE", help="CoNLL-U or .spacy files, or lines with spaces between the words."
        ),
    ],
    output: Model,
    language: Language,
    dictionary: Annotated[
        Path | None, typer.Option(help="More words, one on each line, perhaps with a count.")
    ] = None,
    dev: Dev = None,
    max_size: MaxSize = None,
) -> None:
    """Learn to find words in Chinese, Japanese or Thai."""
    from ...core.segment.training.texts import as_written
    from ...core.segment.training.trainer import WordTrainer
    from ...core.tokens.tokenizer import Tokenizer
    from ...core.treebank.examples import from_file
    from ...core.treebank.folds import words_f1

    refuse_overwriting(output, [*files, dictionary, dev])
    with replacing(output) as file:
        trainer = WordTrainer(language, dictionary, max_size=max_size)
        sentences = as_written(map(from_file, files))
        held_out = as_written([from_file(dev)] if dev else [])
        say(f"Training on {size_of(sentences)}.")
        model = trainer.train(sentences)
        file.write(model)
    say_written(output, model)
    scored, held_out = model_to_score(model, held_out, sentences, trainer.train)
    if not held_out:
        return
    scan = Tokenizer(language, model=scored).scan
    score = words_f1(lambda text: scan(text).spans(), held_out)
    say(f"F1 on {held_out_text(size_of(held_out), dev)}:")
    say(f"  {'words':16}{score:5.1f}%")

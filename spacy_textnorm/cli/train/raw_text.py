"""`textnorm train speller` and `subwords`: models from raw text."""

from pathlib import Path
from typing import Annotated

import typer

from ...core.defaults import END_OF_WORD, VOCAB_SIZE
from ...core.io.progress import progress_bar
from ...core.io.writing import replacing
from ...core.options import read_pairs
from ...corpus.write.output import refuse_overwriting
from ..common import Input, one_of, reads_input
from .reports import Model, say

_KINDS = ("bpe", "wordpiece", "unigram")


@reads_input
def speller(
    source: Input,
    output: Model,
    errors: Annotated[
        Path | None,
        typer.Option(help="Misspelled words or queries: typed, a tab, and meant on each line."),
    ] = None,
    extend: Annotated[bool, typer.Option("--extend", help="Build on the English model.")] = False,
    min_count: Annotated[int, typer.Option(min=1, help="Rarer words are not trusted.")] = 2,
) -> None:
    """Learn a domain's or a language's words, for the speller."""
    from ...core.spell.training.basic import train as train_speller

    refuse_overwriting(output, [*source.files, errors])
    pairs = read_pairs("--errors", errors) if errors else []
    with replacing(output) as file, source.texts(output) as texts:
        file.write(train_speller(texts, pairs, extend, min_count))
    say(f"Wrote {output}.")


@reads_input
def subwords(
    source: Input,
    output: Model,
    kind: Annotated[str, typer.Option(callback=one_of(*_KINDS), help=", ".join(_KINDS))] = "bpe",
    vocab_size: Annotated[int, typer.Option(min=1)] = VOCAB_SIZE,
    byte_level: Annotated[bool, typer.Option("--byte-level", help="For bpe.")] = False,
    lowercase: Annotated[bool, typer.Option("--lowercase", help="For wordpiece.")] = False,
) -> None:
    """Learn a subword vocabulary, as Hugging Face's tokenizer.json."""
    from ...core.subword import training as learners

    if (byte_level and kind != "bpe") or (lowercase and kind != "wordpiece"):
        raise typer.BadParameter("--byte-level is for bpe, and --lowercase for wordpiece")
    refuse_overwriting(output, source.files)
    with (
        replacing(output) as file,
        source.texts(output) as texts,
        progress_bar("Learning", None) as update,
    ):
        if kind == "bpe":
            model = learners.train_bpe(texts, vocab_size, None, byte_level, END_OF_WORD, update)
        elif kind == "wordpiece":
            model = learners.train_wordpiece(texts, vocab_size, lowercase, update)
        else:
            model = learners.train_unigram(texts, vocab_size, update)
        file.write(model.settings["document"].encode())
    say(f"Wrote {output}. Pieces: {len(model.pieces):,}.")

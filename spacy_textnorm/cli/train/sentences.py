"""`textnorm train sentences`: abbreviations from raw text, or a model from known sentences."""

import sys
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Annotated, Any

import typer

from ..._support.terminal import printable
from ...core.io.writing import replacing
from ...core.languages.rule_tables import language_name
from ...corpus.inputs import STDIN, format_by_name
from ...corpus.records import ReadOptions
from ...corpus.write.output import refuse_overwriting
from ..common import Input, Language, reads_input
from .reports import Dev, Model, check_language, held_out_text, model_to_score, say, say_written


@reads_input
def sentences(
    source: Input,
    output: Model,
    language: Language = "english",
    supervised: Annotated[
        bool,
        typer.Option(
            "--supervised", help="Learn from a treebank, or from a sentence on each line."
        ),
    ] = False,
    dev: Dev = None,
) -> None:
    """Learn a domain's abbreviations or, with --supervised, where its sentences end."""
    language = language_name(language, "sentence splitter")
    if dev and not supervised:
        raise typer.BadParameter("it needs --supervised", param_hint="--dev")
    refuse_overwriting(output, [*source.files, dev])
    if supervised:
        _learn_boundaries(source, output, language, dev)
    else:
        _learn_abbreviations(source, output, language)


def _learn_abbreviations(source: Input, output: Path, language: str) -> None:
    from ...core.sentences.abbreviations import learn_abbreviations, save_abbreviations

    with source.texts(output) as texts:
        learned = learn_abbreviations(texts, language)
    save_abbreviations(output, language, learned)
    sample = printable(" ".join(learned[:20])) + " ..." * (len(learned) > 20)
    say(f"Wrote {output}. Abbreviations learned: {len(learned)}. {sample}")


def _learn_boundaries(source: Input, output: Path, language: str, dev: Path | None) -> None:
    from ...core.sentences.splitter import SentenceSplitter
    from ...core.sentences.training.passages import lines_of, score
    from ...core.sentences.training.supervised import train_sentences
    from ...core.treebank.examples import from_file

    train = partial(train_sentences, language=language)
    with replacing(output) as file:
        sources = _read_examples(source, output)
        lines, held_out = lines_of(sources), lines_of([from_file(dev)] if dev else [])
        check_language([sentence for each in sources for sentence in each.sentences], language)
        say(f"Training on {len(lines):,} sentences.")
        model = train(lines)
        file.write(model)
    say_written(output, model)
    scored, held_out = model_to_score(model, held_out, lines, train)
    if not held_out:
        return
    after, before = (score(SentenceSplitter(language, model=m), held_out) for m in (scored, None))
    say(f"F1 on {held_out_text(f'{len(held_out):,} sentences', dev)}:")
    say(f"  {'sentences':16}{after:5.1f}%  (before: {before:.1f}%)")


def _read_examples(source: Input, output: Path) -> list[Any]:
    """Reads treebanks and plain lines whole. In any other format, a record has the lines."""
    from ...core.io.files import text_in
    from ...core.treebank.examples import from_file, from_lines, from_text

    formats = {source.options.input_format or format_by_name(name) for name in source.files}
    has_options = source.skip or replace(source.options, input_format=None) != ReadOptions()
    if has_options or formats - {None, "conllu"}:
        if "conllu" in formats:
            raise ValueError("a treebank cannot be read with other formats, or with their options")
        with source.texts(output) as texts:
            return [from_lines((line for text in texts for line in text.split("\n")), "the input")]

    def piped(name: str = "standard input") -> Any:
        return from_text(text_in(sys.stdin.buffer, name), name)

    return [piped() if name == STDIN else from_file(name) for name in source.files]

"""`textnorm train tagger`: tags, features and lemmas from a treebank."""

from pathlib import Path
from typing import Annotated, Any

import typer

from ...core.io.writing import replacing
from ...core.languages.rule_tables import language_name
from ...corpus.write.output import refuse_overwriting
from ..common import Language
from .reports import (
    Dev,
    MaxSize,
    Model,
    check_language,
    held_out_text,
    model_to_score,
    say,
    say_written,
    size_of,
)

_NAMES = {"pos": "parts of speech", "tag": "tags", "features": "features", "lemma": "lemmas"}


def tagger(
    files: Annotated[
        list[Path], typer.Argument(metavar="FILE", help="CoNLL-U or .spacy files to learn from.")
    ],
    output: Model,
    language: Language = "english",
    lexicon: Annotated[
        Path | None,
        typer.Option(help="A table of form, lemma, part of speech and perhaps tags, with tabs."),
    ] = None,
    dev: Dev = None,
    extend: Annotated[
        bool, typer.Option("--extend", help="Adapt the language's installed model.")
    ] = False,
    max_size: MaxSize = None,
) -> None:
    """Learn parts of speech, features and lemmas from a treebank."""
    from ...core import engines
    from ...core.morphology.training import sources
    from ...core.morphology.training.trainer import Trainer, own_tokenizer
    from ...core.morphology.training.treebanks import from_other_treebank

    language = language_name(language, "tagger")
    base = engines.tagger_to_extend(language) if extend else None
    refuse_overwriting(output, [*files, lexicon, dev])
    with replacing(output) as file:
        sentences, held_out = sources.from_files(files), sources.from_files([dev] if dev else [])
        check_language(sentences, language)
        tokenize = own_tokenizer(language)
        trainer = Trainer(sentences, language, tokenize, lexicon, base, max_size=max_size)
        say(f"Training on {size_of(sentences)}.")
        if others := from_other_treebank(sentences):
            say(
                f"From about sentence {min(others) + 1:,}, {len(others):,} of them are annotated "
                "differently. The model follows the conventions that the data begins with."
            )
        model = trainer.train(sentences)
        file.write(model)
    say_written(output, model)
    scored, held_out = model_to_score(model, held_out, sentences, trainer.train, others)
    if not held_out:
        return
    say(f"Accuracy on {held_out_text(size_of(held_out), dev)}, without punctuation:")
    _print_scores(language, scored, extend, held_out, trainer.tokenize)


def _print_scores(
    language: str, data: bytes, extend: bool, sentences: list[Any], tokenize: Any
) -> None:
    from ...core import engines
    from ...core.morphology.model import open_model
    from ...core.morphology.training.scores import scores_of

    def scores_with(model: Any) -> dict[str, float]:
        own = engines.tagger_for(language, model)
        lemmatizer = (
            engines.lemmatizer_for(language, model=model) if "lemma" in own.columns else None
        )
        found = scores_of(own, lemmatizer, sentences, tokenize)
        return {column: found[column] for column in own.columns if column in found}

    before = scores_with(None) if extend else {}
    for column, score in scores_with(open_model(data)).items():
        earlier = f"  (before: {before[column]:.1f}%)" if column in before else ""
        say(f"  {_NAMES[column]:16}{score:5.1f}%{earlier}")

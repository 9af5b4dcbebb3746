"""`textnorm train tagger`: tags, features and lemmas from a treebank."""

import sys
from pathlib import Path
from typing import Annotated, Any

import typer

from ..core.io.writing import replacing
from ..core.languages.rule_tables import language_name
from ..corpus.notices import to_standard_error
from ..corpus.write.output import refuse_overwriting
from .common import Language
from .train import Model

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
    dev: Annotated[
        Path | None,
        typer.Option(help="Sentences to score on. Default: a tenth, held out of a trial model."),
    ] = None,
    extend: Annotated[
        bool, typer.Option("--extend", help="Adapt the language's installed model.")
    ] = False,
) -> None:
    """Learn parts of speech, features and lemmas from a treebank."""
    from ..core import engines
    from ..core.morphology.training import scores, sources
    from ..core.morphology.training.trainer import Trainer, own_tokenizer
    from ..core.morphology.training.treebanks import from_other_treebank

    language = language_name(language, "tagger")
    base = engines.tagger_to_extend(language) if extend else None
    refuse_overwriting(output, [*files, lexicon, dev])
    with replacing(output) as file:
        sentences, held_out = sources.from_files(files), sources.from_files([dev] if dev else [])
        _check_language(sentences, language)
        trainer = Trainer(sentences, language, own_tokenizer(language), lexicon, base)
        _say(f"Training on {_size(sentences)}.")
        if others := from_other_treebank(sentences):
            _say(
                f"From about sentence {min(others) + 1:,}, {len(others):,} of them are annotated "
                "differently. The model follows the conventions that the data begins with."
            )
        scored = model = trainer.train(sentences)
        file.write(model)
    _say(f"Wrote {output} ({len(model) / 1e6:.1f} MB).")
    if dev is None:
        rest, held_out = scores.hold_out(sentences, others)
        if not held_out:
            return _say("There are too few sentences to hold any out. Give --dev for scores.")
        scored = trainer.train(rest, is_trial=True)
    source = f"of {dev}" if dev else "that a trial model was not trained on"
    _say(f"Accuracy on {_size(held_out)} {source}, without punctuation:")
    _print_scores(language, scored, extend, held_out, trainer.tokenize)


def _print_scores(
    language: str, data: bytes, extend: bool, sentences: list[Any], tokenize: Any
) -> None:
    from ..core import engines
    from ..core.morphology.model import open_model
    from ..core.morphology.training.scores import scores_of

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
        _say(f"  {_NAMES[column]:16}{score:5.1f}%{earlier}")


def _check_language(sentences: list[Any], language: str) -> None:
    """A forgotten --language would otherwise only show when the model is first used."""
    from ..core.morphology.training.tokens import text_of
    from ..corpus.run.language_check import LanguageCheck

    check = LanguageCheck()
    check.add(" ".join(map(text_of, sentences)))
    if warning := check.warning(language):
        to_standard_error(warning.removesuffix(", or in the config"))


def _size(sentences: list[Any]) -> str:
    return f"{sum(map(len, sentences)):,} words in {len(sentences):,} sentences"


def _say(message: str) -> None:
    print(message, file=sys.stderr)

"""`textnorm run`: a pipeline over some files."""

import re
import sys
from contextlib import nullcontext
from pathlib import Path
from typing import Annotated, Any

import typer

from ..core.io.progress import progress_bar
from ..core.io.writing import replacing
from ..core.languages.packages import how_to_install, offered
from ..corpus.inputs import format_by_name
from ..corpus.notices import to_standard_error
from ..corpus.process import starting_up
from ..corpus.run.recipe import OPTIONAL_STEPS, Recipe, with_installed, with_models
from ..corpus.write.output import open_output
from .common import (
    Input,
    Language,
    Output,
    listed,
    one_of,
    reads_input,
    report_rejects,
    report_written,
)

FORMATS = ("table", "text", "jsonl", "conllu", "csv", "parquet", "spacy")
_UNWRITTEN = ("xlsx", "xls", "tsv", "html", "docx", "pdf", "gz", "bz2", "xz", "zst", "zip", "tar")
_SHARD_SIZE = 16


@reads_input
def run(
    context: typer.Context,
    source: Input,
    output: Output = None,
    output_format: Annotated[
        str | None,
        typer.Option(
            "--format",
            "-f",
            callback=one_of(*FORMATS),
            help=f"{', '.join(FORMATS)}. Default: by the output's name; "
            "else a table at a terminal, and jsonl in a pipe.",
        ),
    ] = None,
    config: Annotated[
        str | None, typer.Option(help="A spaCy config file, saved pipeline or package to run.")
    ] = None,
    language: Language = "english",
    steps: Annotated[
        str | None, typer.Option(help="Also normalize: a preset, or steps separated by commas.")
    ] = None,
    without: Annotated[
        str | None,
        typer.Option(metavar="STEPS", help=f"Leave out any of {','.join(OPTIONAL_STEPS)}."),
    ] = None,
    tags: Annotated[
        bool, typer.Option("--tags", help="Also give parts of speech, tags and features.")
    ] = False,
    escape_formulas: Annotated[
        bool, typer.Option(help="In CSV, put an apostrophe before what a spreadsheet would run.")
    ] = True,
    chunk: Annotated[
        int | None,
        typer.Option(min=1, metavar="N", help="A record for each chunk of up to N characters."),
    ] = None,
    workers: Annotated[int, typer.Option(min=1, help="Processes to use.")] = 1,
    scheduler: Annotated[
        str | None, typer.Option(metavar="ADDRESS", help="Run on Dask. --output is then a folder.")
    ] = None,
    shard_size: Annotated[
        float, typer.Option(min=0.001, help="On Dask: MB of input a shard.")
    ] = _SHARD_SIZE,
    model: Annotated[
        list[Path] | None,
        typer.Option(
            help="A model from `train tagger`, `words` or `sentences`. It sets the language. "
            "Repeat it for several kinds."
        ),
    ] = None,
) -> None:
    """Tokenize, split, correct, stem and lemmatize."""
    with nullcontext() if config else starting_up():  # A config's networks may want threads.
        from ..corpus.run.job import Job
        from ..corpus.run.language_check import LanguageCheck
        from ..corpus.write.csv import ESCAPES_NOTICE

    if config and language != "english":
        raise typer.BadParameter("a config names its own language", param_hint="--language")
    if config and model:
        raise typer.BadParameter("a config names its own models", param_hint="--model")
    at_terminal = output is None and sys.stdout.isatty()
    output_format = output_format or _implied_format(output, at_terminal)
    for flag, reason, is_idle in [
        ("--no-escape-formulas", "except on CSV", not escape_formulas and output_format != "csv"),
        ("--shard-size", "without --scheduler", shard_size != _SHARD_SIZE and not scheduler),
        ("--workers", "with --scheduler", workers > 1 and scheduler),
    ]:
        if is_idle:
            to_standard_error(f"{flag} has no effect {reason}")
    if output_format == "conllu" and len(set(source.files)) < len(source.files):
        raise ValueError("a file is named twice, and its sentences would have the same ids")
    recipe = Recipe(
        config, language, None if steps is None else listed(steps), _left_out(without), tags or None
    )
    if model:
        origin = context.get_parameter_source("language")
        recipe = with_models(recipe, model, origin is None or origin.name == "DEFAULT")
    recipe = with_installed(recipe)
    job = Job(
        recipe, output_format, _is_one_table(source), chunk=chunk, escapes_formulas=escape_formulas
    ).for_files(source.files)
    if config or model or steps or language != "english":
        job.annotator()  # a bad config is reported before any output is touched
    if scheduler is not None:
        return _run_on_cluster(scheduler, job, source, output, round(shard_size * 1e6))
    check = LanguageCheck()
    with open_output(output, [*source.files, config, *(model or ())]) as file:
        if output_format in ("spacy", "parquet") and file.isatty():
            raise typer.BadParameter("that format is binary: give --output", param_hint="--format")
        with source.records(output) as records:
            has_escaped = job.write(check.watching(records), file, workers)
    if has_escaped:
        to_standard_error(ESCAPES_NOTICE)
    if warning := check.warning(job.language):
        to_standard_error(warning)
    if at_terminal and _lacks_lemmas(recipe):
        to_standard_error(f"lemmas need a package. {how_to_install(recipe.language)}")
    report_written(output)


def _lacks_lemmas(recipe: Recipe) -> bool:
    is_settled = recipe.config or recipe.model or recipe.package or "lemmas" in recipe.without
    return not is_settled and "lemmas" in offered(recipe.language)


def _left_out(without: str | None) -> tuple[str, ...]:
    steps = () if without is None else listed(without)
    if unknown := [step for step in steps if step not in OPTIONAL_STEPS]:
        message = f"{unknown[0]!r} is not one of {', '.join(OPTIONAL_STEPS)}"
        raise typer.BadParameter(message, param_hint="--without")
    return steps


def _is_one_table(source: Input) -> bool:
    """Whether every record is sure to have the same fields."""
    name, options = source.files[0], source.options
    kind = options.input_format or format_by_name(name) or ("csv" if options.column else None)
    is_archive = re.search(r"(?i)\.(zip|tar(\.\w+)?|t[gbx]z)$", name)
    return len(source.files) == 1 and not is_archive and kind in ("csv", "tsv", "xlsx", "parquet")


def _implied_format(output: Path | None, at_terminal: bool) -> str:
    suffix = output.suffix.lower().replace("txt", "text")[1:] if output else ""
    if suffix in _UNWRITTEN:
        raise typer.BadParameter(
            f"cannot write .{suffix} files: use .jsonl or .csv, or give --format",
            param_hint="--output",
        )
    return suffix if suffix in FORMATS else "table" if at_terminal else "jsonl"


def _run_on_cluster(address: str, job: Any, source: Input, folder: Path | None, size: int) -> None:
    from ..corpus.run.cluster import run_on_cluster

    if folder is None:
        raise typer.BadParameter(
            "give a folder for the shards with --output", param_hint="--scheduler"
        )
    gathered = source.rejects_path(folder) if source.rejects else None
    with progress_bar("Shards", None) as update:
        outcome = run_on_cluster(
            address, job, source.files, source.options, folder,
            skip=source.skip, shard_size=size, progress=update,
        )  # fmt: skip
    if outcome.warning:
        to_standard_error(outcome.warning)
    to_standard_error(f"wrote {outcome.written} of {outcome.shards} shards to {folder}")
    if gathered and outcome.rejects:
        with replacing(gathered) as file:
            file.writelines(path.read_bytes() for path in outcome.rejects)
    count = sum(path.read_bytes().count(b"\n") for path in outcome.rejects)
    report_rejects(count, gathered or folder / "_rejects-*")

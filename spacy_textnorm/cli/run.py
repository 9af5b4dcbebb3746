"""textnorm run"""

import sys
from pathlib import Path
from typing import Annotated, Any

import typer

from ..core.progress import progress_bar
from ..corpus.output import open_output
from ..corpus.reader import format_of
from .common import Input, Language, Output, one_of, reads_input, report_rejects

FORMATS = ("table", "text", "jsonl", "conllu", "csv", "spacy")
_UNWRITTEN = ("xlsx", "xls", "tsv", "html", "docx", "pdf", "parquet", "gz", "bz2", "xz", "zip")


@reads_input
def run(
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
    ] = 16,
) -> None:
    """Tokenize, split, correct, stem and lemmatize."""
    from ..corpus.job import Job, annotator
    from ..corpus.pipeline import Recipe

    if config and language != "english":
        raise typer.BadParameter("a config names its own language", param_hint="--language")
    at_terminal = output is None and sys.stdout.isatty()
    output_format = output_format or _implied_format(output, at_terminal)
    if output_format == "spacy" and at_terminal:
        raise typer.BadParameter("a DocBin is binary: give --output", param_hint="--format")
    names = None if steps is None else tuple(name.strip() for name in steps.split(","))
    kinds = [format_of(name, source.options) for name in source.files]
    is_one_table = kinds in (["csv"], ["tsv"], ["xlsx"])
    job = Job(Recipe(config, language, names), output_format, is_one_table, chunk=chunk)
    annotator(job.recipe)  # a bad config is reported before any output is touched
    if scheduler is not None:
        return _run_on_cluster(scheduler, job, source, output, round(shard_size * 1e6))
    with open_output(output, [*source.files, config]) as file, source.records(output) as records:
        job.write(records, file, workers)


def _implied_format(output: Path | None, at_terminal: bool) -> str:
    suffix = output.suffix.lower().replace("txt", "text")[1:] if output else ""
    if suffix in _UNWRITTEN:
        raise typer.BadParameter(
            f"cannot write .{suffix} files: use .jsonl or .csv, or give --format",
            param_hint="--output",
        )
    return suffix if suffix in FORMATS else "table" if at_terminal else "jsonl"


def _run_on_cluster(address: str, job: Any, source: Input, folder: Path | None, size: int) -> None:
    from ..corpus.cluster import run_on_cluster

    if folder is None:
        raise typer.BadParameter(
            "give a folder for the shards with --output", param_hint="--scheduler"
        )
    with progress_bar("Shards", None) as update:
        written, shards, rejected = run_on_cluster(
            address, job, source.files, source.options, folder,
            skip=source.skip, shard_size=size, progress=update,
        )  # fmt: skip
    print(f"textnorm: wrote {written} of {shards} shards to {folder}", file=sys.stderr)
    report_rejects(rejected, folder / "_rejects-*")

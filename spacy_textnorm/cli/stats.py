"""`textnorm stats`: a corpus's figures."""

import json
from pathlib import Path
from typing import Annotated

import typer

from .._support.terminal import shown, without_controls
from ..corpus.write.output import open_output, refuse_overwriting
from .common import Input, Language, one_of, reads_input, report_written


@reads_input
def stats(
    source: Input,
    top: Annotated[int, typer.Option(min=-1, help="Words to list; -1 for all.")] = 20,
    sort: Annotated[
        str, typer.Option(callback=one_of("count", "alphabetical"), help="count or alphabetical.")
    ] = "count",
    fold: Annotated[bool, typer.Option("--fold", help="Count words in lower case.")] = False,
    language: Language = "english",
    output_format: Annotated[
        str, typer.Option("--format", "-f", callback=one_of("table", "json"), help="table or json.")
    ] = "table",
    plot: Annotated[Path | None, typer.Option(help="Draw Heaps' and Zipf's curves here.")] = None,
    datasheet: Annotated[Path | None, typer.Option(help="Write a Markdown datasheet here.")] = None,
) -> None:
    """Count tokens, types, lemmas and sentences, and fit Heaps' law."""
    from ..core.stats import datasheet as sheets
    from ..core.stats.counts import corpus_stats
    from ..core.stats.plots import plot_laws, require_matplotlib

    for target in filter(None, (plot, datasheet)):
        refuse_overwriting(target, source.files)
    if plot:
        require_matplotlib()
    with source.texts() as texts:
        found = corpus_stats(texts, fold, language)
    listed = found.frequencies(sort == "alphabetical")[: top if top >= 0 else None]
    if output_format == "json":
        report = {"version": 1, **{name: getattr(found, name) for name in sheets.COUNTS}}
        report |= {"heaps": found.heaps and found.heaps._asdict(), "frequencies": dict(listed)}
        print(without_controls(json.dumps(report, ensure_ascii=False)))
    else:
        print(*(f"{name:28}{value}" for name, value in sheets.figures(found)), "", sep="\n")
        for word, count in listed:
            print(f"{count:10,}  {shown(word)}")
    if datasheet:
        with open_output(datasheet) as file:
            title = ", ".join(Path(name).name for name in source.names[:3]) or "the corpus"
            file.write(sheets.datasheet(found, title).encode())
        report_written(datasheet)
    if plot:
        with open_output(plot) as file:
            plot_laws(found).savefig(file, format=plot.suffix[1:] or "png")
        report_written(plot)

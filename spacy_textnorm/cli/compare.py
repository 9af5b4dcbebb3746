"""`textnorm compare`: our tools beside the stock ones."""

import os
import pkgutil
import sys
from contextlib import nullcontext
from pathlib import Path
from typing import Annotated, Any

import typer

from ..core.defaults import COMPARED_CHARACTERS, COMPARED_EXAMPLES
from ..corpus.notices import to_standard_error
from ..corpus.write.output import open_output
from .common import Input, Output, one_of, reads_input, report_written

_FORMATS = ("table", "json", "html")


@reads_input
def compare(
    source: Input,
    gold: Annotated[
        Path | None,
        typer.Option(help="Score against .conllu, .spacy, or pairs of typed and meant text."),
    ] = None,
    task: Annotated[
        list[str] | None,
        typer.Option(help="words, sentences, stems, tags, lemmas or spelling. May be repeated."),
    ] = None,
    tool: Annotated[
        list[str] | None,
        typer.Option(
            help="One of your own: a spaCy package, folder or config, or module:function."
        ),
    ] = None,
    only: Annotated[
        str | None, typer.Option(help="The stock tools to run, separated by commas.")
    ] = None,
    sample: Annotated[
        int, typer.Option(min=0, help="Characters to compare; 0 for all.")
    ] = COMPARED_CHARACTERS,
    examples: Annotated[
        int, typer.Option(min=0, help="Cases to keep of each kind.")
    ] = COMPARED_EXAMPLES,
    output: Output = None,
    output_format: Annotated[
        str | None,
        typer.Option(
            "--format",
            "-f",
            callback=one_of(*_FORMATS),
            help="table, json or html. Default: by the output's name.",
        ),
    ] = None,
    model: Annotated[
        Path | None,
        typer.Option(
            help="A model from `train tagger`, for tags and lemmas. It sets the language."
        ),
    ] = None,
    language: Annotated[
        str | None, typer.Option(help="The text's language, by name or code. Default: english.")
    ] = None,
) -> None:
    """Show where our tools and the stock ones disagree."""
    from ..compare import compare as run

    if gold and source.names:
        raise typer.BadParameter(
            "gold data brings its own text: name no other files", param_hint="--gold"
        )
    if gold and source.has_options:
        to_standard_error("the options for reading files have no effect on --gold")
    suffix = output.suffix.lower()[1:] if output else ""
    output_format = output_format or (suffix if suffix in _FORMATS else "table")
    with (
        open_output(output, [model, *([gold] if gold else source.files)]) as file,
        nullcontext(()) if gold else source.texts(output) as texts,
    ):
        report = run(
            texts,
            gold=gold,
            tasks=[name.strip() for names in task or () for name in names.split(",")],
            tools={name: _own_tool(name) for name in tool or ()},
            only=None if only is None else [name.strip() for name in only.split(",") if name],
            sample=sample,
            examples=examples,
            model=model,
            language=language,
        )
        render = {"table": report.__str__, "json": report.to_json, "html": report.to_html}
        file.write(render[output_format]().encode())
    skipped = ", ".join(dict.fromkeys(row["tool"] for row in report["missing"]))
    report_written(output, f". Skipped, as the report explains: {skipped}" * bool(skipped))


def _own_tool(name: str) -> Any:
    if ":" not in name or os.path.exists(name):
        return name
    sys.path.append(os.getcwd())
    try:
        return pkgutil.resolve_name(name)
    except (ImportError, AttributeError) as error:
        raise ValueError(f"--tool {name}: {error}") from None

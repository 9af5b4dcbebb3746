"""What the commands share: their options for reading."""

import inspect
import os
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, fields
from functools import wraps
from pathlib import Path
from typing import Annotated, Any

import typer

from ..core.io.progress import progress_bar
from ..core.io.writing import is_stream
from ..corpus.inputs import STDIN, find_inputs
from ..corpus.notices import to_standard_error
from ..corpus.records import INPUT_FORMATS, QUOTING_STYLES, Item, ReadOptions, Record
from ..corpus.write.output import Rejects, refuse_all_rejected, refuse_overwriting

Files = Annotated[
    list[str] | None,
    typer.Argument(metavar="FILE", help="Files, folders or globs. Default: standard input."),
]
Encoding = Annotated[str | None, typer.Option(help="Such as cp1250. Default: detected.")]
Output = Annotated[Path | None, typer.Option("--output", "-o", help="Write to this file.")]
Language = Annotated[str, typer.Option(help="The text's language, by name or code.")]


def one_of(*values: str) -> Callable[[str | None], str | None]:
    def check(value: str | None) -> str | None:
        if value is not None and value not in values:
            raise typer.BadParameter(f"{value!r} is not one of {', '.join(values)}")
        return value

    return check


def listed(names: str) -> tuple[str, ...]:
    """The items of an option that separates them by commas."""
    return tuple(name.strip() for name in names.split(","))


def _reading_options(
    files: Files = None,
    input_format: Annotated[
        str | None,
        typer.Option(
            callback=one_of(*INPUT_FORMATS),
            help=f"{', '.join(INPUT_FORMATS)}. Default: by the file's name.",
        ),
    ] = None,
    field: Annotated[
        str | None,
        typer.Option(
            metavar="NAME", help="The text's field, or a path such as turns.0.say. Default: text."
        ),
    ] = None,
    column: Annotated[str | None, typer.Option(metavar="NAME", help="The same as --field.")] = None,
    records: Annotated[
        str | None,
        typer.Option(metavar="PATH", help="The key that JSON's records are under, such as data."),
    ] = None,
    delimiter: Annotated[str | None, typer.Option(help="Between cells. Default: detected.")] = None,
    quoting: Annotated[
        str | None,
        typer.Option(
            callback=one_of(*QUOTING_STYLES),
            help='A quote mark in a cell: double (""), backslash (\\") or none. Default: detected.',
        ),
    ] = None,
    header: Annotated[bool, typer.Option(help="Without one, --column is a number.")] = True,
    sheet: Annotated[str | None, typer.Option(help="The sheet of an xlsx file.")] = None,
    member: Annotated[
        str | None, typer.Option(metavar="GLOB", help="The files to read in a zip or tar archive.")
    ] = None,
    encoding: Encoding = None,
    verbatim: Annotated[
        bool, typer.Option("--verbatim", help="Keep line endings and decomposed accents.")
    ] = False,
    on_error: Annotated[
        str, typer.Option(callback=one_of("stop", "skip"), help="At a bad record: stop or skip.")
    ] = "stop",
    rejects: Annotated[
        Path | None, typer.Option(help="Where skipped records go. Default: beside the output.")
    ] = None,
) -> None:
    """The options of every command that reads records. `reads_input` copies this signature."""


@dataclass
class Input:
    names: list[str]
    options: ReadOptions
    skip: bool
    rejects: Path | None

    def __post_init__(self) -> None:
        self.files = find_inputs(self.names)
        if self.rejects and not self.skip:
            to_standard_error("--rejects has no effect without --on-error skip")

    @property
    def has_options(self) -> bool:
        return self.options != ReadOptions() or self.skip

    @contextmanager
    def records(
        self, output: Path | None = None, shows_progress: bool = False
    ) -> Iterator[Iterator[Record]]:
        from ..corpus.read.reader import read_files, strictly

        if self.files == [STDIN] and sys.stdin.isatty():
            print("Type or paste the text, then press Ctrl-D.", file=sys.stderr)
        total = None if STDIN in self.files else sum(map(os.path.getsize, self.files))
        # A bar would be drawn over results that go to the same terminal.
        hidden = not shows_progress and not _is_file(output) and sys.stdout.isatty()
        with progress_bar("Reading", total, False if hidden else None) as advance:
            items = read_files(self.files, self.options, advance)
            if not self.skip:
                yield strictly(items)
                return
            with Rejects(self.rejects_path(output)) as rejects:
                yield _failing_if_all_rejected(rejects, items)
        report_rejects(rejects.count, rejects.path)

    def rejects_path(self, output: Path | None) -> Path:
        if self.rejects is not None:
            refuse_overwriting(self.rejects, self.files)
            if output and self.rejects.resolve() == output.resolve():
                raise ValueError("--rejects and --output must be different files")
            return self.rejects
        beside = output if _is_file(output) else "textnorm"
        path = Path(f"{beside}.rejects.jsonl")
        number = 1
        while path.exists():  # an earlier run's rejects may be the only copy
            number += 1
            path = Path(f"{beside}.rejects-{number}.jsonl")
        return path

    @contextmanager
    def texts(self, output: Path | None = None) -> Iterator[Iterator[str]]:
        """The records' texts, for a command that prints nothing until it has read them all."""
        with self.records(output, shows_progress=True) as records:
            yield (record.text for record in records)


def _failing_if_all_rejected(rejects: Rejects, items: Iterator[Item]) -> Iterator[Record]:
    yield from rejects.sift(items)
    refuse_all_rejected(rejects.only_rejected)


def _is_file(output: Path | None) -> bool:
    return output is not None and str(output) != "-" and not is_stream(output)


def report_written(path: Path | None, more: str = "") -> None:
    if _is_file(path):
        to_standard_error(f"wrote {path}{more}")


def report_rejects(count: int, path: Path) -> None:
    if count:
        to_standard_error(f"skipped {count:,} bad record{'s' * (count > 1)}: see {path}")


def reads_input(command: Callable[..., None]) -> Callable[..., None]:
    """Replaces a command's `source` parameter by the arguments and options of the reader."""
    own = [p for p in inspect.signature(command).parameters.values() if p.name != "source"]
    shared = list(inspect.signature(_reading_options).parameters.values())

    @wraps(command)
    def wrapped(**given: Any) -> None:
        options = ReadOptions(
            **{field.name: given.pop(field.name) for field in fields(ReadOptions)}
        )
        names, skip = given.pop("files") or [], given.pop("on_error") == "skip"
        command(source=Input(names, options, skip, given.pop("rejects")), **given)

    parameters = [p.replace(kind=p.KEYWORD_ONLY) for p in own + shared]
    wrapped.__signature__ = inspect.Signature(parameters)  # type: ignore[attr-defined]
    wrapped.__annotations__ = {p.name: p.annotation for p in parameters}
    return wrapped

"""What the readers yield, and the options and limits that they share."""

from dataclasses import dataclass
from typing import Any, NamedTuple

from ..core.io.encoding import UNDECODABLE

MAX_RECORD_LENGTH = 10_000_000  # characters
MAX_DEPTH = 200
INPUT_FORMATS = (
    *("text", "lines", "jsonl", "json", "csv", "tsv", "xlsx", "parquet"),
    *("html", "conllu", "subtitles"),
)
QUOTING_STYLES = ("double", "none", "backslash")


@dataclass(frozen=True)
class ReadOptions:
    input_format: str | None = None
    field: str | None = None
    column: str | None = None
    delimiter: str | None = None
    header: bool = True
    sheet: str | None = None
    encoding: str | None = None
    verbatim: bool = False
    member: str | None = None
    quoting: str | None = None
    records: str | None = None

    def __post_init__(self) -> None:
        if self.field and self.column and self.field != self.column:
            raise ValueError("--field and --column both name the text: give only one")

    @property
    def wanted(self) -> str:
        """The field or column that holds the text."""
        return self.field or self.column or "text"


@dataclass(slots=True, eq=False)
class Origin:
    """A row of a Parquet file as Arrow has it, in its own types."""

    batch: Any
    row: int

    def __eq__(self, other: object) -> bool:
        """Equal rows are equal, however the file was cut into batches."""
        return isinstance(other, Origin) and self.batch.slice(self.row, 1).equals(
            other.batch.slice(other.row, 1)
        )


class Record(NamedTuple):
    text: str
    source: str
    line: int  # in a workbook or a Parquet file, the row
    offset: int | None = None  # for a piece of a plain text: where in that text it begins
    fields: dict[str, Any] | None = None  # for a row or a JSON object: all of it
    raw: str | None = None  # for a JSON object: as it was written, on one line
    is_chunk: bool = False
    place: int = 0  # how many records began before it on its line, as in a JSON array
    needs_break: bool = False  # it ends one of several plain texts
    origin: Origin | None = None


class Reject(NamedTuple):
    """A record that cannot be read, with what stood in the file."""

    source: str
    line: int
    cause: str
    raw: str

    def __str__(self) -> str:
        return f"{self.source}:{self.line}: {self.cause}"


Item = Record | Reject


def undecodable(text: str, source: str, line: int) -> Reject | None:
    bad = None if text.isascii() else UNDECODABLE.search(text)
    if bad is None:
        return None
    cause = (
        f"the byte 0x{ord(bad[0]) & 255:02X} is not valid in the file's encoding: "
        "if that is not the right one, give --encoding"
    )
    return Reject(source, line + text.count("\n", 0, bad.start()), cause, text)


def too_long(source: str, line: int, start: str) -> Reject:
    cause = f"the record is longer than the limit of {MAX_RECORD_LENGTH:,} characters"
    return Reject(source, line, cause, start[:1000])

"""Warnings on standard error, for what would otherwise go unnoticed."""

import sys
from collections.abc import Callable, Iterator

from .._support.terminal import printable
from .records import ReadOptions

Notify = Callable[[str], None]
_TABLES = ("csv", "tsv", "xlsx")
_WITH_FIELDS = (*_TABLES, "jsonl", "json", "parquet")


def to_standard_error(notice: str) -> None:
    print(f"textnorm: {printable(notice)}", file=sys.stderr)


def idle_options(kind: str, options: ReadOptions) -> Iterator[str]:
    """The flags that were given, and that mean nothing for a format."""
    is_idle = {
        "--field": options.field and kind not in _WITH_FIELDS,
        "--column": options.column and kind not in _WITH_FIELDS,
        "--delimiter": options.delimiter and kind not in ("csv", "tsv"),
        "--quoting": options.quoting and kind not in ("csv", "tsv"),
        "--records": options.records and kind not in ("json", "jsonl"),
        "--no-header": not options.header and kind not in _TABLES,
        "--sheet": options.sheet and kind != "xlsx",
        "--encoding": options.encoding and kind in ("xlsx", "parquet"),
    }
    return (flag for flag, idle in is_idle.items() if idle)

"""The files that a command is given, and what their names say of them."""

import glob
import os
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

from ..core.files import format_name

STDIN = "-"
_BY_SUFFIX = {
    **dict.fromkeys((".jsonl", ".ndjson"), "jsonl"),
    **dict.fromkeys((".html", ".htm", ".xhtml"), "html"),
    **dict.fromkeys((".xlsx", ".xlsm"), "xlsx"),
    **dict.fromkeys((".tsv", ".tab"), "tsv"),
    **dict.fromkeys((".srt", ".vtt"), "subtitles"),
    **dict.fromkeys((".parquet", ".pq"), "parquet"),
    ".json": "json",
    ".csv": "csv",
    ".conllu": "conllu",
}


def find_inputs(names: Iterable[str]) -> list[str]:
    """Files for paths, folders and globs, in order. Hidden files in a folder are passed over."""
    files: list[str] = []
    for name in list(names) or [STDIN]:
        exists = name == STDIN or os.path.exists(name)
        matches = [name] if exists else sorted(glob.glob(name, recursive=True))
        found = [file for match in matches for file in _files_in(match)]
        if not found:
            problem = "the folder holds no files" if exists else "no such file"
            raise FileNotFoundError(f"{name}: {problem}")
        files += dict.fromkeys(found)
    return files


def _files_in(name: str) -> Iterator[str]:
    if name == STDIN or not os.path.isdir(name):
        yield name
        return

    def fail(error: OSError) -> None:
        raise error

    for folder, inner, files in os.walk(name, onerror=fail):
        inner[:] = sorted(child for child in inner if not child.startswith("."))
        yield from (
            os.path.join(folder, file) for file in sorted(files) if not file.startswith(".")
        )


def format_by_name(name: str) -> str | None:
    return _BY_SUFFIX.get(Path(format_name(name)).suffix)


@contextmanager
def opened(name: str) -> Iterator[tuple[BinaryIO, str]]:
    """The file, and what messages call it."""
    if name == STDIN:
        yield sys.stdin.buffer, "<stdin>"
    else:
        with open(name, "rb") as file:
            yield file, name

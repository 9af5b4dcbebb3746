"""The files that a command is given, and what their names say of them."""

import glob
import os
import re
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

from ..core.io.files import format_name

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
# What Spark, Hadoop and Dask write beside the data, and what they call the data.
_BOOKKEEPING = re.compile(
    r"(^|/)_(SUCCESS|(common_)?metadata|(committed|started)_\w+)$"
    r"|(^|/)_(delta_log|spark_metadata|temporary)(/|$)"
)
_PART = re.compile(r"part-(\w-)?\d{5}.*|part-\d+.*\.parquet|part\.\d+\.\w+|\d+\.part")


def find_inputs(names: Iterable[str]) -> list[str]:
    """Files for paths, folders and globs, in order. Hidden files in a folder are skipped."""
    files: list[str] = []
    for name in _without_bookkeeping(list(names)) or [STDIN]:
        matches = paths_named(name)
        found = [file for match in _without_bookkeeping(matches) for file in _files_in(match)]
        if not found:
            problem = "the folder holds no files" if matches == [name] else "no such file"
            raise FileNotFoundError(f"{name}: {problem}")
        files += dict.fromkeys(found)
    return files


def paths_named(name: str) -> list[str]:
    """The name itself if there is such a path, or else the paths that it matches as a glob."""
    if name == STDIN or os.path.exists(name):
        return [name]
    if matches := sorted(glob.glob(name, recursive=True)):
        return matches
    raise FileNotFoundError(f"{name}: no such file")


def is_bookkeeping(path: str) -> bool:
    """Whether a path has one of the names that Spark and Dask keep for themselves."""
    return bool(_BOOKKEEPING.search(path))


def _without_bookkeeping(paths: list[str]) -> list[str]:
    """folder/* brings _SUCCESS along with the data. Named alone, such a file is meant."""
    return [path for path in paths if not is_bookkeeping(os.path.basename(path))] or paths


def _files_in(name: str) -> Iterator[str]:
    if name == STDIN or not os.path.isdir(name):
        yield name
        return

    def fail(error: OSError) -> None:
        raise error

    in_data_set: set[str] = set()
    for folder, inner, files in os.walk(name, onerror=fail):
        is_data_set = folder in in_data_set or _is_data_set([*files, *(f"{x}/" for x in inner)])
        inner[:] = sorted(child for child in inner if not _is_hidden(child, is_data_set))
        in_data_set.update(os.path.join(folder, child) for child in inner if is_data_set)
        yield from (
            os.path.join(folder, f) for f in sorted(files) if not _is_hidden(f, is_data_set)
        )


def _is_data_set(names: list[str]) -> bool:
    """Whether Spark or Dask wrote a folder. In any other, _index.md and _posts are the user's."""
    return any(is_bookkeeping(name) or _PART.fullmatch(name) for name in names)


def _is_hidden(name: str, is_in_data_set: bool) -> bool:
    """_id=7 is a partition."""
    return name.startswith(".") or (is_in_data_set and name.startswith("_") and "=" not in name)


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

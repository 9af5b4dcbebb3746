"""Writes the files that a folder lacks, and checks each against its checksum."""

import gzip
import lzma
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path

from spacy_textnorm.core.io.writing import replacing

from .checksums import DAMAGE, checksum, content_of
from .fetching import DataError

# It fetches a file's sources, and yields the file's text in pieces.
Maker = Callable[[], Iterable[str]]
_FAST_XZ = 1


def prepare(folder: Path, makers: Mapping[str, Maker], pinned: Mapping[str, str]) -> None:
    """Makes the missing files and keeps the correct ones, so that an interrupted run can resume.

    A file with the wrong checksum is saved as NAME.rejected, and the rest are still made.
    """
    rejected = []
    for name, make in makers.items():
        path = folder / name
        if _is_right(path, pinned[name]):
            continue
        print("writing", name, flush=True)
        content = "".join(make()).encode()
        data = _compressed(content, path.suffix)
        if checksum(content) != pinned[name]:
            path = path.with_name(path.name + ".rejected")
            rejected.append(str(path))
        path.parent.mkdir(parents=True, exist_ok=True)
        with replacing(path) as file:
            file.write(data)
    if rejected:
        raise DataError(f"these differ from training/data/checksums.txt: {', '.join(rejected)}")


def _is_right(path: Path, pinned: str) -> bool:
    try:
        return checksum(content_of(path)) == pinned
    except (FileNotFoundError, *DAMAGE):
        return False


def _compressed(content: bytes, suffix: str) -> bytes:
    if suffix == ".gz":
        return gzip.compress(content, mtime=0)
    return lzma.compress(content, preset=_FAST_XZ) if suffix == ".xz" else content

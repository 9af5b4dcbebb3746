"""Reading word lists and rule tables, and replacing files safely."""

import io
import os
import re
import shutil
import unicodedata
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from importlib import import_module
from itertools import islice
from pathlib import Path
from typing import BinaryIO

from .encoding import decode

PathLike = str | os.PathLike[str]
DATA = Path(__file__).resolve().parents[1] / "data"
_BLOCK, _MOST_BLOCKS = 1 << 16, 8000
_PACKED = [
    (re.compile(b"\x1f\x8b"), "gzip"),
    (re.compile(rb"BZh\d(1AY&SY|\x17rE8P)"), "bz2"),
    (re.compile(b"\xfd7zXZ"), "lzma"),
]


def read_blocks(file: BinaryIO, name: str) -> Iterator[bytes]:
    """A file's bytes, unpacked if they are gzip, bzip2 or xz, whatever the file is called."""
    head = file.read(_BLOCK)
    module = next((name for magic, name in _PACKED if magic.match(head)), None)
    if module is None:
        yield head
        yield from iter(lambda: file.read(_BLOCK), b"")
        return
    unpacker = import_module(module)
    try:
        with unpacker.open(_Rewound(head, file)) as unpacked:
            yield from iter(lambda: unpacked.read(_BLOCK), b"")
    except (EOFError, OSError, zlib.error, getattr(unpacker, "LZMAError", OSError)) as error:
        raise ValueError(f"{name} is damaged or cut short: {error}") from None


def format_name(path: PathLike) -> str:
    """A file's name in lower case, without the ending that only says how it is packed."""
    return re.sub(r"\.(gz|bz2|xz)$", "", str(path).lower())


class _Rewound(io.RawIOBase):
    """A stream with its first bytes put back: standard input cannot seek."""

    def __init__(self, head: bytes, rest: BinaryIO) -> None:
        self._head, self._rest = io.BytesIO(head), rest

    def read(self, size: int = -1) -> bytes:
        data = self._head.read(size)
        return data + self._rest.read(size - len(data)) if len(data) != size else data


def read_text(path: PathLike, verbatim: bool = False) -> str:
    """A whole list or table: unless verbatim, with composed accents and plain line endings."""
    with open(path, "rb") as file:
        data = b"".join(islice(read_blocks(file, str(path)), _MOST_BLOCKS + 1))
    if len(data) > _MOST_BLOCKS * _BLOCK:
        raise ValueError(f"{path} is too large for a list: the limit is {_MOST_BLOCKS // 16} MB")
    text = decode(data, str(path))
    return text if verbatim else tidied(text)


def tidied(text: str) -> str:
    return unicodedata.normalize("NFC", text.replace("\r\n", "\n").replace("\r", "\n"))


def read_entries(path: PathLike) -> Iterator[tuple[int, str]]:
    """The numbered lines of a list, trimmed, without blank lines and `# comments`."""
    for number, line in enumerate(read_text(path).split("\n"), 1):
        line = line.strip().strip("\ufeff\u200b\x1a")
        if line and line != "#" and not line.startswith("# "):
            yield number, line


def read_sections(path: PathLike) -> dict[str, list[str]]:
    """The lines under each `[heading]` of one of our rule tables."""
    sections: dict[str, list[str]] = {}
    lines: list[str] = []
    for line in Path(path).read_text("utf-8").splitlines():
        if line.startswith("[") and line.endswith("]") and line[1].isalnum():
            lines = sections.setdefault(line[1:-1], [])
        elif line and line != "#" and not line.startswith("# "):
            lines.append(line)
    return sections


@contextmanager
def replacing(path: PathLike) -> Iterator[BinaryIO]:
    """A file to write, which takes the place of `path` only once it is complete."""
    target = Path(path)
    if target.is_dir():
        raise IsADirectoryError(f"{path} is a folder: name a file")
    if target.exists() and not target.is_file():  # a pipe or a device cannot be replaced
        with target.open("wb") as device:
            yield device
        return
    target = target.resolve()
    if not target.parent.is_dir():
        raise FileNotFoundError(f"cannot write {path}: its folder does not exist")
    draft = target.with_name(f".{target.name[:100]}.{os.urandom(4).hex()}.part")
    try:
        with draft.open("xb") as file:
            if target.exists():
                shutil.copymode(target, draft)
            yield file
            file.flush()
            os.fsync(file.fileno())
        draft.replace(target)
    finally:
        draft.unlink(missing_ok=True)

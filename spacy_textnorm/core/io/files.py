"""Reads files that may be compressed, and our own lists and rule tables."""

import io
import os
import re
import unicodedata
import zlib
from collections.abc import Iterable, Iterator
from functools import cache
from importlib import import_module
from itertools import chain
from pathlib import Path
from typing import Any, BinaryIO

from .encoding import decode

PathLike = str | os.PathLike[str]
DATA = Path(__file__).resolve().parents[2] / "data"
_BLOCK, _MAX_BYTES_IN_MEMORY = 1 << 16, 500 << 20
_COMPRESSED = [
    (re.compile(b"\x1f\x8b"), "gzip"),
    (re.compile(rb"BZh\d(1AY&SY|\x17rE8P)"), "bz2"),
    (re.compile(b"\xfd7zXZ"), "lzma"),
    (re.compile(b"\\(\xb5/\xfd|[P-_]\\*M\x18"), "zstandard"),  # a frame, or a skippable one
]
_ZSTD_WINDOW = 1 << 31  # `zstd --long=31` needs this much.
_ZSTD_STEP = 256  # This many compressed bytes are read at a time. They expand to 8 MB at most.


def decompressor_for(head: bytes) -> str | None:
    """Returns the name of the module that decompresses a file with these first bytes, or None."""
    return next((module for magic, module in _COMPRESSED if magic.match(head)), None)


def read_blocks(file: BinaryIO, name: str) -> Iterator[bytes]:
    """Yields a file's bytes. gzip, bzip2, xz and zstd are detected by content and decompressed."""
    head = file.read(_BLOCK)
    blocks = chain([head], iter(lambda: file.read(_BLOCK), b""))
    if (module := decompressor_for(head)) is None:
        yield from blocks
        return
    unpacker = import_module(module)
    own_errors = [getattr(unpacker, name, OSError) for name in ("LZMAError", "ZstdError")]
    try:
        if module == "zstandard":
            unpacked = as_file(_zstd_blocks(unpacker, as_file(blocks)))
        else:
            unpacked = unpacker.open(as_file(blocks))
        yield from iter(lambda: unpacked.read(_BLOCK), b"")
    except (EOFError, OSError, zlib.error, *own_errors) as error:
        raise ValueError(f"{name} is damaged or cut short: {error}") from None


def _zstd_blocks(zstandard: Any, file: BinaryIO) -> Iterator[bytes]:
    """Decompresses zstd. The library's own reader would accept a truncated file."""
    unpacker, frame = zstandard.ZstdDecompressor(max_window_size=_ZSTD_WINDOW), None
    for compressed in iter(lambda: file.read(_ZSTD_STEP), b""):
        while compressed:
            frame = frame or unpacker.decompressobj()
            yield frame.decompress(compressed)
            compressed, frame = (frame.unused_data, None) if frame.eof else (b"", frame)
    if frame is not None:
        raise EOFError("its last frame has no end")


def format_name(path: PathLike) -> str:
    """Returns a file's name in lowercase, without any compression suffix such as ".gz"."""
    return re.sub(r"\.(gz|bz2|xz|zstd?)$", "", str(path).lower())


def as_file(blocks: Iterable[bytes]) -> BinaryIO:
    return io.BufferedReader(_Blocks(blocks), _BLOCK)


class _Blocks(io.RawIOBase):
    def __init__(self, blocks: Iterable[bytes]) -> None:
        self._blocks, self._held = filter(None, blocks), memoryview(b"")

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        self._held = self._held or memoryview(next(self._blocks, b""))
        size = min(len(buffer), len(self._held))
        buffer[:size], self._held = self._held[:size], self._held[size:]
        return size


def joined(blocks: Iterable[bytes], name: str) -> bytes:
    """Reads the whole of a file that cannot be streamed."""
    whole = io.BytesIO()
    for block in blocks:
        if whole.write(block) and whole.tell() > _MAX_BYTES_IN_MEMORY:
            limit = _MAX_BYTES_IN_MEMORY >> 20
            raise ValueError(f"{name} must be read whole, and is over the limit of {limit} MB")
    return whole.getvalue()


def read_bytes(file: BinaryIO, name: str) -> bytes:
    return joined(read_blocks(file, name), name)


def read_text(path: PathLike, verbatim: bool = False) -> str:
    """Reads a whole list or table. Unless `verbatim`, it normalizes accents and line endings."""
    with open(path, "rb") as file:
        return text_in(file, str(path), verbatim)


def text_in(file: BinaryIO, name: str, verbatim: bool = False) -> str:
    """Like `read_text`, for a file that is open, such as standard input."""
    text = decode(read_bytes(file, name), name)
    return text if verbatim else tidied(text)


def tidied(text: str) -> str:
    """Composes accents (NFC), and replaces every line ending by a line feed."""
    return unicodedata.normalize("NFC", text.replace("\r\n", "\n").replace("\r", "\n"))


def entries_in(text: str) -> Iterator[tuple[int, str]]:
    """Yields a list's numbered lines, stripped. Blank lines and `# comments` are skipped."""
    for number, line in enumerate(text.split("\n"), 1):
        line = line.strip().strip("\ufeff\u200b\x1a")
        if line and line != "#" and not line.startswith("# "):
            yield number, line


def read_sections(path: PathLike) -> dict[str, list[str]]:
    """Returns the lines under each `[heading]` of one of our rule tables."""
    sections: dict[str, list[str]] = {}
    lines: list[str] = []
    for line in Path(path).read_text("utf-8").splitlines():
        if line.startswith("[") and line.endswith("]") and line[1].isalnum():
            lines = sections.setdefault(line[1:-1], [])
        elif line and line != "#" and not line.startswith("# "):
            lines.append(line)
    return sections


@cache
def read_entries(name: str | Path) -> dict[str, list[str]]:
    """Returns the whitespace-separated entries under each heading of a table.

    `name` is that of a file in DATA, or an absolute path. The result is cached, so callers must not
    change it.
    """
    return {heading: " ".join(own).split() for heading, own in read_sections(DATA / name).items()}

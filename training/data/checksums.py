"""Checksums of data files: the SHA-256 of the uncompressed content."""

import gzip
import hashlib
import lzma
import zlib
from pathlib import Path

DAMAGE = (EOFError, gzip.BadGzipFile, zlib.error, lzma.LZMAError)  # `content_of` may raise these.


def content_of(path: Path) -> bytes:
    data = path.read_bytes()
    if path.suffix == ".gz":
        return gzip.decompress(data)
    return lzma.decompress(data) if path.suffix == ".xz" else data


def checksum(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def pinned_checksums() -> dict[str, str]:
    """Returns each file's expected checksum, by its path in the corpus folder."""
    lines = Path(__file__).with_name("checksums.txt").read_text("utf-8").splitlines()
    return {name: pinned for pinned, name in map(str.split, lines)}

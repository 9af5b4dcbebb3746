"""The checksum of a data file: SHA-256 of its content, so that no compressor can change it."""

import gzip
import hashlib
import lzma
import zlib
from pathlib import Path

DAMAGE = (EOFError, gzip.BadGzipFile, zlib.error, lzma.LZMAError)  # what `content_of` may raise


def content_of(path: Path) -> bytes:
    data = path.read_bytes()
    if path.suffix == ".gz":
        return gzip.decompress(data)
    return lzma.decompress(data) if path.suffix == ".xz" else data


def checksum(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def pinned_checksums() -> dict[str, str]:
    """What each file's checksum should be, by its path in the folder of corpora."""
    lines = Path(__file__).with_name("checksums.txt").read_text("utf-8").splitlines()
    return {name: pinned for pinned, name in map(str.split, lines)}

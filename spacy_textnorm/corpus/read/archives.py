"""The files in a zip or tar archive, streamed. Nothing is unpacked to disk."""

import lzma
import stat
import tarfile
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from fnmatch import fnmatchcase
from typing import Any, BinaryIO

from ...core.io.files import as_file, read_blocks
from ..inputs import is_bookkeeping
from ..notices import Notify

MAX_MEMBERS = 1_000_000
MAX_RATIO, FREE_BYTES = 200, 100 << 20  # Text compresses to about a tenth.
Member = tuple[str, Iterator[bytes]]  # its name, and its blocks


def is_zip(head: bytes) -> bool:
    return head.startswith((b"PK\x03\x04", b"PK\x05\x06"))


def is_tar(head: bytes) -> bool:
    return head[257:263] in (b"ustar\0", b"ustar ") and b"\0" in head[:257]


def office_part(file: BinaryIO) -> str | None:
    """Of a zip that is really a document, the folder with its content: "xl" or "word"."""
    try:
        names = zipfile.ZipFile(file).namelist()
    except (zipfile.BadZipFile, NotImplementedError, ValueError):
        return None
    if "[Content_Types].xml" not in names and "mimetype" not in names:
        return None
    folders = {name.partition("/")[0] for name in names}
    return next((part for part in ("xl", "word", "ppt") if part in folders), "other")


class Archive:
    """`bytes_read` tells how many bytes of the archive itself have been read."""

    def __init__(
        self, source: str, pattern: str | None, bytes_read: Callable[[], int], notify: Notify
    ) -> None:
        self._source, self._pattern = source, pattern
        self._bytes_read, self._notify = bytes_read, notify
        self._seen = self._chosen = self._unpacked = 0

    def zip_members(self, file: BinaryIO) -> Iterator[Member]:
        with self._checking(), zipfile.ZipFile(file) as archive:
            for info in archive.infolist():
                is_link = stat.S_ISLNK(info.external_attr >> 16)
                if not info.is_dir() and self._wants(info.filename, not is_link):
                    if info.flag_bits & 1:
                        raise ValueError(f"{self._source} is encrypted: unpack it first")
                    yield self._member(info.filename, archive.open(info))
        self._refuse_empty()

    def tar_members(self, blocks: Iterator[bytes]) -> Iterator[Member]:
        file = as_file(self._limited(blocks))
        with self._checking(), tarfile.open(fileobj=file, mode="r|", tarinfo=_Header) as archive:
            while info := archive.next():
                if not info.isdir() and self._wants(info.name, info.isfile()):
                    yield self._member(info.name, archive.extractfile(info))
                archive.members.clear()  # type: ignore[attr-defined]
            while file.read(1 << 16):  # A compressed stream is checked at its end.
                pass
        self._refuse_empty()

    def _wants(self, name: str, is_file: bool) -> bool:
        self._seen += 1
        if self._seen > MAX_MEMBERS:
            raise ValueError(f"{self._source} has more than the limit of {MAX_MEMBERS:,} files")
        parts = [part for part in name.split("/") if part not in (".", "..")]
        if any(part.startswith(".") or part == "__MACOSX" for part in parts):
            return False
        if is_bookkeeping(name):
            return False
        if self._pattern and not any(
            fnmatchcase("/".join(parts[at:]), self._pattern) for at in range(len(parts))
        ):
            return False
        if not is_file:
            self._notify(f"{self._source}/{name} is a link or a device, and is skipped")
        self._chosen += is_file
        return is_file

    def _member(self, name: str, file: Any) -> Member:
        source = f"{self._source}/{name.removeprefix('./')}"

        def blocks() -> Iterator[bytes]:
            with self._checking():
                yield from self._limited(read_blocks(file, source))

        return source, blocks()

    def _limited(self, blocks: Iterator[bytes]) -> Iterator[bytes]:
        for block in blocks:
            self._unpacked += len(block)
            if self._unpacked > FREE_BYTES + MAX_RATIO * self._bytes_read():
                raise ValueError(
                    f"{self._source} unpacks to more than the limit of {MAX_RATIO} times its size"
                )
            yield block

    def _refuse_empty(self) -> None:
        if not self._chosen:
            matching = f" that --member {self._pattern} matches" if self._pattern else ""
            raise ValueError(f"{self._source} holds no file{matching}")

    @contextmanager
    def _checking(self) -> Iterator[None]:
        try:
            yield
        except (
            zipfile.BadZipFile,
            tarfile.TarError,
            zlib.error,
            lzma.LZMAError,
            EOFError,
        ) as error:
            raise ValueError(f"{self._source} is damaged or cut short: {error}") from None
        except NotImplementedError as error:
            raise ValueError(f"{self._source} cannot be unpacked: {error}") from None


class _Header(tarfile.TarInfo):
    """tarfile takes a missing or broken header for the archive's end."""

    @classmethod
    def fromtarfile(cls, archive: Any) -> Any:
        try:
            return super().fromtarfile(archive)
        except tarfile.HeaderError as error:
            if type(error).__name__ == "EOFHeaderError":  # the block of zeros that does end it
                raise
            raise tarfile.ReadError(str(error)) from None

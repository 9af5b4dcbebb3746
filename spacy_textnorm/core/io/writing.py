"""Writes files atomically, with error messages that name the file."""

import errno
import io
import os
import shutil
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, BinaryIO

from ..._support.terminal import guarded
from .files import PathLike

_MAX_LINKS = 40
_MAX_NAME_LENGTH = 50  # A character takes up to 4 bytes, and a name may have 255.


@contextmanager
def replacing(path: PathLike) -> Iterator[BinaryIO]:
    """Opens a temporary file, which replaces `path` once it is complete."""
    if Path(path).is_dir():
        raise IsADirectoryError(f"{path} is a folder: name a file")
    if is_stream(path):
        descriptor = _descriptor_of(path)
        with open_named(path if descriptor is None else descriptor, "wb", path) as stream:
            yield guarded(stream)
        return
    target = Path(path).resolve()
    if not target.parent.is_dir():
        raise FileNotFoundError(f"cannot write {path}: its folder does not exist")
    draft = target.with_name(f".{target.name[:_MAX_NAME_LENGTH]}.{os.urandom(4).hex()}.part")
    file = open_named(draft, "xb", path)
    try:
        with file:
            with _naming(path):
                # Windows has only a read-only bit, which would prevent deleting the temporary file.
                if target.exists() and sys.platform != "win32":
                    shutil.copymode(target, draft)
            yield file
            with _naming(path):
                file.flush()
                os.fsync(file.fileno())
        with _naming(path):
            draft.replace(target)
    finally:
        draft.unlink(missing_ok=True)


def is_stream(path: PathLike) -> bool:
    """Whether a path is a pipe, a device or an open descriptor, which cannot be replaced."""
    is_special = os.path.exists(path) and not os.path.isfile(path) and not os.path.isdir(path)
    return is_special or _descriptor_of(path) is not None


def _descriptor_of(path: PathLike) -> int | None:
    """Returns the file descriptor that a path refers to, such as 1 for /dev/stdout, or None.

    Opening such a path by name would truncate a log that the shell is appending to.
    """
    path = os.path.abspath(path)
    for _ in range(_MAX_LINKS):
        folder, name = os.path.split(path)
        if name.isdecimal() and os.path.realpath(folder) == os.path.realpath("/dev/fd"):
            return int(name)
        if not os.path.islink(path):
            break
        path = os.path.join(folder, os.readlink(path))
    return None


def open_named(file: PathLike | int, mode: str, name: PathLike) -> BinaryIO:
    """Opens a file for writing, whose errors mention `name`. A descriptor is left open."""
    with _naming(name):
        return io.BufferedWriter(_Named(file, mode, name))


class _Named(io.FileIO):
    def __init__(self, file: PathLike | int, mode: str, name: PathLike) -> None:
        super().__init__(file, mode, closefd=not isinstance(file, int))
        self._shown = name

    def write(self, data: Any) -> int:
        with _naming(self._shown):
            try:
                return super().write(data)
            except OSError as error:
                if sys.platform == "win32" and error.errno == errno.EINVAL:  # Windows' broken pipe.
                    raise BrokenPipeError(errno.EPIPE, os.strerror(errno.EPIPE)) from None
                raise


@contextmanager
def _naming(name: PathLike) -> Iterator[None]:
    """Puts the user's file name in an OSError, which has no name or the temporary one."""
    try:
        yield
    except OSError as error:
        raise OSError(error.errno, error.strerror, os.fspath(name)) from None

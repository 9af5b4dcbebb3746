"""Keeps the control characters of a user's text from acting on a terminal."""

import io
import re
from typing import Any, BinaryIO

# C0, DEL and C1, but for the tab and line endings.
_CONTROL = re.compile(r"[\0-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f]|\r(?!\n)")


def without_controls(text: str) -> str:
    r"""They are written as JSON escapes them, so that JSON stays valid and means the same.

    >>> print(without_controls("a\x1b[2J"))
    a\u001b[2J
    """
    return _CONTROL.sub(lambda found: f"\\u{ord(found[0]):04x}", text)


def guarded(file: BinaryIO) -> BinaryIO:
    """A file as it is, unless it is a terminal. Each write must hold whole characters."""
    return _Terminal(file) if file.isatty() else file  # type: ignore[return-value]


class _Terminal(io.RawIOBase):
    def __init__(self, file: BinaryIO) -> None:
        self._file = file

    def write(self, data: Any) -> int:
        self._file.write(without_controls(bytes(data).decode(errors="backslashreplace")).encode())
        self._file.flush()
        return len(data)

    def writable(self) -> bool:
        return True

    def isatty(self) -> bool:
        return True

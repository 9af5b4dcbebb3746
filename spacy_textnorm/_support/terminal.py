"""Prints a user's text safely on a terminal: escapes control characters, and aligns columns."""

import io
import re
from typing import Any, BinaryIO
from unicodedata import combining, east_asian_width

# This matches C0, DEL and C1 characters, except for tabs and line endings.
_CONTROL = re.compile(r"[\0-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f]|\r(?!\n)")


def without_controls(text: str) -> str:
    r"""Escapes control characters as JSON does, so that JSON stays valid and means the same.

    >>> print(without_controls("a\x1b[2J"))
    a\u001b[2J
    """
    return _CONTROL.sub(lambda found: f"\\u{ord(found[0]):04x}", text)


def guarded(file: BinaryIO) -> BinaryIO:
    """Wraps a terminal so that controls are escaped. Each write must hold whole characters."""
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


def printable(text: str) -> str:
    """Escapes a text so that it is one line, with nothing that a terminal would act on."""
    return text if text.isprintable() else repr(text)[1:-1]


def shown(item: Any) -> str:
    """Returns an item as printable text, which is visible even for a space or a lone accent."""
    text = str(item)
    if text == " ":
        return "␣"
    if not text.isprintable():
        return printable(text)
    return "◌" + text if text and combining(text[0]) else text


def width_of(text: str) -> int:
    """Returns a text's width in columns: two for a Chinese character, and none for an accent."""
    if text.isascii():
        return len(text)
    return sum(0 if combining(c) else 2 if east_asian_width(c) in "WF" else 1 for c in text)


def padded(text: str, width: int, right: bool = False) -> str:
    padding = " " * (width - width_of(text))
    return padding + text if right else text + padding

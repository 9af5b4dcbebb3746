"""Users' regular expressions: compiled with a clear error, and run under a time limit."""

from collections.abc import Iterator
from typing import Any

import regex

SECONDS = 2.0
_CHARACTERS_A_SECOND = 200_000


class PatternError(ValueError):
    """A user's pattern is invalid, or took too long."""


class UserPattern:
    def __init__(self, pattern: Any, name: str = "pattern", flags: int = 0) -> None:
        self.name = name
        source = getattr(pattern, "pattern", pattern)
        if not isinstance(source, str):
            raise PatternError(f"{name} must be a regular expression in a string, not {pattern!r}")
        self.source: str = source
        self.flags = _translated(flags | getattr(pattern, "flags", 0), pattern)
        try:
            self.compiled = regex.compile(source, self.flags)
        except (regex.error, ValueError, OverflowError, RecursionError) as error:
            raise PatternError(f"{name}: /{source}/ is not a valid pattern: {error}") from None

    def finditer(self, text: str) -> Iterator[Any]:
        """Every match. They are found first, so that the caller's work is not on the clock."""
        seconds = SECONDS + len(text) / _CHARACTERS_A_SECOND
        try:
            return iter(list(self.compiled.finditer(text, timeout=seconds)))
        except (TimeoutError, MemoryError):
            raise PatternError(
                f"{self.name}: /{self.source}/ ran for more than {seconds:.0f} seconds on "
                f"{len(text):,} characters: it backtracks too much"
            ) from None


def _translated(flags: int, pattern: Any) -> int:
    """The standard library's ASCII flag has another number in `regex`."""
    if flags & 256 and not isinstance(pattern, regex.Pattern):
        flags = flags & ~256 & ~regex.UNICODE | regex.ASCII
    return int(flags)

"""Users' regular expressions: compiled with a clear error, and run under a time limit."""

from collections.abc import Callable, Iterator
from typing import Any

import regex

SECONDS = 2.0
_REFERENCE = regex.compile(r"\\(?:(\d\d?)|g<(\w+)>|([\\nt]))")
_ESCAPES = {"\\": "\\", "n": "\n", "t": "\t"}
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

    def __setstate__(self, state: dict[str, Any]) -> None:
        """Recompiles the pattern, since pickled `regex` code differs between its releases."""
        vars(self).update(state, compiled=regex.compile(state["source"], state["flags"]))

    def finditer(self, text: str) -> Iterator[Any]:
        """Returns all matches.

        They are found eagerly, so the timeout excludes the caller's work.
        """
        seconds = SECONDS + len(text) / _CHARACTERS_A_SECOND
        try:
            return iter(list(self.compiled.finditer(text, timeout=seconds)))
        except (TimeoutError, MemoryError):
            raise PatternError(
                f"{self.name}: /{self.source}/ ran for more than {seconds:.0f} seconds on "
                f"{len(text):,} characters: it backtracks too much"
            ) from None

    def check_template(self, template: str) -> None:
        """Rejects a replacement that refers to a group that the pattern lacks."""
        for reference in _REFERENCE.finditer(template):
            group = reference[1] or reference[2]
            if group and not (
                int(group) <= self.compiled.groups
                if group.isdigit()
                else group in self.compiled.groupindex
            ):
                raise PatternError(
                    f"{self.name}: /{self.source}/ has no group {group} for {template!r}"
                )

    def fill(self, template: str, found: Any, convert: Callable[[str], str] = str) -> str:
        r"""Replaces each \1 and \g<name> in a template with the converted group of the match."""

        def value(reference: Any) -> str:
            if group := reference[1] or reference[2]:
                return convert(found[int(group) if group.isdigit() else group] or "")
            return _ESCAPES[reference[3]]

        return _REFERENCE.sub(value, template)


def _translated(flags: int, pattern: Any) -> int:
    """Translates `re` flags for `regex`, where the ASCII flag has a different value."""
    if flags & 256 and not isinstance(pattern, regex.Pattern):
        flags = flags & ~256 & ~regex.UNICODE | regex.ASCII
    return int(flags)

"""Explains why a sentence ended at a gap, or did not."""

import re
from collections.abc import Container

from ...results import Decision
from .gaps._gaps import RULES

_LAST_WORD, _NEXT_WORD = re.compile(r"\S*\s*\Z"), re.compile(r"\S*")
_SHOWN = 40  # At most this many characters are shown on each side.


def decision(
    text: str, start: int, probability: float, rule: int, deferring: Container[str]
) -> Decision:
    """Converts the compiled splitter's record of a gap to the public type."""
    name = RULES[rule][0]
    before = _LAST_WORD.search(text, max(0, start - _SHOWN), start)
    after = _NEXT_WORD.match(text, start, start + _SHOWN)
    shown = text[before.start() if before else start : after.end() if after else start]
    result = Decision(("model" if name in deferring else name, shown))
    result.start, result.probability = start, probability
    return result

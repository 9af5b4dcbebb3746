"""Explains why a sentence ended at a gap, or did not."""

import re

from ...results import Decision
from .gaps._gaps import RULES

_LAST_WORD, _NEXT_WORD = re.compile(r"\S*\s*\Z"), re.compile(r"\S*")
_SHOWN = 40  # At most this many characters are shown on each side.


def decision(text: str, start: int, probability: float, rule: int, has_model: bool) -> Decision:
    """Converts the compiled splitter's record of a gap to the public type."""
    name, _, _, asks_model = RULES[rule]
    before = _LAST_WORD.search(text, max(0, start - _SHOWN), start)
    after = _NEXT_WORD.match(text, start, start + _SHOWN)
    shown = text[before.start() if before else start : after.end() if after else start]
    result = Decision(("model" if asks_model and has_model else name, shown))
    result.start, result.probability = start, probability
    return result

"""Turns British spellings into American ones, or back, by a table."""

import re
from collections.abc import Iterator, Sequence
from functools import cache

from ...edits import Edit
from ...io.files import DATA, read_sections
from ...options import choice
from ...tokens._scanner import TokenRule
from ..stages.kinds import Step, Token, WordStep
from ..stages.words._roles import Role

_PART = re.compile(r"[^-‐‑]+")  # a part of "multi-coloured"


def spelling_variants(dialect: str = "us") -> Step:
    """Respells words for "us" or "uk", keeping their case. Names such as "Pearl Harbor" stay."""
    spellings = _spellings(choice("dialect", dialect, ("us", "uk")))

    def respelled(word: str, role: int) -> str:
        if (other := spellings.get(word.lower())) is None:
            return word
        if word.istitle():
            return word if role == Role.NAME else other.title()
        return other if word.islower() else other.upper() if word.isupper() else word

    def edits(text: str, tokens: Sequence[Token], role: int) -> Iterator[Edit]:
        for start, end, _, rule in tokens:
            for part in _PART.finditer(text, start, end) if rule == TokenRule.WORD else ():
                yield *part.span(), respelled(part[0], role)

    return WordStep(
        edits, "ud", reads_role=True, rules={TokenRule.WORD}, special=respelled, listed=spellings
    )


@cache
def _spellings(dialect: str) -> dict[str, str]:
    """Maps each spelling of the other dialect to the spelling of this one."""
    sections = read_sections(DATA / "spelling_variants.txt")
    if dialect == "us":
        return {uk: us for lines in sections.values() for uk, us in map(str.split, lines)}
    return {us: uk for uk, us in map(str.split, sections["both ways"])}

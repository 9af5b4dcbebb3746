"""Splits words that are joined by hyphens and slashes, in any language."""

import re
from collections.abc import Iterator, Sequence

from ..edits import Edit
from ..tokens._scanner import TokenRule
from .stages.kinds import Step, Token, WordStep

_HYPHENS = re.compile(r"[-‐‑]+")


def split_compounds(language: str) -> Step:
    """Splits words at hyphens and slashes. Dates, fractions, addresses and paths stay whole."""

    def edits(text: str, tokens: Sequence[Token], role: int) -> Iterator[Edit]:
        for start, end, word, rule in tokens:
            if rule == TokenRule.WORD:
                for found in _HYPHENS.finditer(text, start, end):
                    # The hyphen of "pre-" leaves no space.
                    yield *found.span(), " " * (found.end() < end)
            elif word == "/" and 0 < start < len(text) - 1:
                yield start, end, " "

    def plain(word: str) -> str:
        return word.removesuffix("-").replace("-", " ")

    return WordStep(edits, rules={TokenRule.WORD}, plain=plain, changes_lowercase=False)

"""Adjusts the prior of a mistake according to the passage around it.

Mistakes come in clusters, so one is likelier near others. It is less likely among rare words, where
a non-word is often a term, and in dialogue that is spelled as it sounds.
"""

import math
import re
from bisect import bisect_left

from ..weights import FittedWeights
from ._tokenized_text import TokenizedText
from .scorer import Mistake

_NEARBY_WORDS, _NEARBY_CHARACTERS = 25, 150
_MAX_MISTAKES = 4
# The mean cost of a word in plain prose, and how much higher it is in scientific text.
_USUAL_RARITY, _MAX_EXTRA_RARITY = 7.0, 1.2
# This matches "goin'", "an'" and "'em". It starts with the apostrophe, which is fast to find.
_AS_SPOKEN = re.compile(
    r"['’](?:(?:(?<=\win.)|(?<=\b(?:an|th).)|(?<=\bo.))(?!\w)|(?<!\w.)(?:em|im|ee?|bout)\b)"
)


class PassagePrior:
    """`mistakes` has the sorted indexes of the words that are certainly misspelled."""

    def __init__(
        self, weights: FittedWeights, text: str, tokens: TokenizedText, mistakes: list[int]
    ) -> None:
        self._weights, self._text, self._tokens, self._mistakes = weights, text, tokens, mistakes

    def saving(self, mistake: Mistake, i: int) -> float:
        """Returns how much likelier than usual a mistake is at this word, in nats."""
        at = bisect_left(self._mistakes, i - _NEARBY_WORDS)
        near = self._mistakes[at : at + _MAX_MISTAKES]
        others = sum(j != i and j <= i + _NEARBY_WORDS for j in near)
        start = self._tokens.span(i)[0]
        around = max(0, start - _NEARBY_CHARACTERS), start + _NEARBY_CHARACTERS
        saving = self._weights.mistakes_nearby * math.sqrt(others)
        saving -= self._weights.eye_dialect * bool(_AS_SPOKEN.search(self._text, *around))
        if mistake is not Mistake.REAL_WORD:
            rarity = self._tokens.mean_cost_near(i, _NEARBY_WORDS) or _USUAL_RARITY
            extra = min(rarity - _USUAL_RARITY, _MAX_EXTRA_RARITY)
            saving -= self._weights.technical_passage * extra
        return saving

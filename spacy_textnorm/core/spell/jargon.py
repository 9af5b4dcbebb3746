"""A project's own words, known by how often its files use them."""

import math
import re
from collections import Counter

from . import weights
from .corrector import Corrector

_WORD = re.compile(r"[^\W\d_]+")
_LEAST_USES = 3
# A typo may be repeated, but not very often, and it is rarer than the word that it stands for.
_MOST_OUTNUMBERED = 2
_TOO_MANY_USES, _TOO_MANY_FOR_A_COMMON_WORD = 8, 50
_OVERUSED = 10  # times as common as in ordinary text


def words_in(text: str) -> list[str]:
    """All of a file's words in lower case, those of its code and its snake_case names too."""
    return _WORD.findall(text.lower())


class Jargon:
    """`uses` counts the `words_in` all of the files."""

    def __init__(self, speller: Corrector, uses: Counter[str]) -> None:
        self._speller, self._uses, self._total = speller, uses, uses.total()

    def includes(self, typed: str, meant: str) -> bool:
        """Whether a word that the speller would change should be taken as meant.

        That goes for real words too: a project that is about locales does not mean "local".
        """
        form = words_in(typed)[0]  # without any 's
        uses = self._uses[form]
        if uses < _LEAST_USES or " " in typed or self._speller.is_surely_wrong(typed):
            return False
        holds_its_own = uses * _MOST_OUTNUMBERED >= self._uses[meant.lower()]
        if not self._speller.check(typed):
            is_common = self._speller.rarity(meant) < weights.VERY_COMMON
            return holds_its_own or uses >= (
                _TOO_MANY_FOR_A_COMMON_WORD if is_common else _TOO_MANY_USES
            )
        usual = self._total * math.exp(-self._speller.rarity(form))
        return holds_its_own and uses - _LEAST_USES > _OVERUSED * usual

"""Recognizes a project's own words by how often its files use them."""

import math
import re
from collections import Counter
from collections.abc import Iterable

from .corrector import Corrector

_WORD = re.compile(r"[^\W\d_]+")
_LOWERCASE_OR_SPACE = "".join(c.lower() if c.isalpha() else " " for c in map(chr, range(128)))
_MIN_COUNT, _MANY_USES = 3, 8
_MAX_DOUBTED_SHARE = 1 / 3  # A term also occurs in code, but a typo occurs only in prose.
_MAX_COUNT_RATIO = 2  # A typo may be repeated, but it is rarer than the intended word.
_OVERUSED = 10  # A word is overused if it is this many times as common as in ordinary text.


def words_in(text: str) -> list[str]:
    """Returns all of a file's words in lowercase, including those in code and snake_case names."""
    if text.isascii():  # This is only a fast path.
        return text.translate(_LOWERCASE_OR_SPACE).split()
    return _WORD.findall(text.lower())


class Jargon:
    """`uses` counts the `words_in` all the files. `doubted` lists the words that would change."""

    def __init__(self, speller: Corrector, uses: Counter[str], doubted: Iterable[str]) -> None:
        self._speller, self._uses, self._total = speller, uses, uses.total()
        self._doubts = Counter(map(_form, doubted))

    def includes(self, typed: str, meant: str) -> bool:
        """Whether a word that the speller would change should be accepted as typed."""
        form = _form(typed)
        uses = self._uses[form]
        if uses < _MIN_COUNT or " " in typed or self._speller.is_surely_wrong(typed):
            return False
        holds_its_own = uses * _MAX_COUNT_RATIO >= self._uses[meant.lower()]
        if self._speller.check(typed):  # A project about locales does not mean "local".
            usual = self._total * math.exp(-self._speller.rarity(form))
            return holds_its_own and uses - _MIN_COUNT > _OVERUSED * usual
        is_seldom_doubted = self._doubts[form] <= _MAX_DOUBTED_SHARE * uses
        return holds_its_own or (uses >= _MANY_USES and is_seldom_doubted)


def _form(typed: str) -> str:
    """Returns a word in lowercase, without any 's."""
    return words_in(typed)[0]

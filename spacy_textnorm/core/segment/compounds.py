"""Splits German compounds with a word list, like Koehn and Knight (2003) but with another score.

A compound consists of listed words joined by linking elements: Arbeit-s-amt. Dynamic programming
finds the split of lowest cost, where each part costs about 1.
"""

import math
from collections.abc import Iterator
from functools import cached_property
from typing import Any, NamedTuple

from ..native._text import check_text
from ..options import whole_number
from .dictionary import MAX_WORD_LENGTH, Dictionary, read_dictionary

# What is added to a word and removed from it before the next part: Arbeit-s-amt, Schul(e)-hof.
_LINKS = [("", ""), *((link, "") for link in ("s", "es", "n", "en", "er", "e", "ens", "-", "s-"))]
_LINKS += [("", "e"), ("s", "e"), ("", "en")]
# These are the links that a part may have, by its last letter.
_LINKS_BY_LETTER = {
    letter: [(gained, lost) for gained, lost in _LINKS if gained[-1:] in ("", letter)]
    for letter in {gained[-1:] for gained, _ in _LINKS}
}
# These are costs, on a scale where a part costs 1.
_LINK, _LOST_ENDING, _NO_NOUN, _TIE_BREAK = 0.1, 0.3, 0.4, 0.01
_AFFIXES = {
    *"chen ende enden ern haft heit innen isch keit lein lich ling los schaft tum ung".split(),
    *"durch gegen miss nach über unter wider wieder zurück zusammen".split(),
}


class Part(NamedTuple):
    start: int
    end: int
    word: str  # It is spelled as in the word list.


class Compounds:
    """Prefers the fewest parts, and then the fewest linking elements and the most nouns."""

    def __init__(self, words: Dictionary, shortest: int = 3) -> None:
        self._shortest = whole_number("shortest", shortest, 1)
        self._words: dict[str, tuple[str, float]] = {}
        for word, count in read_dictionary(words).items():
            if word[0].isupper() or word.lower() not in self._words:
                self._words[word.lower()] = word, count
        self._has_nouns = any(word[0].isupper() for word, _ in self._words.values())

    @property
    def settings(self) -> dict[str, Any]:
        return {"words": dict(self._words.values()), "shortest": self._shortest}

    @cached_property
    def _beginnings(self) -> set[str]:
        """The first letters of the listed words. No part starts at most places in a word."""
        return {word[: self._shortest] for word in self._words}

    def parts(self, word: str) -> list[Part]:
        """Returns the parts of a compound, or the whole word if it has no split."""
        lower = check_text(word).lower()
        found = self._split(lower, 0) if len(lower) == len(word) <= 2 * MAX_WORD_LENGTH else []
        return found or [Part(0, len(word), word)]

    def _split(self, word: str, offset: int) -> list[Part]:
        # A listed word may be split too, but not into affixes: "Versicherung" stays whole.
        is_listed = word in self._words
        best: dict[int, tuple[float, list[Part]]] = {len(word): (0, [])}
        for start in reversed(range(len(word) - self._shortest + 1)):
            if word[start : start + self._shortest] not in self._beginnings:
                continue
            options = [
                (cost + best[end][0], [Part(offset + start, offset + end, listed), *best[end][1]])
                for end in best
                if (start, end) != (0, len(word))
                for listed, cost in self._candidates(word[start:end], end == len(word), is_listed)
            ]
            if options:
                best[start] = min(options, key=lambda option: option[0])
        return [
            smaller
            for part in best.get(0, (0, []))[1]
            for smaller in self._within(part, word, offset)
        ]

    def _within(self, part: Part, word: str, offset: int) -> list[Part]:
        listed = part.word.lower()
        inner = self._split(listed, part.start) if len(listed) < len(word) else []
        return [*inner[:-1], inner[-1]._replace(end=part.end)] if inner else [part]

    def _candidates(self, piece: str, is_last: bool, strict: bool) -> Iterator[tuple[str, float]]:
        """Yields the listed words that a piece may stand for, each with its cost."""
        links = _LINKS[:1] if is_last else _LINKS_BY_LETTER.get(piece[-1], _LINKS_BY_LETTER[""])
        for gained, lost in links:
            stem = piece.removesuffix(gained)
            if (
                not piece.endswith(gained)
                or len(stem) < self._shortest
                or stem + lost not in self._words
            ):
                continue
            listed, count = self._words[stem + lost]
            is_noun = listed[0].isupper() or not self._has_nouns
            if strict and (len(stem) < 4 - (is_last and is_noun) or stem in _AFFIXES):
                continue
            # A full-form list has both "Arbeits" and "Arbeit". We prefer the shorter one.
            is_usual = gained in ("s", "es", "n") and len(stem) > 3
            cost = 1 + (-_TIE_BREAK * len(gained) if is_usual else _LINK * bool(gained))
            cost = cost + _LOST_ENDING * bool(lost) + _NO_NOUN * (not is_noun)
            yield listed, cost - _TIE_BREAK * math.log(count)

"""Corrects the prose of a program or a manual, where an odd word is usually a term or a name.

The speller's priors are for ordinary text. Here the typed word gets a bonus according to how much
it looks like a name, unless it is a known misspelling.
"""

import math
import re
from collections.abc import Iterator
from functools import cached_property

from ...results import Correction, Doubt
from ..native._text import folded
from ..prose.extract import Prose, is_inside
from . import weights
from .context.register import TechnicalText
from .corrector import Corrector

_NAME = re.compile(r"[^\W\d]\w*")
_MARKS_TO_SPACES = str.maketrans(dict.fromkeys("()[]{}.,:=", " "))
_PART_OF_NAME = re.compile(r"[A-Z]?[a-z]+|[A-Z]+(?![a-z])")
_ONLY_A_NAME = re.compile(r"..|[b-df-hj-np-tv-xz]+|.+'[sd]")  # fd, srvr, pytest's
_DOUBLED = re.compile(r"(.)\1")
_MAX_ABBREVIATION_LENGTH = 3  # letters
_RARE = 11  # the cost of a word that occurs once in 60,000


def technical_corrections(speller: Corrector, source: str, prose: Prose) -> list[Correction]:
    """Returns corrections with source offsets. `ignore` patterns are matched in the source too."""
    return speller.not_ignored(source, list(_Proofreading(speller, source, prose).corrections()))


class _Proofreading:
    def __init__(self, speller: Corrector, source: str, prose: Prose) -> None:
        self._speller, self._source, self._prose = speller, source, prose

    def corrections(self) -> Iterator[Correction]:
        min_confidence = self._speller.settings["min_confidence"]
        text, margin = self._prose.text, weights.CORRECTION_MARGIN
        for doubt in self._speller.every_doubt(text, margin, self._is_name, TechnicalText):
            typed, best = doubt.typed, doubt.readings[0]
            if best.word == typed or best.probability < min_confidence:
                continue
            start, end = self._prose.source_span(doubt.start, doubt.end)
            if self._source[start:end] != typed:  # The word has markup inside it.
                continue
            as_typed = next(each.probability for each in doubt.readings if each.word == typed)
            if (head_start := self._head_start(doubt, start)) is not None:
                favoured = as_typed * math.exp(head_start)
                confidence = best.probability / (1 - as_typed + favoured)
                if confidence >= min_confidence and best.probability > favoured:
                    yield Correction(start, end, typed, best.word, confidence, ())

    def _is_name(self, form: str) -> bool:
        """Whether the program uses a word as a name, or the word can only be a name."""
        if form in self._names:
            return True
        if self._speller.is_surely_wrong(form):
            return False
        if self._speller.check(form):
            return form in self._parts_of_names
        return bool(_ONLY_A_NAME.fullmatch(form)) or form in self._parts_of_names

    def _head_start(self, doubt: Doubt, start: int) -> float | None:
        """Returns the typed word's bonus in nats, or None if it must never be changed."""
        speller, form, meant = self._speller, folded(doubt.typed), folded(doubt.readings[0].word)
        if doubt.is_word and (self._is_name(form) or speller.is_chat_word(form)):
            return None
        if speller.is_surely_wrong(form):
            return 0
        if is_inside(self._prose.perhaps_data, start):
            return None
        # A rare word that is close to "this" or "from" is no likelier here than elsewhere.
        is_near_common = (
            speller.rarity(meant) < weights.VERY_COMMON and speller.rarity(form) > _RARE
        )
        if doubt.is_word:
            return 0 if is_near_common else weights.TECHNICAL_REAL_WORD
        is_cut_short = is_near_common and len(form) < len(meant)  # Nobody abbreviates these.
        is_term = speller.is_term(form) and not is_cut_short
        is_abbreviation = len(form) <= _MAX_ABBREVIATION_LENGTH and not is_near_common  # "nul"
        is_like_name = is_term or is_abbreviation or _is_made_from(form, meant)
        return weights.TECHNICAL_NAME if is_like_name else 0

    @cached_property
    def _names_as_written(self) -> set[str]:
        code = " ".join(self._source[start:end] for start, end in self._prose.code)
        # Most of a program repeats, so the slow pattern is given each piece only once.
        return set(_NAME.findall(" ".join(set(code.translate(_MARKS_TO_SPACES).split()))))

    @cached_property
    def _names(self) -> set[str]:
        return {name.lower() for name in self._names_as_written}

    @cached_property
    def _parts_of_names(self) -> set[str]:
        return {part.lower() for part in _PART_OF_NAME.findall(" ".join(self._names_as_written))}


def _is_made_from(form: str, meant: str) -> bool:
    """Whether a non-word is built from the word `meant` in the way that programmers build names."""
    if " " in meant:  # loglevel
        return True
    # This accepts rlimit and waitid, but not untill.
    return meant in form and _DOUBLED.sub(r"\1", form) != _DOUBLED.sub(r"\1", meant)

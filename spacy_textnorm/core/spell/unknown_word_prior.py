"""The cost of taking a word as it was typed: what speaks for a rare word that was meant."""

from . import weights
from .candidates import NAME, SUGGESTED, TERM, VETTED, Proposer
from .lexicon.word_formation import stems, without_affix

_RAREST = 19.1  # the cost of a word that is listed, but that no text has
_SHORT, _SHORTEST_PART = 3, 4  # letters


class Keeper:
    def __init__(self, proposer: Proposer) -> None:
        self._proposer, self._entry = proposer, proposer.model.entry
        self._letters = proposer.layers[0].letters

    def cost(self, form: str) -> float:
        """What a lower-case form costs, beyond what the language model asks."""
        kind, alone = self._entry(form)
        if kind & self._proposer.unwanted:
            return weights.OTHER_DIALECT
        if kind & VETTED:
            return 0
        if self._letters is None:
            unseen = weights.PLAIN_UNKNOWN + weights.PLAIN_PER_LETTER * len(form)
            unseen -= weights.DERIVED * self._is_derived(form)
            return min(weights.PLAIN_UNVETTED, unseen - alone) if kind else unseen
        looks = weights.PER_LETTER * len(form) + weights.SHORT * (len(form) <= _SHORT)
        looks += weights.ODD_LETTERS * self._letters.cost(form)
        listed = weights.LISTED_MISTAKE * bool(self._proposer.listed(form))
        saving = self._for_its_build(form) + self._for_its_record(kind, alone)
        return weights.UNKNOWN + looks + listed - saving - alone

    def _for_its_record(self, kind: int, alone: float) -> float:
        if not kind:
            return 0
        often = weights.SEEN_OFTEN * (_RAREST - alone)
        return weights.SEEN + often + weights.TERM * bool(kind & TERM)

    def _for_its_build(self, form: str) -> float:
        if self._is_derived(form):
            return weights.DERIVED
        if any(self._is_part(stem, VETTED | TERM) for stem in stems(form)):
            return weights.INFLECTED
        return 0

    def _is_derived(self, form: str) -> bool:
        return any(len(r) > _SHORTEST_PART and self._is_part(r) for r in without_affix(form))

    def _is_part(self, form: str, wanted: int = SUGGESTED) -> bool:
        kind = self._entry(form)[0]
        return len(form) >= _SHORTEST_PART and bool(kind & wanted) and not kind & NAME

"""The prior of an unknown word: -log P that a non-word was meant as typed.

No lexicon has every term and name. A non-word is the likelier to be meant, the more its letters
look like English, if it is built from a known word, and if some text or list has it.
"""

from . import weights
from .candidates import NAME, SUGGESTED, TERM, VALID, CandidateGenerator
from .lexicon.word_formation import stems, without_affix

_RAREST = 19.1  # the cost of a word that is listed, but that no text has
_SHORT, _SHORTEST_BASE = 3, 4  # letters


class UnknownWordPrior:
    def __init__(self, generator: CandidateGenerator) -> None:
        self._generator, self._entry = generator, generator.language_model.entry
        self._letters = generator.models[0].letters

    def cost(self, form: str) -> float:
        """What a lower-case form costs beyond its unigram cost. For a valid word that is 0."""
        flags, unigram = self._entry(form)
        if flags & self._generator.barred:
            return weights.OTHER_DIALECT
        if flags & VALID:
            return 0
        if self._letters is None:
            unseen = weights.BASIC_UNKNOWN + weights.BASIC_PER_LETTER * len(form)
            unseen -= weights.DERIVED * self._is_derived(form)
            return min(weights.BASIC_SEEN_NON_WORD, unseen - unigram) if flags else unseen
        shape = weights.PER_LETTER * len(form) + weights.SHORT * (len(form) <= _SHORT)
        shape += weights.ODD_LETTERS * self._letters.cost(form)
        listed = weights.LISTED_MISTAKE * bool(self._generator.listed(form))
        saving = self._saving_if_formed(form) + self._saving_if_seen(flags, unigram)
        return weights.UNKNOWN + shape + listed - saving - unigram

    def _saving_if_seen(self, flags: int, unigram: float) -> float:
        if not flags:
            return 0
        often = weights.SEEN_OFTEN * (_RAREST - unigram)
        return weights.SEEN + often + weights.TERM * bool(flags & TERM)

    def _saving_if_formed(self, form: str) -> float:
        """By derivation, as "nondistended" is, or by inflection, as "mutexes" is."""
        if self._is_derived(form):
            return weights.DERIVED
        if any(self._is_base(stem, VALID | TERM) for stem in stems(form)):
            return weights.INFLECTED
        return 0

    def _is_derived(self, form: str) -> bool:
        return any(len(r) > _SHORTEST_BASE and self._is_base(r) for r in without_affix(form))

    def _is_base(self, form: str, wanted: int = SUGGESTED) -> bool:
        flags = self._entry(form)[0]
        return len(form) >= _SHORTEST_BASE and bool(flags & wanted) and not flags & NAME

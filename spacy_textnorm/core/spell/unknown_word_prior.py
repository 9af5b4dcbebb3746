"""The prior cost of an unknown word: -log P that a non-word was meant as typed.

No lexicon has every term and name. A non-word is more likely to be meant if its letters look like
English, if it is built from a known word, and if some text or list has it.
"""

from . import weights
from .candidates import NAME, TERM, VALID, CandidateGenerator, host_and_clitic
from .lexicon.word_formation import Derivation, derivations, stems

_MAX_UNIGRAM_COST = 19.1  # the cost of a word that is listed but occurs in no text
_SHORT, _MIN_BASE_LENGTH, _USUAL_LENGTH = 3, 4, 7  # letters


class UnknownWordPrior:
    def __init__(self, generator: CandidateGenerator) -> None:
        self._generator, self._entry = generator, generator.language_model.entry
        self._letters, self._weights = generator.models[0].letters, generator.weights

    def cost(self, form: str) -> float:
        """Returns a lowercase form's cost beyond its unigram cost. It is 0 for a valid word."""
        flags, unigram = self._entry(form)
        if flags & self._generator.barred:
            return weights.OTHER_DIALECT
        if flags & VALID:
            return 0
        if not flags and (parts := host_and_clitic(form)):  # "mutex's" is as likely as "mutex".
            return self._entry(parts[0])[1] + self.cost(parts[0]) + weights.CLITIC
        if self._letters is None:
            unseen = weights.BASIC_UNKNOWN + weights.BASIC_PER_LETTER * len(form)
            unseen -= self._weights.derived * self._is_derived(form)
            return min(weights.BASIC_SEEN_NON_WORD, unseen - unigram) if flags else unseen
        shape = self._weights.per_letter * len(form) + self._weights.short * (len(form) <= _SHORT)
        letters, oddest = self._letters.costs(form)
        shape += self._weights.odd_letters * letters + self._weights.oddest_letter * oddest
        shape += self._weights.long * max(0, len(form) - _USUAL_LENGTH)
        listed = self._weights.listed_mistake * bool(self._generator.listed(form))
        saving = self._saving_if_formed(form) + self._saving_if_seen(flags, unigram)
        return self._weights.unknown + shape + listed - saving - unigram

    def _saving_if_seen(self, flags: int, unigram: float) -> float:
        if not flags:
            return 0
        often = self._weights.seen_often * (_MAX_UNIGRAM_COST - unigram)
        return self._weights.seen + often + self._weights.term * bool(flags & TERM)

    def _saving_if_formed(self, form: str) -> float:
        """Returns a discount for a derived ("nondistended") or inflected ("mutexes") form."""
        if self._is_derived(form):
            return self._weights.derived
        if any(self._is_base(stem, VALID | TERM) for stem in stems(form)):
            return self._weights.inflected
        return 0

    def _is_derived(self, form: str) -> bool:
        return any(map(self.is_word_formation, derivations(form)))

    def is_word_formation(self, derivation: Derivation) -> bool:
        """Whether the base is a known word that can take the affix."""
        base = derivation.base
        is_long_enough = len(base) > _MIN_BASE_LENGTH
        return is_long_enough and derivation.is_regular() and self._is_base(base, VALID)

    def _is_base(self, form: str, wanted: int) -> bool:
        flags = self._entry(form)[0]
        return len(form) >= _MIN_BASE_LENGTH and bool(flags & wanted) and not flags & NAME

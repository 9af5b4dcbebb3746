"""The words that a query is expected to use, and their costs."""

from functools import lru_cache

from .. import weights
from ..candidates import VALID
from ..lexicon._ngrams import LanguageModel
from ..lexicon.word_formation import stems

_CACHED_WORDS = 50_000


class Catalogue:
    """`own` is the user's part of the `mixture`, or all of it if they gave no texts or counts.

    People search for "drills" although each title has one "drill". So with `has_plurals`, an
    English plural is in the catalogue if its singular is. Every `form` is a lowercase word.
    """

    def __init__(self, mixture: LanguageModel, own: LanguageModel, has_plurals: bool) -> None:
        self._mixture, self._own, self._has_plurals = mixture, own, has_plurals
        self._listed_as = lru_cache(_CACHED_WORDS)(self._find_listed_form)

    def __contains__(self, form: str) -> bool:
        return bool(self._own.entry(self._listed_as(form))[0] & VALID)

    def has_seen(self, form: str) -> bool:
        """Whether the texts have a form at all, even if too seldom to trust it."""
        return bool(self._own.entry(form)[0]) or form in self

    def cost(self, form: str) -> float:
        """Returns -log P(form). As in the language model, an unknown word costs 0 here."""
        listed = self._listed_as(form)
        return self._mixture.entry(listed)[1] + (0 if listed == form else weights.QUERY_PLURAL)

    def link_cost(self, first: str, second: str) -> float:
        """Returns how much the previous word changes a word's cost."""
        pair = self._listed_as(first), self._listed_as(second)
        alone = sum(self._mixture.entry(form)[1] for form in pair)
        added = self._mixture.phrase_cost(pair) - alone
        return added * (weights.QUERY_SEEN_PAIR if added < 0 else weights.QUERY_UNSEEN_PAIR)

    def phrase_cost(self, words: tuple[str, ...]) -> float:
        return sum(map(self.cost, words)) + sum(map(self.link_cost, words, words[1:]))

    def _find_listed_form(self, form: str) -> str:
        """Returns a plural's singular if that is much commoner in the catalogue, else the form."""
        if not (self._has_plurals and form.endswith("s")):
            return form
        own_flags, own_cost = self._own.entry(form)
        for singular in stems(form):
            flags, cost = self._own.entry(singular)
            if flags & VALID and len(singular) > 2:
                if not own_flags & VALID or cost + weights.QUERY_PLURAL < own_cost:
                    return singular
        return form

"""What a typed word may stand for, and what each such mistake costs, before any context."""

import math
import re
from collections.abc import Container, Iterator
from typing import NamedTuple

from . import weights
from .channel._search import LONGEST_WORD, Search
from .lexicon._ngrams import Kind, LanguageModel
from .lexicon._run_ons import splits
from .lexicon.word_formation import PREFIX, is_inflection, stems
from .model import Layer

VETTED, SUGGESTED, NAME = int(Kind.VETTED), int(Kind.SUGGESTED), int(Kind.NAME)
TERM = int(Kind.TERM)
_DIALECTS = int(Kind.US | Kind.UK)
_CLITIC = re.compile(r"(.{2,})('(?:s|ll|d|re|ve))")


class Candidate(NamedTuple):
    words: tuple[str, ...]  # more than one for a run-on
    channel: float  # -log P(typed | words), given that there is a mistake
    alone: float  # -log P(words), with no context


class Proposer:
    """Searches the layers' lexicons. `unwanted` is the kind of word that the dialect rules out."""

    def __init__(self, layers: list[Layer], shares: list[float], unwanted: int) -> None:
        self.model = LanguageModel([layer.ngrams for layer in layers], shares)
        self.layers, self.unwanted = layers, unwanted
        self._searched = [(layer, -math.log(weight)) for layer, weight in zip(layers, shares)]
        self._channels = [layer.channel for layer in layers if layer.has_rules]

    def is_word(self, form: str) -> bool:
        """Whether a lower-case form is vetted, alone or before a clitic."""
        kind, _ = self.model.entry(form)
        if kind & VETTED:
            return not kind & self.unwanted
        parts = _CLITIC.fullmatch(form[-LONGEST_WORD:])
        return parts is not None and "'" not in parts[1] and self.is_word(parts[1])

    def rivals(self, form: str) -> list[Candidate]:
        """What a real word may stand for. Training has done the search."""
        return self._priced(form, self.listed(form))

    def propose(self, form: str, limit: float, margin: float, most: float = 99) -> list[Candidate]:
        """Candidates that cost at most `limit`, and `margin` more than the best: the best first.

        `most` bounds the channel's part of the cost.
        """
        if not 0 < len(form) <= LONGEST_WORD:
            return []
        kind, _ = self.model.entry(form)
        if kind & self.unwanted:
            for layer in self.layers:
                if variant := layer.in_other_dialect(form):
                    return [Candidate((variant,), 0, self.model.entry(variant)[1])]
        found = self._priced(form, self.search(form, limit, margin, most))
        for _, channel, alone in found:
            limit = min(limit, channel + alone + margin)
        if not kind & VETTED and len(form) > 2:
            found += self._run_ons(form, limit)
            if form[-1] == "s" and all(c.words != (form[:-1] + "'s",) for c in found):
                found += self._possessive(form[:-1])
        if "'" in form and (parts := _CLITIC.fullmatch(form)) and "'" not in parts[1]:
            found += [
                c._replace(words=(c.words[0] + parts[2],), alone=c.alone + weights.CLITIC)
                for c in self.propose(parts[1], limit - weights.CLITIC, margin, most)
                if len(c.words) == 1
                and not c.words[0].endswith("s" if parts[2] == "'s" else "'")
                and all(other.words != (c.words[0] + parts[2],) for other in found)
            ]
        if len(found) > 1:
            found.sort(key=_total)
        return found

    def _possessive(self, owner: str) -> list[Candidate]:
        """Possessives are not searched for, but "childrens" may have lost an apostrophe."""
        kind, alone = self.model.entry(owner + "'s")
        if kind and self.model.entry(owner)[0] & (SUGGESTED | NAME) == SUGGESTED:
            return [Candidate((owner + "'s",), weights.LOST_APOSTROPHE, alone)]
        return []

    def listed(self, form: str) -> dict[str, float]:
        """The words that a form is known to stand for, with the channel's costs."""
        costs: dict[str, float] = {}
        for layer in self.layers:
            costs.update(layer.confused_with(form))
        return costs

    def search(self, form: str, limit: float, margin: float, most: float) -> dict[str, float]:
        """The channel's cost of each single word within reach."""
        costs = self.listed(form)
        for word, cost in costs.items():
            limit = min(limit, cost + self.model.entry(word)[1] + margin)
        most = min(most, weights.MOST_CHANNEL + weights.MOST_CHANNEL_PER_LETTER * len(form))
        for channel in self._channels:
            search = Search(channel, form)
            for layer, surcharge in self._searched:
                for word, cost in search.run(layer.lexicon, limit - surcharge, margin, most):
                    if cost < costs.get(word, 99):
                        costs[word] = cost
        return costs

    def _priced(self, form: str, costs: dict[str, float]) -> list[Candidate]:
        entry = self.model.entry
        own_kind = entry(form)[0]
        # Neither dialect is a mistake for the other.
        barred = self.unwanted or (own_kind & _DIALECTS and ~own_kind & _DIALECTS)
        if (prefix := PREFIX.match(form)) and len(form) - prefix.end() > 5:
            costs.pop(form[prefix.end() :], None)  # "deduplicate" does not mean "duplicate"
        found: dict[str, Candidate] = {}
        for word, cost in costs.items():
            kind, alone = entry(word)
            if kind & barred or (lower := word.lower()) == form:
                continue
            if lower[:3] == form[:3] and is_inflection(form, lower):
                is_listed = any(word in dict(layer.confused_with(form)) for layer in self.layers)
                if own_kind & VETTED or (
                    not is_listed and (own_kind & TERM or lower in stems(form))
                ):
                    continue  # but "childrens" and "informations" are known mistakes
                cost += weights.INFLECTION
            if not own_kind & VETTED:
                cost += weights.RARITY * (9 - min(alone, 13))
                cost += weights.CHANGED_NUMBER * _changes_number(form, lower, costs)
                cost += weights.FIRST_LETTER * (lower[0] != form[0])
            found[lower] = Candidate((word,), cost if cost > 0 else 0, alone)
        return list(found.values())

    def _run_ons(self, form: str, limit: float) -> Iterator[Candidate]:
        for words in splits(
            self.model, form, limit + weights.BIGRAM_GAIN, weights.LOST_SPACE, self.unwanted
        ):
            known = min(layer.run_on_cost(words) for layer in self.layers)
            channel = min(known, weights.LOST_SPACE + weights.FURTHER_LOST_SPACE * (len(words) - 2))
            alone = self.model.phrase_cost(words)
            is_hyphenated = self.is_word("-".join(words)) and known == math.inf
            is_prefixed = len(words) == 2 and PREFIX.fullmatch(words[0]) and len(words[1]) > 4
            if channel + alone <= limit and not (is_hyphenated or is_prefixed):
                yield Candidate(tuple("I" if w == "i" else w for w in words), channel, alone)


def _total(candidate: Candidate) -> float:
    return candidate.channel + candidate.alone


def _changes_number(form: str, word: str, others: Container[str]) -> bool:
    """Whether a word adds or drops a final -s, when another candidate would respect it."""
    if form[-1] == "s":
        return word + "s" in others or word[:-1] + "ies" in others
    return word[-1] == "s" and (word[:-1] in others or word[:-3] + "y" in others)

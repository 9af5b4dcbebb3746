"""Generates the words that a typed word may stand for, with their costs before any context."""

import math
import re
from collections.abc import Collection, Container, Iterator
from itertools import pairwise
from operator import attrgetter
from typing import NamedTuple

from . import weights
from .channel._search import MAX_WORD_LENGTH, Search
from .lexicon._ngrams import LanguageModel, WordFlag
from .lexicon._run_ons import splits
from .lexicon.usage import EnglishUsage, Usage
from .lexicon.word_formation import PREFIX, is_british_spelling, is_inflection, stems
from .model import SpellerModel

# Plain integers are much faster to test than the enum's members.
VALID, COMMON, NAME = int(WordFlag.VALID), int(WordFlag.COMMON), int(WordFlag.NAME)
TERM = int(WordFlag.TERM)
_UK, _DIALECTS = int(WordFlag.UK), int(WordFlag.US | WordFlag.UK)
_CLITIC = re.compile(r"([^']{2,})('(?:s|ll|d|re|ve))")
_MIN_STEM, _MAX_ENDING = 4, 2  # letters
_OUT_OF_REACH = 99  # a cost that no candidate has
# RARITY adds nothing at the first of these unigram costs, and levels off at the second.
_USUAL_COST, _MAX_RARITY_COST = 9, 13


class Candidate(NamedTuple):
    words: tuple[str, ...]  # more than one for a run-on
    channel: float  # -log P(typed | words), given that there is a mistake
    no_context: float  # -log P(words), even if the language model lacks them

    @property
    def cost(self) -> float:
        return self.channel + self.no_context


class CandidateGenerator:
    """Searches the lexicons of some models, whose probabilities are mixed by `shares`.

    `barred` is the flag of the words that the user's dialect rules out, or 0. `own_words` are the
    forms of the user's `words`. Without `knows_usage`, no word counts as offensive or as a chat
    spelling. Every `form` is a lowercase word.
    """

    def __init__(
        self,
        models: list[SpellerModel],
        shares: list[float],
        barred: int,
        own_words: Collection[str] = (),
        knows_usage: bool = True,
    ) -> None:
        self.language_model = LanguageModel([model.ngrams for model in models], shares)
        self.models, self.barred, self.weights = models, barred, models[0].weights
        # If no lexicon has accents, a word with an accent is foreign.
        self.is_ascii = all(model.is_ascii for model in models)
        self._share_costs = [(model, -math.log(share)) for model, share in zip(models, shares)]
        self._channels = [model.channel for model in models if model.has_rules]
        self.is_basic = models[0].is_basic  # True if the user's own model is used alone.
        self.own_words, self.usage = own_words, Usage()
        self._own_models = [model for model in models if model.is_basic]
        if knows_usage and models[0].is_english:
            self.usage = EnglishUsage(self.language_model, own_words, self._is_in_own_errors)

    def is_word(self, form: str) -> bool:
        """Whether a form is a valid spelling, alone or before a clitic."""
        flags, _ = self.language_model.entry(form)
        if (flags & VALID and not flags & self.barred) or form in self.usage.accepted:
            return True
        if flags & VALID:
            return False
        parts = host_and_clitic(form[-MAX_WORD_LENGTH:])
        return parts is not None and self.is_word(parts[0])

    def is_allowed_respelling(self, form: str, candidate: Candidate) -> bool:
        """Whether a form is just the British spelling of a candidate, and the user allows it."""
        return not self.barred & _UK and is_british_spelling(form, " ".join(candidate.words))

    def confusion_set(self, form: str) -> list[Candidate]:
        """Returns the real words that a real word may stand for. Training precomputed them."""
        found = self._as_candidates(form, self.listed(form))
        if (meanings := self.usage.only_meanings(form)) is not None:
            found = [c for c in found if c.words[0] in meanings]
        return [c for c in found if not self.is_allowed_respelling(form, c)]

    def candidates(
        self, form: str, limit: float, margin: float, max_channel: float = _OUT_OF_REACH
    ) -> list[Candidate]:
        """Returns the candidates that cost at most `limit` and are within `margin` of the best.

        The best comes first. `max_channel` bounds the channel's part of the cost. Offensive words
        are included, since it matters whether one was meant. So code that shows candidates must
        check each with `usage`.
        """
        if not 0 < len(form) <= MAX_WORD_LENGTH:
            return []
        flags, _ = self.language_model.entry(form)
        if flags & self.barred:
            for model in self.models:
                if variant := model.in_other_dialect(form):
                    return [Candidate((variant,), 0, self.language_model.entry(variant)[1])]
        if (standard := self.standard_forms(form)) is not None:
            return standard
        costs = self.search(form, limit, margin, max_channel)
        found = self._as_candidates(form, costs) if costs else []
        for _, channel, no_context in found:
            limit = min(limit, channel + no_context + margin)
        found += self._lost_separators(form, limit, [c.words for c in found])
        if parts := host_and_clitic(form):
            host, clitic = parts  # "libary's" is corrected by correcting "libary".
            found += [
                c._replace(words=(c.words[0] + clitic,), no_context=c.no_context + weights.CLITIC)
                for c in self.candidates(host, limit - weights.CLITIC, margin, max_channel)
                if len(c.words) == 1
                and not c.words[0].endswith("s" if clitic == "'s" else "'")
                and all(other.words != (c.words[0] + clitic,) for other in found)
            ]
        if len(found) > 1:
            found.sort(key=attrgetter("cost"))
        return found

    def standard_forms(self, form: str) -> list[Candidate] | None:
        """Returns a chat spelling's standard forms, which are its only candidates, or else None.

        A chat spelling is deliberate, so the channel costs nothing. The list is empty for slang and
        for offensive words.
        """
        if (meanings := self.usage.only_meanings(form)) is None:
            return None
        phrases = [tuple(meaning.split()) for meaning in meanings]
        found = [
            Candidate(words, 0, self.language_model.phrase_cost(words))
            for words in phrases
            if all(self.language_model.entry(word)[0] & VALID for word in words)
        ]
        return sorted(found, key=attrgetter("cost"))

    def is_far_from_words(self, form: str) -> bool:
        """A quick test that a form has no listed correction, and no candidate within one edit."""
        if not (form.isascii() and form.isalpha()):  # `has_word_near` handles only plain words.
            return False
        is_near = self.listed(form) or any(model.trie.has_word_near(form) for model in self.models)
        return not (is_near or any(self._lost_separators(form, _OUT_OF_REACH)))

    def _lost_separators(
        self, form: str, limit: float, known: Container[tuple[str, ...]] = ()
    ) -> Iterator[Candidate]:
        """Yields what the search cannot find: a run-on's words, or "children's" for "childrens"."""
        entry = self.language_model.entry
        if entry(form)[0] & VALID or len(form) <= 2:
            return
        yield from self._run_ons(form, limit)
        if form[-1] == "s" and (possessive := (form[:-1] + "'s",)) not in known:
            flags, cost = entry(possessive[0])
            if flags and entry(form[:-1])[0] & (COMMON | NAME) == COMMON:
                yield Candidate(possessive, weights.LOST_APOSTROPHE, cost)

    def listed(self, form: str) -> dict[str, float]:
        """Returns the corrections that a model lists, such as "the" for "teh", with their costs."""
        costs: dict[str, float] = {}
        for model in self.models:
            costs.update(model.confused_with(form))
        return costs

    def is_known_misspelling(self, form: str) -> bool:
        """Whether a model lists it as a non-word.

        "vaccum" is one even if a user's texts have it.
        """
        return form not in self.own_words and any(m.lists_as_non_word(form) for m in self.models)

    def _is_in_own_errors(self, form: str) -> bool:
        return any(model.lists_as_non_word(form) for model in self._own_models)

    def search(
        self, form: str, limit: float, margin: float, max_channel: float
    ) -> dict[str, float]:
        """Returns the channel's cost of each single word within the bounds of `candidates`."""
        costs = self.listed(form)
        for word, cost in costs.items():
            limit = min(limit, cost + self.language_model.entry(word)[1] + margin)
        max_edit_cost = min(
            max_channel, weights.MAX_CHANNEL_COST + weights.MAX_CHANNEL_PER_LETTER * len(form)
        )
        for channel in self._channels:
            search = Search(channel, form)
            for model, share_cost in self._share_costs:
                for word, cost in search.run(model.trie, limit - share_cost, margin, max_edit_cost):
                    if cost < costs.get(word, _OUT_OF_REACH):
                        costs[word] = cost
        return costs

    def _as_candidates(self, form: str, costs: dict[str, float]) -> list[Candidate]:
        """Drops implausible corrections, and adds the costs that depend on the whole word."""
        entry = self.language_model.entry
        own_flags = entry(form)[0]
        # A spelling from one dialect is not a mistake for the other's.
        barred = self.barred or (own_flags & _DIALECTS and ~own_flags & _DIALECTS)
        if (prefix := PREFIX.match(form)) and len(form) - prefix.end() > 5:
            costs.pop(form[prefix.end() :], None)  # "deduplicate" does not mean "duplicate".
        if self.usage.is_product_name(form) and not self.listed(form):
            costs.pop(form[1:], None)
        found: dict[str, Candidate] = {}
        for word, cost in costs.items():
            flags, no_context = entry(word)
            if flags & barred or (lower := word.lower()) == form:
                continue
            if lower[:3] == form[:3] and is_inflection(form, lower):
                # "stents" does not mean "stent", but "informations" is a known mistake.
                is_listed = word in self.listed(form)
                if own_flags & VALID or (
                    not is_listed and (own_flags & TERM or lower in stems(form))
                ):
                    continue
                cost += self.weights.inflection
            elif self.is_basic and _differ_in_ending(form, lower) and word not in self.listed(form):
                cost += weights.BASIC_OTHER_ENDING
            if not own_flags & VALID:
                cost += weights.RARITY * (_USUAL_COST - min(no_context, _MAX_RARITY_COST))
                cost += self.weights.changed_number * _changes_number(form, lower, costs)
                cost += self.weights.first_letter * (lower[0] != form[0])
            found[lower] = Candidate((word,), cost if cost > 0 else 0, no_context)
        return list(found.values())

    def _run_ons(self, form: str, limit: float) -> Iterator[Candidate]:
        """Yields words that lost their spaces, as in "alot". "nondistended" is not split."""
        budget = limit + weights.BIGRAM_GAIN
        for words in splits(self.language_model, form, budget, weights.LOST_SPACE, self.barred):
            known = min(model.run_on_cost(words) for model in self.models)
            channel = min(known, weights.LOST_SPACE + weights.FURTHER_LOST_SPACE * (len(words) - 2))
            cost = self.language_model.phrase_cost(words)
            is_hyphenated = self.is_word("-".join(words)) and known == math.inf
            is_prefixed = len(words) == 2 and PREFIX.fullmatch(words[0]) and len(words[1]) > 4
            # A small lexicon lacks most compounds: "Containerschiff" is not "Container Schiff".
            is_compound = self.is_basic and known == math.inf and not self._is_collocation(words)
            if channel + cost <= limit and not (is_hyphenated or is_prefixed or is_compound):
                yield Candidate(tuple("I" if w == "i" else w for w in words), channel, cost)

    def _is_collocation(self, words: tuple[str, ...]) -> bool:
        """Whether each word makes the next likelier, which is so if the texts have the pair."""
        cost = self.language_model.phrase_cost
        return all(cost(pair) < cost(pair[:1]) + cost(pair[1:]) for pair in pairwise(words))


def host_and_clitic(form: str) -> tuple[str, str] | None:
    """Splits a possessive or a contraction, such as "cat's", or returns None."""
    parts = _CLITIC.fullmatch(form) if "'" in form else None
    return (parts[1], parts[2]) if parts else None


def _differ_in_ending(a: str, b: str) -> bool:
    """Whether two words may be forms of one lemma in any language: "billiger", "billigere"."""
    stem = max(_MIN_STEM, len(a) - _MAX_ENDING, len(b) - _MAX_ENDING)
    return a[:stem] == b[:stem] and sorted(a) != sorted(b)


def _changes_number(form: str, word: str, others: Container[str]) -> bool:
    """Whether a word adds or drops a final -s, while another candidate would keep it as typed."""
    if form[-1] == "s":
        return word + "s" in others or word[:-1] + "ies" in others
    return word[-1] == "s" and (word[:-1] in others or word[:-3] + "y" in others)

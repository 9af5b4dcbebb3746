"""The noisy channel: the word that makes P(typed | word) times P(word in context) greatest."""

import math
from bisect import bisect_left
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from .._cache import WordCache
from .._text import check_text, folded
from . import weights
from ._reading import Case, Reading, Rivals
from ._search import LONGEST_WORD
from .candidates import NAME, VETTED, Candidate, Proposer

SMALL, CAPITALIZED, CAPITALS, MIXED = map(int, Case)
_NEARBY, _SAME_TOPIC = 25, 100  # words


class Suggestion(NamedTuple):
    """A reading of a typed word. The last two fields are natural logarithms."""

    word: str
    probability: float
    channel: float
    language_model: float


class Correction(NamedTuple):
    """A change to `text[start:end]`, with the other readings that were weighed."""

    start: int
    end: int
    typed: str
    corrected: str
    confidence: float
    suggestions: tuple[str, ...]


class Doubt(NamedTuple):
    """A word, or two, with every reading of it: the likeliest first."""

    start: int
    end: int
    typed: str
    readings: list[Suggestion]
    is_word: bool


class _Options(NamedTuple):
    first: int
    last: int
    typed: str
    keeping: float  # the cost of the typed word in context
    prior: float
    scored: list[tuple[str, float, float]]  # a candidate, its channel cost and its context cost
    lead: float = 0  # how much likelier than the typed word the best candidate is


class NoisyChannel:
    def __init__(self, proposer: Proposer, real_words: bool) -> None:
        self._proposer, self._model, self._real_words = proposer, proposer.model, real_words
        self._ascii_only = all(layer.is_ascii for layer in proposer.layers)
        self._candidates = lru_cache(20_000)(self._search)
        self._rivals = WordCache(self._make_rivals, 1 << 15)

    def _search(self, form: str, saving: float) -> tuple[list[Candidate], float]:
        """The candidates that some context could favour over a non-word, and its own cost."""
        keeping = self._proposer.keeping_cost(form) - saving
        limit = self._model.entry(form)[1] + keeping - weights.MISTAKE + weights.CONTEXT_GAIN
        most = weights.NAME_CHANNEL if saving >= weights.NAME else math.inf
        return self._proposer.propose(form, limit, weights.MARGIN, most)[
            : weights.MOST_CANDIDATES
        ], keeping

    def _make_rivals(self, word: str) -> Rivals:
        found = self._proposer.rivals(folded(word))
        return Rivals(
            self._model, [(c.words[0], c.channel + weights.REAL_WORD_MISTAKE) for c in found]
        )

    def words_of(self, text: str) -> list[str]:
        reading = Reading(self._model, text)
        return [reading.word(i) for i in range(reading.count)]

    def best(self, word: str) -> str:
        """The likeliest reading of a non-word with no context."""
        form = folded(word)
        keeping = self._model.entry(form)[1] + self._proposer.keeping_cost(form)
        found = self._proposer.propose(form, keeping + weights.LONE_MARGIN, weights.LONE_MARGIN)
        if not found or found[0].channel + found[0].alone >= keeping:
            return word
        return _like(word, " ".join(found[0].words))

    def alone(self, word: str, margin: float) -> list[Suggestion]:
        """The readings of a word with no context, itself among them."""
        form = folded(check_text(word))
        is_word = self._proposer.is_word(form)
        keeping = self._model.entry(form)[1] + self._proposer.keeping_cost(form)
        prior = weights.REAL_WORD_MISTAKE if is_word else 0  # who asks about a non-word has doubts
        found = self._proposer.propose(form, keeping - prior + margin, margin)
        scored = [(" ".join(c.words), c.channel, c.alone) for c in found]
        return _ranked(_Options(0, 0, word, keeping, prior, scored), prior)

    def doubts(self, text: str) -> list[Doubt]:
        """Every word that is not vetted or fits its context badly, in order."""
        reading = Reading(self._model, text)
        found = list(self._non_words(reading))
        sure = [options.first for options in found if options.lead > 3]
        non_words = {options.first for options in found}
        if self._real_words:
            reading.measure_fits()
            found += self._joins(reading)
            found += self._misfits(reading)
        doubts = []
        for options in _without_overlaps(found):
            at = bisect_left(sure, options.first - _NEARBY)
            near = sure[at : at + 3]
            others = sum(i != options.first and i <= options.last + _NEARBY for i in near)
            readings = _ranked(
                options, options.prior - weights.CARELESS * math.sqrt(min(others, 2))
            )
            start, end = reading.span(options.first)[0], reading.span(options.last)[1]
            doubts.append(
                Doubt(start, end, options.typed, readings, options.first not in non_words)
            )
        return doubts

    def _non_words(self, reading: Reading) -> Iterator[_Options]:
        suspects = []
        for i in reading.non_words(self._proposer.unwanted):
            form = folded(reading.word(i))
            saving = self._saving(reading, i, form)
            if saving is not None and not reading.is_foreign(i, self._ascii_only):
                candidates, keeping = self._candidates(form, saving)
                if candidates or not saving:
                    suspects.append((i, candidates, keeping))
        # Each is first given its likeliest meaning, so that two in a row can guide each other.
        for i, candidates, keeping in suspects:
            cost = self._model.entry(reading.word(i))[1] + keeping - weights.MISTAKE
            if candidates and candidates[0].channel + candidates[0].alone < cost:
                reading.assume(i, candidates[0].words[0])
        for i, candidates, keeping in suspects:
            options = self._weigh(reading, i, i, candidates, keeping, weights.MISTAKE)
            best = min(options.scored, key=lambda s: s[1] + s[2])[0] if options.lead > 0 else None
            reading.assume(i, best.rpartition(" ")[2] if best else options.typed)
            yield options

    def _saving(self, reading: Reading, i: int, form: str) -> float | None:
        """How much likelier a word's look makes it a name.

        None for a word that is never touched.
        """
        case = reading.case(i)
        kind, _ = self._model.entry(form)
        if case == MIXED or not 1 < len(form) <= LONGEST_WORD:
            return None
        if case == SMALL and kind & VETTED and not kind & self._proposer.unwanted:
            return -weights.LOWER_CASE_NAME
        if self._proposer.is_word(form):
            return None
        if case == SMALL:
            return 0
        if form.endswith("'s") and self._model.entry(form[:-2])[0]:
            return None  # the possessive of a name that is rare, but has been seen
        cases = reading.neighbours_cases(i)
        if case == CAPITALS:
            return weights.OPENING_NAME if len(form) > 4 and set(cases) == {CAPITALS} else None
        saving = weights.OPENING_NAME if reading.opens_sentence(i) else weights.NAME
        if kind & self._proposer.unwanted and not reading.opens_sentence(i):
            return None  # the Labour Party, Pearl Harbor
        return saving + weights.OPENING_NAME * (CAPITALIZED in cases)

    def _misfits(self, reading: Reading) -> Iterator[_Options]:
        for i in reading.misfits(self._rivals, weights.SLACK, weights.GOOD_FIT, weights.FAIR_FIT):
            form = folded(reading.word(i))
            if not (self._model.entry(form)[0] & NAME or reading.is_foreign(i, self._ascii_only)):
                rivals = self._proposer.rivals(form)
                yield self._weigh(reading, i, i, rivals, 0, weights.REAL_WORD_MISTAKE)

    def _joins(self, reading: Reading) -> Iterator[_Options]:
        for i, joiner in reading.joins(weights.REAL_WORD_MISTAKE):
            halves = folded(reading.word(i)), folded(reading.word(i + 1))
            form = joiner.join(halves)
            if reading.case(i) != SMALL and not reading.opens_sentence(i):
                continue
            if self._proposer.is_word(form) and not reading.is_foreign(i, self._ascii_only):
                keeping = sum(map(self._proposer.keeping_cost, halves))
                # A stray space mostly follows a very common word: "some times", "my self".
                is_usual = (
                    self._model.entry(halves[0])[1] < weights.VERY_COMMON and halves[1] != "not"
                )
                candidate = Candidate(
                    (form,), 0 if is_usual else weights.STRAY_SPACE, self._model.entry(form)[1]
                )
                yield self._weigh(
                    reading, i, i + 1, [candidate], keeping, weights.REAL_WORD_MISTAKE
                )

    def _weigh(
        self,
        reading: Reading,
        first: int,
        last: int,
        candidates: list[Candidate],
        keeping: float,
        prior: float,
    ) -> _Options:
        typed = [reading.word(i) for i in range(first, last + 1)]
        scored = []
        for words, channel, alone in candidates:
            word, cost = " ".join(words), reading.cost(first, last, words)
            # Writers repeat themselves: an uncommon word is likelier near another use of it.
            if prior == weights.MISTAKE and alone > weights.VERY_COMMON:
                cost -= weights.REPEATED * reading.is_typed_near(first, word, _SAME_TOPIC)
            scored.append((word, channel, cost))
        keeping += reading.cost(first, last, typed)
        lead = keeping - prior - min([c + cost for _, c, cost in scored], default=math.inf)
        return _Options(first, last, " ".join(typed), keeping, prior, scored, lead)


def _without_overlaps(found: list[_Options]) -> list[_Options]:
    """Where two decisions touch one word, or two real words side by side, the clearer stands."""
    kept: list[_Options] = []
    for options in sorted(found, key=lambda o: (o.first, o.last)):
        both_real = kept and kept[-1].prior == options.prior == weights.REAL_WORD_MISTAKE
        if kept and options.first <= kept[-1].last + bool(both_real):
            if _strength(options) <= _strength(kept[-1]):
                continue
            kept.pop()
        kept.append(options)
    return kept


def _strength(options: _Options) -> float:
    """A non-word is never hidden by a join that would not be made."""
    return options.lead if options.prior == weights.REAL_WORD_MISTAKE else max(0, options.lead)


def _ranked(options: _Options, prior: float) -> list[Suggestion]:
    terms = [(options.typed, 0.0, options.keeping)]
    terms += [(_like(options.typed, word), prior + c, cost) for word, c, cost in options.scored]
    terms.sort(key=lambda term: term[1] + term[2])
    least = terms[0][1] + terms[0][2]
    odds = [math.exp(least - channel - cost) for _, channel, cost in terms]
    total = sum(odds)
    return [Suggestion(w, odd / total, 0 - c, -cost) for (w, c, cost), odd in zip(terms, odds)]


def _like(typed: str, word: str) -> str:
    """A correction in the typed word's case and with its kind of apostrophe."""
    if "’" in typed:
        word = word.replace("'", "’")
    if typed.isupper() and len(typed) > 1:
        return word.upper()
    return word[0].upper() + word[1:] if typed[:1].isupper() else word

"""The decision: the word that makes P(typed | word) times P(word in context) greatest.

candidates.py gives the words and the first factor, and context.py the second. The typed word
competes too, at the cost that keeping.py asks.
"""

import math
from collections import Counter
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from ...results import Doubt, Suggestion
from ..native._cache import WordCache
from ..native._text import check_text, folded
from . import weights
from .candidates import Candidate, Proposer
from .channel.real_word_channel import slip_cost
from .context._screens import Rivals, joins, misfits
from .context._tokenized_text import Case, Reading
from .context.passage_prior import Writer
from .context.scorer import Context, Mistake
from .suspects import suspects
from .unknown_word_prior import Keeper

_SAME_TOPIC = 100  # words
_SURE = 0.5  # the lead of a correction that shows the writer to be careless


class _Option(NamedTuple):
    words: str
    channel: float
    context: float


class _Choice(NamedTuple):
    """The readings of the words from `first` to `last`. The first option is what was typed."""

    mistake: Mistake
    first: int
    last: int
    options: list[_Option]
    lead: float  # how much likelier than the typed words the best other option is


class NoisyChannel:
    def __init__(self, proposer: Proposer, real_words: bool) -> None:
        self._proposer, self._model, self._real_words = proposer, proposer.model, real_words
        self._keeping = Keeper(proposer).cost
        self._network = proposer.layers[0].network
        self._has_own_rivals = any(x.has_rules and not x.network for x in proposer.layers)
        self._candidates = lru_cache(20_000)(self._search)
        self._priced_rivals = lru_cache(20_000)(self._price_rivals)
        self._rivals = WordCache(self._make_rivals, 1 << 15)

    def words_of(self, text: str) -> list[str]:
        reading = Reading(self._model, text)
        return [reading.word(i) for i in range(reading.count)]

    def best(self, word: str) -> str:
        """The likeliest reading of a non-word with no context."""
        form = folded(word)
        keeping = self._model.entry(form)[1] + self._keeping(form) + weights.ASKED_ABOUT
        found = self._proposer.propose(form, keeping + weights.LONE_MARGIN, weights.LONE_MARGIN)
        if not found or found[0].channel + found[0].alone >= keeping:
            return word
        return _like(word, " ".join(found[0].words))

    def alone(self, word: str, margin: float) -> list[Suggestion]:
        """The readings of a word with no context, itself among them."""
        form = folded(check_text(word))
        keeping = self._model.entry(form)[1] + self._keeping(form)
        prior = weights.PLAIN_REAL_WORD_MISTAKE
        if not self._proposer.is_word(form):
            keeping, prior = keeping + weights.ASKED_ABOUT, 0
        found = self._proposer.propose(form, keeping - prior + margin, margin)
        options = [_Option(" ".join(c.words), c.channel + prior, c.alone) for c in found]
        return _ranked([_Option(word, 0, keeping), *options], 0)

    def doubts(self, text: str, margin: float) -> list[Doubt]:
        """Every word that is not vetted, or that a rival comes within `margin` of, in order."""
        context = Context(self._proposer, text)
        found = list(self._non_words(context))
        sure = [choice.first for choice in found if choice.lead > _SURE]
        if self._real_words:
            found += self._joins(context)
            found += self._misfits(context, margin)
        if not found:
            return []
        non_words = {choice.first for choice in found if choice.mistake is Mistake.NON_WORD}
        writer, doubts = Writer(text, context.reading, sure), []
        for mistake, first, last, options, _ in _without_overlaps(found):
            readings = _ranked(options, writer.saving(mistake, first))
            start, end = context.reading.span(first)[0], context.reading.span(last)[1]
            doubts.append(Doubt(start, end, options[0].words, readings, first not in non_words))
        return doubts

    def _search(self, form: str, saving: float) -> tuple[list[Candidate], float]:
        """The candidates that some context could favour over a non-word, and its own cost."""
        keeping = self._keeping(form) - saving
        limit = self._model.entry(form)[1] + keeping
        limit += weights.NAME_CONTEXT_GAIN if saving > 0 else weights.CONTEXT_GAIN
        most = weights.NAME_CHANNEL if saving >= weights.NAME else math.inf
        found = self._proposer.propose(form, limit, weights.MARGIN, most)
        return found[: weights.MOST_CANDIDATES], keeping

    def _non_words(self, context: Context) -> Iterator[_Choice]:
        found = suspects(self._proposer, context)
        if not found:
            return
        uses = Counter(suspect.form for suspect in found)
        searched = []
        for i, form, saving in found:
            candidates, keeping = self._candidates(form, saving)
            if uses[form] > 1 and not self._proposer.listed(form):
                keeping -= weights.USED_AGAIN
            if candidates or not saving:
                searched.append((i, candidates, keeping))
            # Each is first given its likeliest meaning, so that two in a row can guide each other.
            cost = self._model.entry(form)[1] + keeping - weights.PLAIN_MISTAKE
            if candidates and candidates[0].channel + candidates[0].alone < cost:
                context.reading.assume(i, candidates[0].words[0])
        for i, candidates, keeping in searched:
            choice = _weigh(context, Mistake.NON_WORD, i, i, candidates, keeping)
            best = min(choice.options, key=_total)
            context.reading.assume(i, best.words.rpartition(" ")[2])
            yield choice

    def _make_rivals(self, word: str) -> Rivals:
        prior = weights.PLAIN_REAL_WORD_MISTAKE
        found = self._proposer.rivals(folded(word))
        return Rivals(self._model, [(c.words[0], c.channel + prior) for c in found])

    def _price_rivals(self, form: str) -> list[Candidate]:
        found = self._proposer.rivals(form)
        if self._network is None:
            return found
        return [c._replace(channel=slip_cost(form, c.words[0].lower(), c.channel)) for c in found]

    def _misfits(self, context: Context, margin: float) -> Iterator[_Choice]:
        reading, trust = context.reading, context.scales(Mistake.REAL_WORD)
        found = self._network.misfits(reading, trust, margin) if self._network else []
        if self._has_own_rivals:
            found = sorted({*found, *misfits(reading, self._rivals)})
        for i in found:
            if not context.is_foreign(i):
                rivals = self._priced_rivals(folded(reading.word(i)))
                yield _weigh(context, Mistake.REAL_WORD, i, i, rivals, 0)

    def _joins(self, context: Context) -> Iterator[_Choice]:
        reading = context.reading
        for i, joiner in joins(reading, weights.JOIN_SCREEN):
            halves = folded(reading.word(i)), folded(reading.word(i + 1))
            form = joiner.join(halves)
            if reading.case(i) != Case.SMALL and not reading.opens_sentence(i):
                continue
            if self._proposer.is_word(form) and not context.is_foreign(i):
                # A stray space mostly follows a very common word: "some times", "my self".
                is_usual = self._model.entry(halves[0])[1] < weights.VERY_COMMON
                channel = 0 if is_usual and halves[1] != "not" else weights.STRAY_SPACE
                keeping = sum(map(self._keeping, halves))
                candidate = Candidate((form,), channel, self._model.entry(form)[1])
                yield _weigh(context, Mistake.STRAY_SPACE, i, i + 1, [candidate], keeping)


def _weigh(
    context: Context,
    mistake: Mistake,
    first: int,
    last: int,
    candidates: list[Candidate],
    keeping: float,
) -> _Choice:
    scales, reading = context.scales(mistake), context.reading
    typed = tuple(reading.word(i) for i in range(first, last + 1))
    own, *costs = context.costs(first, last, [typed, *(c.words for c in candidates)], scales)
    options = [_Option(" ".join(typed), 0.0, own + scales.rarity * keeping)]
    for (words, channel, alone), cost in zip(candidates, costs):
        phrase = " ".join(words)
        # Writers repeat themselves: an uncommon word is likelier near another use of it.
        if mistake is Mistake.NON_WORD and alone > weights.VERY_COMMON:
            cost -= weights.REPEATED * reading.is_typed_near(first, phrase, _SAME_TOPIC)
        options.append(_Option(phrase, scales.prior + scales.channel * channel, cost))
    lead = _total(options[0]) - min(map(_total, options[1:]), default=math.inf)
    return _Choice(mistake, first, last, options, lead)


def _total(option: _Option) -> float:
    return option.channel + option.context


def _without_overlaps(found: list[_Choice]) -> list[_Choice]:
    """Where two choices touch one word, or two real words side by side, the clearer stands."""
    kept: list[_Choice] = []
    for choice in sorted(found, key=lambda choice: (choice.first, choice.last)):
        if kept:
            both_real = Mistake.NON_WORD not in (kept[-1].mistake, choice.mistake)
            if choice.first <= kept[-1].last + both_real:
                if _strength(choice) <= _strength(kept[-1]):
                    continue
                kept.pop()
        kept.append(choice)
    return kept


def _strength(choice: _Choice) -> float:
    """A non-word is never hidden by a join that would not be made."""
    return max(0, choice.lead) if choice.mistake is Mistake.NON_WORD else choice.lead


def _ranked(options: list[_Option], saving: float) -> list[Suggestion]:
    """`saving` makes every option likelier but the first, which is what was typed."""
    typed = options[0]
    ranked = [_Option(_like(typed.words, w), channel - saving, c) for w, channel, c in options[1:]]
    ranked = sorted([typed, *ranked], key=_total)
    least = _total(ranked[0])
    odds = [math.exp(least - _total(option)) for option in ranked]
    total = sum(odds)
    return [Suggestion(w, odd / total, 0 - c, -cost) for (w, c, cost), odd in zip(ranked, odds)]


def _like(typed: str, word: str) -> str:
    """A correction in the typed word's case and with its kind of apostrophe."""
    if "’" in typed:
        word = word.replace("'", "’")
    if typed.isupper() and len(typed) > 1:
        return word.upper()
    return word[0].upper() + word[1:] if typed[:1].isupper() else word

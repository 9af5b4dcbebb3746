"""The decision: the candidate that makes P(typed | word) * P(word | context) greatest.

The typed word competes too. It has no channel cost, and if it is a non-word it pays the prior of an
unknown word. Non-words are settled first, so that their corrections are the context in which real
words are judged (Mays, Damerau and Mercer 1991).
"""

import math
from collections import Counter
from collections.abc import Callable, Iterator
from functools import lru_cache
from operator import attrgetter, itemgetter
from typing import NamedTuple

from ...results import Doubt, Suggestion
from ..native._cache import WordCache
from ..native._text import check_text, folded
from . import weights
from .candidates import Candidate, CandidateGenerator
from .channel._search import LONGEST_WORD
from .channel.real_word_channel import real_word_cost
from .context._screens import ConfusionSet, real_word_suspects, stray_space_suspects
from .context._tokenized_text import Case, TokenizedText
from .context.passage_prior import PassagePrior
from .context.scorer import BASIC_WEIGHTS, ContextScorer, Mistake, feature_weights
from .derived_words import derived_candidates
from .suspects import follows_title, may_replace_name, non_word_suspects
from .unknown_word_prior import UnknownWordPrior

IsMeant = Callable[[str], bool]  # of a form
_SAME_TOPIC = 100  # words on each side, among which a word is likely to be used again
_SURE_LEAD = 0.5  # of a correction that counts as evidence of more mistakes nearby
_CACHED_WORDS = 20_000
NON_WORD, REAL_WORD, STRAY_SPACE = Mistake


class _Scored(NamedTuple):
    """A candidate, or what was typed, with its two costs and their sum."""

    words: str
    channel: float
    context: float
    total: float


class _Choice(NamedTuple):
    """The candidates for the words from `first` to `last`. What was typed comes first."""

    mistake: Mistake
    first: int
    last: int
    scored: list[_Scored]
    lead: float  # by how much the best candidate costs less than what was typed


class NoisyChannel:
    def __init__(self, generator: CandidateGenerator, real_words: bool) -> None:
        self._generator, self._real_words = generator, real_words
        self._language_model = generator.language_model
        self._prior = UnknownWordPrior(generator)
        self._unknown_word_cost = self._prior.cost
        self._network, self._weights = generator.models[0].network, generator.weights
        self._feature_weights = feature_weights(self._weights) if self._network else BASIC_WEIGHTS
        self._context = ContextScorer(self._language_model, self._network)
        # A user's model has no network, so n-grams must pick out its real-word suspects.
        self._has_basic_model = any(m.has_rules and not m.network for m in generator.models)
        self._non_word_candidates = lru_cache(_CACHED_WORDS)(self._search)
        self._real_word_candidates = lru_cache(_CACHED_WORDS)(self._confusion_set)
        self._confusion_sets = WordCache(self._compiled_confusion_set, 1 << 15)

    def words_of(self, text: str) -> list[str]:
        tokens = TokenizedText(self._language_model, text)
        return [tokens.word(i) for i in range(tokens.count)]

    def best(self, word: str) -> str:
        """The likeliest correction of a non-word with no context, which may be the word itself."""
        form = folded(word)
        as_typed = self._cost_as_typed(form) + weights.ASKED_ABOUT
        margin = weights.LONE_MARGIN
        found = self._candidates(form, as_typed + margin, margin, weights.LONE_GOOD_ENOUGH)
        if not found or found[0].cost >= as_typed:
            return word
        return _written_like(word, " ".join(found[0].words))

    def suggestions(self, word: str, margin: float) -> list[Suggestion]:
        """The candidates for a word with no context, itself among them."""
        form = folded(check_text(word))
        as_typed, prior = self._cost_as_typed(form), weights.BASIC_REAL_WORD_PRIOR
        if not self._generator.is_word(form):
            as_typed, prior = as_typed + weights.ASKED_ABOUT, 0
        found = self._candidates(form, as_typed - prior + margin, margin)
        scored = [_Scored(word, 0, as_typed, as_typed)]
        for words, channel, no_context in found:
            channel += prior
            scored.append(_Scored(" ".join(words), channel, no_context, channel + no_context))
        return _ranked(scored, 0)

    def _candidates(
        self, form: str, limit: float, margin: float, good_enough: float = 0
    ) -> list[Candidate]:
        """The lexicons' words and, unless one costs less than `good_enough`, the derived ones."""
        found = self._generator.candidates(form, limit, margin)
        if found and found[0].cost < good_enough:
            return found
        if self._network is None or len(form) > LONGEST_WORD or self._generator.is_word(form):
            return found
        limit = min(limit, found[0].cost + margin) if found else limit
        derived = {
            c.words: c
            for c in derived_candidates(self._generator, self._prior, form)
            if c.cost <= limit
        }
        return sorted([*found, *derived.values()], key=attrgetter("cost")) if derived else found

    def _cost_as_typed(self, form: str) -> float:
        return self._language_model.entry(form)[1] + self._unknown_word_cost(form)

    def doubts(self, text: str, margin: float, is_meant: IsMeant | None) -> list[Doubt]:
        """Every non-word, and every real word that another comes within `margin` of, in order.

        A non-word that `is_meant` accepts is not looked into. Compiled code picks out the suspects
        of each kind, and most texts have none.
        """
        tokens = TokenizedText(self._language_model, text)
        found, sure = [], []
        if numbers := tokens.non_words(self._generator.barred):
            found = self._non_words(tokens, numbers, is_meant)
            sure = [choice.first for choice in found if choice.lead > _SURE_LEAD]
        if self._real_words:
            if joins := stray_space_suspects(tokens, weights.LEAST_STRAY_SPACE):
                found += self._stray_spaces(tokens, joins)
            if numbers := self._real_word_suspects(tokens, margin):
                found += self._real_word_errors(tokens, numbers)
        if not found:
            return []
        non_words = {choice.first for choice in found if choice.mistake is NON_WORD}
        passage, doubts = PassagePrior(self._weights, text, tokens, sure), []
        for mistake, first, last, scored, _ in _without_overlaps(found):
            ranked = _ranked(scored, passage.saving(mistake, first) if len(scored) > 1 else 0)
            start, end = tokens.span(first)[0], tokens.span(last)[1]
            doubts.append(Doubt(start, end, scored[0].words, ranked, first not in non_words))
        return doubts

    def _search(
        self, form: str, name_saving: float, is_name: bool
    ) -> tuple[list[Candidate], float]:
        """The candidates that some context could favour over a non-word, and its own prior."""
        if is_name and name_saving and not self._generator.may_be_one_edit_off(form):
            return [], 0  # as for most names: with no candidate, it is not weighed
        prior = self._unknown_word_cost(form) - name_saving
        limit = self._language_model.entry(form)[1] + prior
        limit += weights.NAME_CONTEXT_GAIN if name_saving > 0 else weights.CONTEXT_GAIN
        if is_name:
            found = self._generator.candidates(form, limit, weights.MARGIN, weights.NAME_CHANNEL)
            found = [c for c in found if may_replace_name(self._generator, form, c)]
        else:
            found = self._candidates(form, limit, weights.MARGIN)
        is_british = found and self._generator.is_allowed_respelling(form, found[0])
        if is_british and not self._generator.listed(form):
            return [], prior
        return found[: weights.MOST_CANDIDATES], prior

    def _non_words(
        self, tokens: TokenizedText, numbers: list[int], is_meant: IsMeant | None
    ) -> list[_Choice]:
        found = non_word_suspects(self._generator, tokens, numbers)
        if is_meant:
            found = [suspect for suspect in found if not is_meant(suspect.form)]
        if not found:
            return []
        uses = Counter([suspect.form for suspect in found])
        searched = []
        for i, form, name_saving, is_name in found:
            candidates, prior = self._non_word_candidates(form, name_saving, is_name)
            if uses[form] > 1 and not self._generator.listed(form):
                prior -= self._weights.used_again
            if tokens.is_before_hyphen(i):
                prior -= self._weights.before_hyphen
            if candidates or not name_saving:
                searched.append((i, candidates, prior))
            # Each is first given its likeliest meaning, so that two in a row can guide each other.
            cost = self._language_model.entry(form)[1] + prior - weights.BASIC_NON_WORD_PRIOR
            if candidates and candidates[0].cost < cost:
                tokens.assume(i, candidates[0].words[0])
        choices = []
        for i, candidates, prior in searched:
            choice = self._score(tokens, NON_WORD, i, i, candidates, prior)
            best = min(choice.scored, key=attrgetter("total"))
            tokens.assume(i, best.words.rpartition(" ")[2])
            choices.append(choice)
        return choices

    def _compiled_confusion_set(self, word: str) -> ConfusionSet:
        prior = weights.BASIC_REAL_WORD_PRIOR
        found = self._generator.confusion_set(folded(word))
        return ConfusionSet(self._language_model, [(c.words[0], c.channel + prior) for c in found])

    def _confusion_set(self, form: str) -> list[Candidate]:
        found = self._generator.confusion_set(form)
        if self._network is None:
            return found
        unigram = self._language_model.entry(form)[1]
        return [
            c._replace(
                channel=real_word_cost(self._weights, form, c.words[0].lower(), c.channel, unigram)
            )
            for c in found
        ]

    def _real_word_suspects(self, tokens: TokenizedText, margin: float) -> list[int]:
        trust = self._feature_weights[REAL_WORD]
        found = self._network.real_word_suspects(tokens, trust, margin) if self._network else []
        if self._has_basic_model:
            found = sorted({*found, *real_word_suspects(tokens, self._confusion_sets)})
        return found

    def _real_word_errors(self, tokens: TokenizedText, numbers: list[int]) -> Iterator[_Choice]:
        for i in numbers:
            if not tokens.is_foreign(i, self._generator.is_ascii) and not follows_title(tokens, i):
                form = folded(tokens.word(i))
                is_uncommon = self._language_model.entry(form)[1] > weights.UNCOMMON
                is_repeated = is_uncommon and tokens.is_typed_near(i, form, _SAME_TOPIC)
                prior = -self._weights.real_word_again * is_repeated
                candidates = self._real_word_candidates(form)
                yield self._score(tokens, REAL_WORD, i, i, candidates, prior)

    def _stray_spaces(
        self, tokens: TokenizedText, joins: list[tuple[int, str]]
    ) -> Iterator[_Choice]:
        entry = self._language_model.entry
        for i, joiner in joins:
            halves = folded(tokens.word(i)), folded(tokens.word(i + 1))
            form = joiner.join(halves)
            if tokens.case(i) != Case.SMALL and not tokens.opens_sentence(i):
                continue
            if self._generator.is_word(form) and not tokens.is_foreign(i, self._generator.is_ascii):
                # A stray space mostly follows a very common word: "some times", "my self".
                is_usual = entry(halves[0])[1] < weights.VERY_COMMON
                channel = 0 if is_usual and halves[1] != "not" else self._weights.stray_space
                prior = sum(map(self._unknown_word_cost, halves))
                candidate = Candidate((form,), channel, entry(form)[1])
                yield self._score(tokens, STRAY_SPACE, i, i + 1, [candidate], prior)

    def _score(
        self,
        tokens: TokenizedText,
        mistake: Mistake,
        first: int,
        last: int,
        candidates: list[Candidate],
        unknown_word_cost: float,
    ) -> _Choice:
        """Scores the typed words from `first` to `last`, and each candidate in their place."""
        trust = self._feature_weights[mistake]
        typed = tuple(map(tokens.word, range(first, last + 1)))
        phrases = [typed] + [candidate.words for candidate in candidates]
        (own, _), *costs = self._context.costs(tokens, first, last, phrases, trust)
        own += trust.no_context * unknown_word_cost
        scored, least = [_Scored(" ".join(typed), 0.0, own, own)], math.inf
        for (words, channel, no_context), (cost, by_model) in zip(candidates, costs):
            phrase = " ".join(words)
            if mistake is NON_WORD:
                # The language model charges nothing for a word that it lacks: "mutex's".
                cost += trust.no_context * (no_context - by_model)
                # Writers repeat themselves: an uncommon word is likelier near another use of it.
                if no_context > weights.VERY_COMMON:
                    is_repeated = tokens.is_typed_near(first, phrase, _SAME_TOPIC)
                    cost -= self._weights.repeated * is_repeated
            channel = trust.prior + trust.channel * channel
            scored.append(_Scored(phrase, channel, cost, total := channel + cost))
            least = min(least, total)
        return _Choice(mistake, first, last, scored, own - least)


def _without_overlaps(found: list[_Choice]) -> list[_Choice]:
    """Where two choices touch one word, or two real words side by side, the clearer stands."""
    kept: list[_Choice] = []
    for choice in sorted(found, key=attrgetter("first", "last")):
        if kept:
            both_real = NON_WORD not in (kept[-1].mistake, choice.mistake)
            if choice.first <= kept[-1].last + both_real:
                if _strength(choice) <= _strength(kept[-1]):
                    continue
                kept.pop()
        kept.append(choice)
    return kept


def _strength(choice: _Choice) -> float:
    """A non-word is never hidden by a join that would not be made."""
    return max(0, choice.lead) if choice.mistake is NON_WORD else choice.lead


def _ranked(scored: list[_Scored], saving: float) -> list[Suggestion]:
    """The posterior: costs as probabilities that sum to 1, the likeliest first.

    `saving` makes every candidate likelier but the first, which is what was typed.
    """
    typed, *others = scored
    ranked: list[tuple[str, float, float, float]] = [typed]  # plain tuples are faster to make
    for words, channel, context, _ in others:
        channel -= saving
        ranked.append((_written_like(typed.words, words), channel, context, channel + context))
    ranked.sort(key=itemgetter(-1))
    least = ranked[0][-1]
    odds = [math.exp(least - total) for _, _, _, total in ranked]
    all_odds = sum(odds)
    return [
        Suggestion(words, odd / all_odds, 0 - channel, -context)  # 0 - 0.0 is 0.0, and not -0.0
        for (words, channel, context, _), odd in zip(ranked, odds)
    ]


def _written_like(typed: str, word: str) -> str:
    """A correction in the typed word's case and with its kind of apostrophe."""
    if typed.islower() and typed.isascii():
        return word
    for apostrophe in "’ʼ":
        if apostrophe in typed:
            word = word.replace("'", apostrophe)
    if typed.isupper() and len(typed) > 1:
        return word.upper()
    return word[0].upper() + word[1:] if typed[:1].isupper() else word

"""Chooses the candidate that maximizes P(typed | word) * P(word | context).

The typed word competes too. It has no channel cost, but a non-word pays the prior of an unknown
word. Non-words are decided first, so that their corrections are the context in which real words are
judged (Mays, Damerau and Mercer 1991).
"""

import math
from collections import Counter
from collections.abc import Callable, Iterator
from functools import lru_cache
from operator import attrgetter
from typing import NamedTuple

from ...results import Doubt, Suggestion
from ..native._cache import WordCache
from ..native._text import Case, check_text, folded
from . import weights
from .candidates import Candidate, CandidateGenerator
from .channel._search import MAX_WORD_LENGTH
from .channel.real_word_channel import real_word_cost
from .context._screens import ConfusionSet, real_word_suspects, stray_space_suspects
from .context._tokenized_text import TokenizedText
from .context.passage_prior import PassagePrior
from .context.register import EditedProse
from .context.scorer import BASIC_WEIGHTS, ContextScorer, Mistake, feature_weights
from .derived_words import derived_candidates
from .ranking import Scored, censored, ranked_suggestions, written_like
from .suspects import follows_title, in_register, name_candidates, non_word_suspects
from .unknown_word_prior import UnknownWordPrior

IsMeant = Callable[[str], bool]  # says whether a form is intended
_SAME_TOPIC = 100  # A word is likely to recur within this many words on each side.
_SURE_LEAD = 0.5  # A correction with this lead is evidence of more mistakes nearby.
_CACHED_WORDS = 20_000
NON_WORD, REAL_WORD, STRAY_SPACE = Mistake


class _Choice(NamedTuple):
    """The candidates for the words from `first` to `last`. What was typed comes first."""

    mistake: Mistake
    first: int
    last: int
    scored: list[Scored]
    lead: float  # the typed words' cost minus the best candidate's


class NoisyChannel:
    def __init__(self, generator: CandidateGenerator, real_words: bool) -> None:
        self._generator, self._real_words = generator, real_words
        self._language_model, self._usage = generator.language_model, generator.usage
        self._prior = UnknownWordPrior(generator)
        self._unknown_word_cost = self._prior.cost
        self._network, self._weights = generator.models[0].network, generator.weights
        self._feature_weights = (
            BASIC_WEIGHTS if generator.is_basic else feature_weights(self._weights)
        )
        # Derived candidates use English affixes, and their costs need a full model's weights.
        self._derives_words = generator.models[0].is_english and not generator.is_basic
        self._context = ContextScorer(self._language_model, self._network)
        # A user's model has no network, so n-grams must select its real-word suspects.
        self._has_basic_model = any(m.has_rules and not m.network for m in generator.models)
        self._non_word_candidates = lru_cache(_CACHED_WORDS)(self._search)
        self._real_word_candidates = lru_cache(_CACHED_WORDS)(self._confusion_set)
        self._confusion_sets = WordCache(self._compiled_confusion_set, 1 << 15)

    def words_of(self, text: str) -> list[str]:
        tokens = TokenizedText(self._language_model, text)
        return [tokens.word(i) for i in range(tokens.count)]

    def best(self, word: str) -> str:
        """Returns the likeliest correction of a non-word with no context, or the word itself."""
        form = folded(word)
        as_typed = self._cost_as_typed(form) + weights.ASKED_ABOUT
        margin = weights.LONE_MARGIN
        found = self._candidates(form, as_typed + margin, margin, weights.LONE_GOOD_ENOUGH)
        if not found or found[0].cost >= as_typed:
            return word
        meant = " ".join(found[0].words)
        if self._usage.is_offensive(meant):
            return self.suggestions(word, weights.NEAR_OFFENSIVE)[0].word
        return written_like(word, meant)

    def suggestions(self, word: str, margin: float) -> list[Suggestion]:
        """Returns the candidates for a word with no context, including the word itself."""
        form = folded(check_text(word))
        as_typed, prior = self._cost_as_typed(form), weights.BASIC_REAL_WORD_PRIOR
        if not self._generator.is_word(form):
            as_typed, prior = as_typed + weights.ASKED_ABOUT, 0
        found = self._candidates(form, as_typed - prior + margin, margin)
        scored = [Scored(word, 0, as_typed, as_typed)]
        for words, channel, no_context in found:
            channel += prior
            scored.append(Scored(" ".join(words), channel, no_context, channel + no_context))
        return ranked_suggestions(censored(scored, self._usage, is_correct=False), 0)

    def _candidates(
        self, form: str, limit: float, margin: float, good_enough: float = 0
    ) -> list[Candidate]:
        """Returns the lexicon's candidates, plus derived ones unless one is `good_enough`."""
        found = self._generator.candidates(form, limit, margin)
        if found and found[0].cost < good_enough:
            return found
        if not self._derives_words or len(form) > MAX_WORD_LENGTH or self._generator.is_word(form):
            return found
        if self._usage.only_meanings(form) is not None:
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

    def doubts(
        self, text: str, margin: float, is_meant: IsMeant | None, kind: type[EditedProse]
    ) -> list[Doubt]:
        """Returns every non-word, and every real word with a rival within `margin`, in order.

        A non-word that `is_meant` accepts is skipped. `kind` is the class that detects each word's
        register. Compiled code selects the suspects, and most texts have none.
        """
        tokens = TokenizedText(self._language_model, text)
        register = kind(self._language_model, self._usage, text, tokens)
        found, sure = [], []
        if numbers := tokens.non_words(self._generator.barred):
            found = self._non_words(tokens, register, numbers, is_meant)
            sure = [choice.first for choice in found if self._is_sure_mistake(choice)]
        if self._real_words:
            if joins := stray_space_suspects(tokens, weights.MIN_STRAY_SPACE_COST):
                found += self._stray_spaces(tokens, register, joins)
            if numbers := self._real_word_suspects(tokens, margin):
                found += self._real_word_errors(tokens, numbers)
        if not found:
            return []
        non_words = {
            choice.first
            for choice in found
            if choice.mistake is NON_WORD and not self._is_accepted(choice.scored[0].words)
        }
        passage, doubts = PassagePrior(self._weights, text, tokens, sure), []
        for mistake, first, last, scored, _ in _without_overlaps(found):
            saving = passage.saving(mistake, first) if len(scored) > 1 else 0
            if mistake is REAL_WORD or (mistake is STRAY_SPACE and self._is_correct(scored[0])):
                saving -= register.real_word_head_start(first, last)
            ranked = ranked_suggestions(scored, saving)
            start, end = tokens.span(first)[0], tokens.span(last)[1]
            doubts.append(Doubt(start, end, scored[0].words, ranked, first not in non_words))
        return doubts

    def _is_sure_mistake(self, choice: _Choice) -> bool:
        """A chat spelling is not a mistake, so it does not make other mistakes likelier."""
        form = folded(choice.scored[0].words)
        return choice.lead > _SURE_LEAD and self._usage.only_meanings(form) is None

    def _is_correct(self, typed: Scored) -> bool:
        return all(map(self._generator.is_word, folded(typed.words).split()))

    def _is_accepted(self, word: str) -> bool:
        return folded(word) in self._usage.accepted

    def _search(
        self, form: str, name_saving: float, is_name: bool, in_title: bool
    ) -> tuple[list[Candidate], float]:
        """Returns the candidates that some context could favour over a non-word, and its prior."""
        if is_name and name_saving and self._generator.is_far_from_words(form):
            return [], 0  # This is true of most names, and saves the search.
        prior = self._unknown_word_cost(form) - name_saving
        limit = self._language_model.entry(form)[1] + prior
        limit += weights.NAME_CONTEXT_GAIN if name_saving > 0 else weights.CONTEXT_GAIN
        if is_name:
            found = name_candidates(self._generator, form, limit, name_saving, in_title)
        else:
            found = self._candidates(form, limit, weights.MARGIN)
        is_british = found and self._generator.is_allowed_respelling(form, found[0])
        if is_british and not self._generator.listed(form):
            return [], prior
        return found[: weights.MAX_CANDIDATES], prior

    def _non_words(
        self,
        tokens: TokenizedText,
        register: EditedProse,
        numbers: list[int],
        is_meant: IsMeant | None,
    ) -> list[_Choice]:
        found = non_word_suspects(self._generator, tokens, register, numbers)
        if is_meant:
            found = [suspect for suspect in found if not is_meant(suspect.form)]
        if not self._real_words:
            found = [suspect for suspect in found if not self._is_accepted(suspect.form)]
        if not found:
            return []
        uses = Counter([suspect.form for suspect in found])
        searched = []
        for suspect in found:
            i, form, name_saving, is_name, in_title = suspect
            candidates, prior = self._non_word_candidates(form, name_saving, is_name, in_title)
            if uses[form] > 1 and not self._generator.listed(form):
                prior -= self._weights.used_again
            if tokens.is_before_hyphen(i):
                prior -= self._weights.before_hyphen
            if candidates:
                candidates, saving = in_register(self._generator, register, suspect, candidates)
                prior -= saving
            if candidates or not name_saving:
                searched.append((i, candidates, prior))
            # Each word first gets its likeliest correction, so that adjacent typos help each other.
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
        if self._generator.is_basic:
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
                if candidates := self._real_word_candidates(form):
                    yield self._score(tokens, REAL_WORD, i, i, candidates, prior)

    def _stray_spaces(
        self, tokens: TokenizedText, register: EditedProse, joins: list[tuple[int, str]]
    ) -> Iterator[_Choice]:
        entry = self._language_model.entry
        for i, joiner in joins:
            halves = folded(tokens.word(i)), folded(tokens.word(i + 1))
            form = joiner.join(halves)
            if tokens.case(i) != Case.LOWERCASE and not tokens.opens_sentence(i):
                continue
            if not joiner and register.is_meant_apart(i):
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
        scored = [Scored(" ".join(typed), 0.0, own, own)]
        for (words, channel, no_context), (cost, by_model) in zip(candidates, costs):
            phrase = " ".join(words)
            if mistake is NON_WORD:
                # The language model gives no cost to a word that it lacks, such as "mutex's".
                cost += trust.no_context * (no_context - by_model)
                # Writers repeat themselves: an uncommon word is likelier near another use of it.
                if no_context > weights.VERY_COMMON:
                    is_repeated = tokens.is_typed_near(first, phrase, _SAME_TOPIC)
                    cost -= self._weights.repeated * is_repeated
            channel = trust.prior + trust.channel * channel
            scored.append(Scored(phrase, channel, cost, channel + cost))
        as_typed, *others = scored = censored(scored, self._usage, self._is_correct(scored[0]))
        best_total = min((each.total for each in others), default=math.inf)
        return _Choice(mistake, first, last, scored, as_typed.total - best_total)


def _without_overlaps(found: list[_Choice]) -> list[_Choice]:
    """Keeps the stronger of two choices that share a word, or that are adjacent real words."""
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
    """A non-word's strength is never negative, so a losing join cannot hide it."""
    return max(0, choice.lead) if choice.mistake is NON_WORD else choice.lead

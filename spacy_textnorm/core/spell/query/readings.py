"""Lists what the words of a query may stand for, and what each reading costs without context."""

from collections.abc import Iterable, Iterator
from functools import lru_cache
from operator import attrgetter

from .. import weights
from ..candidates import VALID, CandidateGenerator
from ..lexicon._run_ons import splits
from ..lexicon.word_formation import is_inflection
from ..ranking import Scored, censored
from ..unknown_word_prior import UnknownWordPrior
from .catalogue import Catalogue

Edited = tuple[tuple[str, ...], float]  # the words that were meant, and the channel's cost
_CACHED_WORDS = 20_000
_MAX_READINGS = 8
_MIN_LETTERS = 3  # the minimum for a corrected word, and for each piece of a run-on with a typo
_SHORT = 5  # The fewer letters a word has, the likelier it is to be an acronym.
_MAX_LONG = 4  # At most this many extra letters make an unknown word less likely to be meant.
_ONE_EDIT = 9.0  # the maximum channel cost for a piece of a word
_ANY_COST = 25.0  # This is high, so that the search finds even the catalogue's rarest words.
_SEARCH_SLACK = 3.0  # The search ignores the cost of a plural, and the channel's weight.


class QueryReadings:
    """Every `form` is in lowercase, and so is every reading."""

    def __init__(self, generator: CandidateGenerator, catalogue: Catalogue) -> None:
        self._generator, self._model = generator, generator.language_model
        self._catalogue, self._prior = catalogue, UnknownWordPrior(generator)
        self.of_word = lru_cache(_CACHED_WORDS)(self._of_word)

    def _of_word(self, form: str) -> list[Scored]:
        """Returns what was typed, and then the words and phrases that it may stand for."""
        typed = self._as_typed(form)
        if (
            len(form) < _MIN_LETTERS
            or form in self._generator.own_words
            or not self._may_change(form)
        ):
            return [typed]
        mistake = 0 if self._generator.is_known_misspelling(form) else weights.QUERY_MISTAKE
        if form in self._catalogue or not self._generator.is_word(form):  # It may be an acronym.
            mistake += weights.QUERY_SHORT * max(0, _SHORT - len(form))
        limit = typed.total - mistake + weights.CONTEXT_GAIN
        found = list(self._words_near(form, limit + _SEARCH_SLACK, weights.MARGIN))
        if form not in self._catalogue and self._generator.standard_forms(form) is None:
            found += self._run_ons(form, limit)
        return self._best(typed, found, mistake)

    def of_pair(self, first: str, second: str) -> list[Scored]:
        """Returns the single words that two words may be the halves of."""
        whole, mistake = first + second, weights.QUERY_STRAY_SPACE
        if not (self._may_change(first) and self._may_change(second)):
            return []
        are_known = first in self._catalogue and second in self._catalogue
        found: list[Edited] = []
        if whole in self._catalogue:
            found = [((whole,), 0)]
        elif not are_known and min(len(first), len(second)) >= _MIN_LETTERS:
            # The edit must not swallow a short word: "hindged l" is not "hinged".
            found = [(w, edit + weights.QUERY_LOST_SPACE) for w, edit in self._one_edit_from(whole)]
        if not found:
            return []
        mistake += weights.QUERY_KNOWN_HALVES * are_known
        return self._best(self._as_typed(first, second), found, mistake)[1:]

    def _may_change(self, form: str) -> bool:
        """Chat spellings and offensive words are never changed."""
        usage = self._generator.usage
        return form not in usage.accepted and not usage.is_respelling(form)

    def _as_typed(self, *forms: str) -> Scored:
        cost = 0.0
        for form in forms:
            cost += self._catalogue.cost(form)
            if not (self._catalogue.has_seen(form) or self._model.entry(form)[0] & VALID):
                cost += self._prior.cost(form)
                cost += weights.QUERY_LONG * min(max(0, len(form) + 1 - _SHORT), _MAX_LONG)
        return Scored(" ".join(forms), 0, cost, cost)

    def _best(self, typed: Scored, found: Iterable[Edited], mistake: float) -> list[Scored]:
        """Returns what was typed, and the readings that some context could favour over it."""
        is_correct = all(map(self._generator.is_word, typed.words.split()))
        scored = []
        for words, edits in found:
            phrase, context = " ".join(words), self._catalogue.phrase_cost(words)
            channel = mistake + weights.QUERY_CHANNEL * edits
            is_other_form = is_correct and is_inflection(typed.words, phrase)
            if channel + context < typed.total + weights.CONTEXT_GAIN and not is_other_form:
                scored.append(Scored(phrase, channel, context, channel + context))
        cheapest: dict[str, Scored] = {}
        for each in sorted(scored, key=attrgetter("total")):
            cheapest.setdefault(each.words, each)
        ranked = list(cheapest.values())[:_MAX_READINGS]
        return censored([typed, *ranked], self._generator.usage, is_correct)

    def _words_near(self, form: str, *bounds: float) -> Iterator[Edited]:
        """Yields the single words that a form may be a typo for, within the given bounds."""
        for words, channel, _ in self._generator.candidates(form, *bounds):
            if len(words) == 1 and self._model.entry(words[0])[0]:
                yield (words[0].lower(),), channel

    def _run_ons(self, form: str, limit: float) -> Iterator[Edited]:
        """Yields words that lost their spaces, perhaps with a typo: "cordlesdrill"."""
        space, budget = weights.QUERY_LOST_SPACE, limit + weights.BIGRAM_GAIN
        for words in splits(self._model, form, budget, space, self._generator.barred):
            yield words, space * (len(words) - 1)
        may_have_typo = not self._generator.is_word(form)
        for at in range(1, len(form) - 1):
            left, right = form[:at], form[at:]
            has_left, has_right = left in self._catalogue, right in self._catalogue
            if has_left and has_right:
                yield (left, right), space
            elif has_left != has_right and may_have_typo and min(at, len(right)) >= _MIN_LETTERS:
                for (word,), channel in self._one_edit_from(right if has_left else left):
                    yield ((left, word) if has_left else (word, right)), 2 * space + channel

    def _one_edit_from(self, form: str) -> list[Edited]:
        """Returns the catalogue's words that are about one edit away."""
        if len(form) <= _MIN_LETTERS:
            return []
        found = self._words_near(form, _ANY_COST, weights.LONE_MARGIN, _ONE_EDIT)
        return [(words, channel) for words, channel in found if words[0] in self._catalogue]

"""Chooses the corrections of a query."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping

from ....results import Correction
from ...edits import Spans
from ...native._text import folded
from .. import weights
from ..candidates import CandidateGenerator
from ..lexicon._ngrams import LanguageModel
from ..ranking import written_like
from .catalogue import Catalogue
from .lattice import Reading, posteriors
from .phrases import ListedPhrases
from .readings import QueryReadings
from .terms import Term, terms_of


class QueryCorrector:
    """`own` is the catalogue's part of the generator's mixture.

    `phrases` are the user's multiword misspellings.
    """

    def __init__(
        self, generator: CandidateGenerator, own: LanguageModel, phrases: Mapping[str, str]
    ) -> None:
        self._generator, self._phrases = generator, ListedPhrases(phrases, generator.usage)
        self._catalogue = Catalogue(generator.language_model, own, generator.models[0].is_english)
        self._readings = QueryReadings(generator, self._catalogue)

    def review(
        self, query: str, ignored: list[tuple[int, int]], min_confidence: float
    ) -> list[Correction]:
        """Returns the corrections and the uncorrected non-words, outside the `ignored` spans."""
        kept, phrases = Spans(ignored), dict(self._phrases.found_in(query))
        listed = [c for found in phrases.values() for c in found if not kept.touch(c.start, c.end)]
        settled = Spans([*ignored, *phrases])
        terms = terms_of(query, lambda start, end: not settled.touch(start, end))
        return sorted([*listed, *self._weighed(query, terms, min_confidence)] if terms else listed)

    def _weighed(
        self, query: str, terms: list[Term], min_confidence: float
    ) -> Iterator[Correction]:
        for (first, stop), ranked in _likeliest_spans(self._ranked_readings(terms)):
            start, end = terms[first].start, terms[stop - 1].end
            typed, form = query[start:end], folded(query[start:end])
            others = [written_like(typed, phrase) for _, phrase in ranked if phrase != form]
            others = others[: weights.MAX_SUGGESTIONS]
            probability, best = ranked[0]
            if best != form and probability >= min_confidence:
                yield Correction(start, end, typed, others[0], probability, tuple(others))
            elif others and stop - first == 1 and not self._is_word(form):
                yield Correction(start, end, typed, typed, 0.0, tuple(others))

    def _is_word(self, form: str) -> bool:
        return form in self._catalogue or self._generator.is_word(form)

    def _ranked_readings(self, terms: list[Term]) -> list[tuple[float, Reading]]:
        """Returns every reading of every word or pair with its probability, likeliest first."""

        def link_cost(before: Reading, reading: Reading) -> float:
            if not terms[reading.first].follows_word:
                return 0
            return self._catalogue.link_cost(before.words[-1], reading.words[0])

        readings = list(self._lattice(terms))
        return sorted(zip(posteriors(readings, link_cost), readings), key=lambda pair: -pair[0])

    def _lattice(self, terms: list[Term]) -> Iterator[Reading]:
        forms = [folded(term.typed) for term in terms]
        for i, form in enumerate(forms):
            for each in self._readings.of_word(form):
                yield Reading(i, i + 1, tuple(each.words.split()), each.total)
            if i + 1 < len(terms) and terms[i + 1].gap == " ":
                for each in self._readings.of_pair(form, forms[i + 1]):
                    yield Reading(i, i + 2, (each.words,), each.total)


def _likeliest_spans(
    ranked: Iterable[tuple[float, Reading]],
) -> Iterator[tuple[tuple[int, int], list[tuple[float, str]]]]:
    """Yields non-overlapping spans of terms, each with its readings' probabilities and phrases."""
    by_span: defaultdict[tuple[int, int], list[tuple[float, str]]] = defaultdict(list)
    for probability, reading in ranked:
        by_span[reading.first, reading.stop].append((probability, " ".join(reading.words)))
    taken: set[int] = set()
    for span, readings in by_span.items():  # They are ordered by their likeliest reading.
        if taken.isdisjoint(range(*span)):
            taken.update(range(*span))
            yield span, readings

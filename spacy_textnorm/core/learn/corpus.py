"""A corpus of unlabelled text as one array of numbered tokens, and counts over it."""

from array import array
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import count

import numpy as np

from ..native._text import folded

EDGE = 0  # the token before and after each sentence
# It maps each n-gram to its log10 probability and its back-off weight.
ArpaModel = dict[tuple[str, ...], tuple[float, float]]


@dataclass
class Corpus:
    forms: list[str]  # by number
    tokens: np.ndarray

    @classmethod
    def of(cls, sentences: Iterable[list[str]]) -> "Corpus":
        numbers: defaultdict[str, int] = defaultdict(count(EDGE + 1).__next__, {"": EDGE})
        tokens = array("i", [EDGE])
        for sentence in sentences:
            tokens.extend(map(numbers.__getitem__, sentence))
            tokens.append(EDGE)
        return cls(list(numbers), np.array(tokens, np.int32))

    @cached_property
    def counts(self) -> np.ndarray:
        return np.bincount(self.tokens, minlength=len(self.forms))

    @cached_property
    def folded(self) -> "Corpus":
        """The corpus in lowercase, with its forms numbered from the commonest."""
        lowered = [folded(form) for form in self.forms]
        totals: defaultdict[str, int] = defaultdict(int)
        for form, uses in zip(lowered, self.counts.tolist()):
            totals[form] += uses
        forms = sorted(totals, key=lambda form: (form != "", -totals[form], form))
        numbers = {form: number for number, form in enumerate(forms)}
        return Corpus(forms, np.array([numbers[form] for form in lowered], np.int32)[self.tokens])

    def sentences(self, step: int = 1) -> Iterator[list[str]]:
        """Yields one sentence in every `step`."""
        edges = np.flatnonzero(self.tokens == EDGE).tolist()
        for start, end in zip(edges[::step], edges[1::step]):
            yield [self.forms[number] for number in self.tokens[start + 1 : end].tolist()]

    def counts_after_lowercase(self) -> dict[str, int]:
        """Counts each form after a lowercase word, where a capital letter is informative."""
        is_lowercase = np.array([form.islower() for form in self.forms])
        return self._counts_after(is_lowercase[self.tokens[:-1]])

    def counts_inside_sentences(self) -> dict[str, int]:
        return self._counts_after(self.tokens[:-1] != EDGE)

    def _counts_after(self, is_chosen: np.ndarray) -> dict[str, int]:
        """Counts the forms that follow the chosen tokens. The mask leaves out the last token."""
        uses = np.bincount(self.tokens[1:][is_chosen], minlength=len(self.forms))
        return {form: n for form, n in zip(self.forms, uses.tolist()) if n and form}

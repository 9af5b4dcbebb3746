"""Estimates how often each of a form's readings is meant, from the counts of forms alone.

The Polish "ogrodzie" is a form of "ogród", a garden, and of the obsolete "ogroda". The other forms
of the first are common and those of the second are not, so the first gets nearly all of the count.

A reading's expected count is the rate of its lemma times the rate of its tag. Both are fitted by
expectation maximization.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from spacy_textnorm.core.numbering import Numbering

from .paradigms import Counts, Paradigms

_ROUNDS = 30
_UNSEEN_COUNT = 1.0  # A form that is not in use gets this count. wordfreq's lowest is 10.
_MIN_TAGS = 50  # With fewer tags, a lexicon marks no inflections, and endings stand in for them.
_ENDING = 2  # letters


class Reading(NamedTuple):
    form: str
    lemma: str
    pos: str
    uses: float  # the estimated part of the form's count


def readings(paradigms: Paradigms, counts: Counts) -> Iterator[Reading]:
    """Yields each form of each paradigm, with its estimated count."""
    paradigms = {key: paradigm for key, paradigm in paradigms.items() if paradigm}
    has_tags = len({tags for own in paradigms.values() for tags in own.values()}) >= _MIN_TAGS
    forms, slots = Numbering[str](), Numbering[tuple[str, str]]()
    listed = [(form, *key) for key, paradigm in paradigms.items() for form in paradigm]
    rows, line = [], 0
    for lemma, ((_, pos), paradigm) in enumerate(paradigms.items()):
        for form, tags in paradigm.items():
            number = forms[form.casefold()]
            for tag in tags.split(" ") if has_tags else [form[-_ENDING:]]:
                rows.append((line, number, lemma, slots[pos, tag]))
            line += 1
    lines, *columns = np.array(rows).T
    observed = np.array([counts.get(form, _UNSEEN_COUNT) for form in forms])
    uses = np.bincount(lines, _fit(observed, *columns))
    return (Reading(*each, count) for each, count in zip(listed, uses.tolist()))


def _fit(observed: np.ndarray, form: np.ndarray, lemma: np.ndarray, tag: np.ndarray) -> np.ndarray:
    """Returns each row's part of its form's count, given its form, lemma and tag by number."""
    lemma_rates, tag_rates = np.ones(lemma.max() + 1), np.ones(tag.max() + 1)
    for _ in range(_ROUNDS):
        expected = lemma_rates[lemma] * tag_rates[tag]
        uses = observed[form] * expected / np.bincount(form, expected)[form]
        lemma_rates = np.bincount(lemma, uses) / np.bincount(lemma, tag_rates[tag])
        # Every lemma has one vote, or the few commonest would decide each tag's rate.
        tag_rates = np.bincount(tag, uses / lemma_rates[lemma]) / np.bincount(tag)
    return uses

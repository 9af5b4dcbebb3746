"""Computes what English knows of each word: its classes for the tagger, and its Profile."""

from bisect import bisect
from collections import Counter

import numpy as np

from ...learn.clusters import Clusters, word_clusters
from ...learn.corpus import Corpus
from ...morphology.training.word_classes import WordClasses
from ...native._table import WordTable
from ...native._text import folded
from ..tags import PART_OF, PARTS, TAGS
from ..words._words import PROFILE
from ..words.lexicon import Lexicon
from .tags import TagCounts

_PARTS = ("NN", "NNS", "VB", "VBZ", "VBD", "VBG", "JJ", "JJR", "RB")
_CAPITAL_SHARES = (0.12, 0.3, 0.6, 0.9)
_MIN_COUNT = 8
_MIN_CLASSED_COUNT = 20  # A rarer word gets classes only if it is in the dictionary.
_MIN_SHARE = 0.04  # A tag must have this share of a word's occurrences to be stored.


class Profiler:
    """`listed` is a large dictionary. The words in `common` are described even if unseen."""

    def __init__(
        self, lexicon: Lexicon, corpus: Corpus, listed: set[str], common: set[str]
    ) -> None:
        self._lexicon, self._corpus, self._listed = lexicon, corpus, listed
        self._uses, words = Counter(corpus.counts_after_lowercase()), corpus.folded
        self._acronyms = {form for form in self._uses if self._is_acronym(form)}
        self._counts = Counter(dict(zip(words.forms[1:], words.counts[1:].tolist())))
        self._common = set(map(folded, common))

    def _forms(self, min_count: int) -> list[str]:
        return sorted(self._common | {form for form, n in self._counts.items() if n >= min_count})

    def word_classes(self) -> dict[str, WordClasses]:
        clusters, classes = word_clusters(self._corpus), {}
        for form in self._forms(_MIN_CLASSED_COUNT):
            noun, verb, adjective, adverb = _strengths(self._lexicon, form)
            classes[form] = WordClasses(
                *clusters.get(form, Clusters()),
                capitals=_pair(self._capitals(form), form.upper() in self._acronyms),
                tags=_parts(self._lexicon, form),
                noun_or_verb=_pair(noun, verb),
                adjective_or_verb=_pair(adjective, verb),
                adjective_or_adverb=_pair(adjective, adverb),
            )
        return classes

    def arrays(self, counts: TagCounts) -> dict[str, np.ndarray]:
        """Returns the model's arrays of profiles, with tags taken from `counts`."""
        forms = self._forms(_MIN_COUNT)
        rows = np.zeros(len(forms) + 1, PROFILE)  # The first row is for unknown words.
        for row, form in zip(rows[1:], forms):
            capital = counts.get(form.title()) or counts.get(form.upper()) or Counter()
            seen = counts.get(form) or capital
            for field, (tag, uses) in zip(("usual_tag", "second_tag"), seen.most_common(2)):
                row[field] = (TAGS.index(tag) + 1) * (uses > _MIN_SHARE * seen.total())
            for tag, _ in (capital or seen).most_common(1):
                row["capital_tag"] = TAGS.index(tag) + 1
            row["capitals"], row["acronym"] = self._capitals(form), form.upper() in self._acronyms
            strengths = _strengths(self._lexicon, form)
            row["as_noun"], row["as_verb"], row["as_adjective"], row["as_adverb"] = strengths
        # Many words have the same profile. The unknown word's is all zeros, so it stays first.
        distinct, numbers = np.unique(
            rows.view(np.uint8).reshape(len(rows), -1), return_inverse=True, axis=0
        )
        table = WordTable.build(dict(zip(forms, numbers.ravel()[1:].tolist())), 0.8)
        return {"numbers": table.array, "profiles": distinct}

    def _is_acronym(self, form: str) -> bool:
        """Whether an uppercase form is a real spelling, and not just emphasis."""
        if not (form.isupper() and form.isalpha() and len(form) > 1):
            return False
        uses, plain = self._uses[form], self._uses[form.lower()] + self._uses[form.title()]
        if form in self._listed:
            return uses >= _MIN_COUNT and 5000 * uses > plain
        return uses >= _MIN_COUNT and 10 * uses > plain

    def _capitals(self, form: str) -> int:
        """Rates how often a form is capitalized. A dictionary entry counts as a few occurrences."""
        lowercase = self._uses[form] + 3 * (form in self._listed)
        capital = sum(self._uses[f] + (f in self._listed) for f in {form.title(), form.upper()})
        if form == form.upper() or not lowercase + capital:
            return 0
        return 1 + bisect(_CAPITAL_SHARES, capital / (lowercase + capital))


def _pair(first: int, second: int) -> int:
    return first << 8 | second


def _parts(lexicon: Lexicon, form: str) -> int:
    analyses = lexicon.analyses(form)
    allowed = (t in analyses and lexicon.strength(analyses[t], PART_OF[t]) for t in _PARTS)
    return sum(bool(strength) << place for place, strength in enumerate(allowed))


def _strengths(lexicon: Lexicon, form: str) -> list[int]:
    """Returns, for each part of speech, the lexicon's strength for the form's lemma."""
    analyses = lexicon.analyses(form)
    return [
        max((lexicon.strength(analyses[t], part) for t in tags if t in analyses), default=0)
        for part, tags in PARTS.items()
    ]

"""Computes each word's statistics, which are the struct Profile of words/_words.pxd."""

from bisect import bisect
from collections import Counter, defaultdict
from collections.abc import Iterable

import numpy as np

from ...learn.clusters import Clusters, word_clusters
from ...learn.corpus import Corpus
from ...native._table import WordTable
from ...native._text import folded
from ..tags import PART_OF, PARTS, TAGS
from ..words._words import PROFILE
from ..words.lexicon import Lexicon

TagCounts = defaultdict[str, Counter[str]]  # keyed by the form in its own case
_PARTS = ("NN", "NNS", "VB", "VBZ", "VBD", "VBG", "JJ", "JJR", "RB")
_CAPITAL_SHARES = (0.12, 0.3, 0.6, 0.9)
_CERTAINTIES = (0.6, 0.8, 0.93, 0.985)
_MIN_COUNT = 8
_MIN_SHARE = 0.04  # A tag must have this share of a word's occurrences to be stored.


def count_tags(sentences: Iterable[Iterable[tuple[str, str]]]) -> TagCounts:
    """Counts each form's tags. A sentence's first word is lowercased, unless it is a name."""
    pairs: Counter[tuple[str, str]] = Counter()
    for sentence in sentences:
        (form, tag), *rest = sentence
        pairs[form if tag.startswith("NNP") else form.lower(), tag] += 1
        pairs.update(rest)
    counts: TagCounts = defaultdict(Counter)
    for (form, tag), uses in pairs.items():
        counts[form][tag] = uses
    return counts


class Profiler:
    """`listed` is a large dictionary. The words in `common` get a profile even if unseen."""

    def __init__(
        self, lexicon: Lexicon, corpus: Corpus, listed: set[str], common: set[str]
    ) -> None:
        self._uses = Counter(corpus.counts_after_lowercase())
        self._listed = listed
        self.acronyms = {form: n for form, n in self._uses.items() if self._is_acronym(form)}
        clusters, words = word_clusters(corpus), corpus.folded
        forms = {f for f, uses in zip(words.forms, words.counts) if uses >= _MIN_COUNT and f}
        forms |= set(map(folded, common))
        self._forms = ["", *sorted(forms)]  # The first row is for unknown words.
        self._rows = rows = np.zeros(len(self._forms), PROFILE)
        groups = np.array([clusters.get(form, Clusters()) for form in self._forms])
        rows["cluster"], rows["left_cluster"], rows["right_cluster"] = groups.T
        rows["capitals"] = [self._capitals(form) for form in self._forms]
        rows["acronym"] = [form.upper() in self.acronyms for form in self._forms]
        rows["parts"] = [_parts(lexicon, form) for form in self._forms]
        strengths = np.array([_strengths(lexicon, form) for form in self._forms]).T
        rows["as_noun"], rows["as_verb"], rows["as_adjective"], rows["as_adverb"] = strengths
        rows[0] = 0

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

    def arrays(self, counts: TagCounts) -> dict[str, np.ndarray]:
        """Returns the model's arrays of profiles, with tags taken from `counts`."""
        rows = self._rows.copy()
        for row, form in zip(rows[1:], self._forms[1:]):
            capital = counts.get(form.title()) or counts.get(form.upper()) or Counter()
            seen = counts.get(form) or capital
            for field, (tag, uses) in zip(("usual_tag", "second_tag"), seen.most_common(2)):
                row[field] = (TAGS.index(tag) + 1) * (uses > _MIN_SHARE * seen.total())
            if seen:
                row["certainty"] = bisect(_CERTAINTIES, max(seen.values()) / (seen.total() + 1))
            for tag, _ in (capital or seen).most_common(1):
                row["capital_tag"] = TAGS.index(tag) + 1
        # Many rare words have the same profile. The unknown word's is all zeros, so it stays first.
        distinct, numbers = np.unique(
            rows.view(np.uint8).reshape(len(rows), -1), return_inverse=True, axis=0
        )
        table = WordTable.build(dict(zip(self._forms, numbers.ravel().tolist())), 0.8)
        return {"numbers": table.array, "profiles": distinct}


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

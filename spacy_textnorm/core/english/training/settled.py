"""Finds the words whose lemma needs no context. For one, "was" is never the plural of "wa"."""

from collections import Counter, defaultdict

import numpy as np

from ...native._table import WordTable
from ...native._text import Case
from ..tags import PART_OF, SAME_LEMMA_AS, TAGS
from ..words.lexicon import Lexicon
from .tags import TagCounts

_MAX_OTHER_SHARE = 0.02  # of a word's uses in the treebank, which may have another lemma
_UNSEEN_USES = 0.2  # These are added to such uses, so that a rare word is not settled.


def settled_words(lexicon: Lexicon, gold: TagCounts) -> np.ndarray:
    """Returns the array `settled`, which tagging/_tagger.pyx explains."""
    values: defaultdict[str, int] = defaultdict(int)
    for form, counts in gold.items():
        analyses, case, usual = lexicon.analyses(form), _case(form), counts.most_common(1)[0][0]
        is_ambiguous = len(set(analyses.values())) > 1
        if case is not None and is_ambiguous and _has_one_lemma(lexicon, analyses, usual, counts):
            values[form.lower()] |= TAGS.index(usual) + 1 << 8 * case
    return WordTable.build(values).array


def _has_one_lemma(
    lexicon: Lexicon, analyses: dict[str, str], usual: str, counts: Counter[str]
) -> bool:
    """Whether the treebank and the lexicon both rule out all but the usual tag's lemma."""
    lemma = analyses.get(SAME_LEMMA_AS.get(usual, usual))
    same = [tag for tag in TAGS if analyses.get(SAME_LEMMA_AS.get(tag, tag), lemma) == lemma]
    others = counts.total() - sum(counts[tag] for tag in same)
    # "saw" is nearly always a verb, but the noun is well known, so it must remain possible.
    alternatives = (tag for tag in analyses if tag in PART_OF and analyses[tag] != lemma)
    return (
        others + _UNSEEN_USES <= _MAX_OTHER_SHARE * counts.total()
        and lemma is not None
        and all(lexicon.strength(analyses[tag], PART_OF[tag]) <= 1 for tag in alternatives)
    )


def _case(form: str) -> Case | None:
    """Returns a form's byte in a `settled` entry. Forms in capitals or mixed case have none."""
    if form == form.lower():
        return Case.LOWERCASE if form[0].islower() else Case.UNCASED
    return Case.CAPITALIZED if form == form.capitalize() else None

"""Finds plurals with two singulars, such as "axes", and the nearby words that show which is meant.

A plural occurs near the same words as its singular, which is unambiguous in the corpus.
"""

import numpy as np

from ...learn.corpus import Corpus
from ...native._table import WordTable
from ...native._text import word_hash
from ..lemmas._chooser import CUE_WORDS, NEUTRAL_CUE, cue_key
from ..words.inflection import lemma_candidates
from ..words.lexicon import Lexicon

_MIN_COUNT, _MIN_PLURAL_COUNT, _MIN_CUE_COUNT = 150, 30, 5
_FUNCTION_WORDS = 150  # The commonest words correlate with grammatical number, not with meaning.
_SCALE = 10  # A weight is stored in tenths of a nat.


def other_singulars(
    lexicon: Lexicon, corpus: Corpus, irregular: dict[str, list[str]]
) -> tuple[dict[str, str], WordTable]:
    """Returns each such plural's rarer singular, and the cues' weights.

    It also adds the commoner singular to `lexicon`. `irregular` has the singulars that WordNet
    lists for each irregular plural.
    """
    words = corpus.folded
    numbers = {form: number for number, form in enumerate(words.forms)}

    def uses(form: str) -> int:
        return words.counts[numbers[form]] if form in numbers else 0

    others, weights = {}, {}
    for plural, listed in irregular.items():
        found = {*listed, *map("".join, lemma_candidates(plural, "NNS"))} - {plural}
        nouns = sorted((n for n in sorted(found) if lexicon.is_common(n)), key=uses)
        # This excludes "leaves" and "lives", since "leave" and "live" are mostly verbs.
        nouns = [
            n for n in nouns if lexicon.strength(n, "n") > max(1, lexicon.strength(n, "v") - 2)
        ]
        if len(nouns) > 1 and uses(nouns[-2]) >= _MIN_COUNT and uses(plural) >= _MIN_PLURAL_COUNT:
            other, usual = nouns[-2:]
            others[plural], lexicon.listed.setdefault(plural, {})["NNS"] = other, usual
            cues = _cues(words, numbers[other], numbers[usual])
            cues[plural] = np.log(uses(other) / uses(usual))
            for cue, weight in cues.items():
                key = cue_key(word_hash(plural), word_hash(cue))
                weights[key] = NEUTRAL_CUE + round(_SCALE * weight)
    return others, WordTable.build(weights, 0.7)


def _cues(words: Corpus, other: int, usual: int) -> dict[str, float]:
    """Returns the log ratio of each word's probability near the two singulars."""
    near = []
    for singular in (other, usual):
        places = np.flatnonzero(words.tokens == singular)[:, None] + np.r_[-CUE_WORDS:CUE_WORDS]
        near.append(
            np.bincount(words.tokens.take(places, mode="clip").ravel(), None, len(words.forms))
        )
    usually = 1000 * words.counts / words.counts.sum() + 0.02
    ratios = (near[0] + usually) / near[0].sum() / ((near[1] + usually) / near[1].sum())
    cues = np.flatnonzero((near[0] + near[1] >= _MIN_CUE_COUNT) & (abs(np.log(ratios)) > 1))
    return {
        words.forms[cue]: float(np.clip(np.log(ratios[cue]), -3, 3))
        for cue in cues
        if cue > _FUNCTION_WORDS and words.forms[cue].isalpha()
    }

"""The channel between two real words.

The edit rules were learned from non-words. Writers who type one real word for another make other
edits, so the cost that those rules give a pair is adjusted by a few features of the pair.
"""

from ...distance._levenshtein import edit_distance
from ..weights import UNCOMMON, FittedWeights

_KNOWN = 3.5  # A cheaper pair must be listed or sound alike, since few edits cost so little.
_SHORT, _LONG = 3, 9  # letters
_SCRAP = 2  # A rare word with so few letters is usually a symbol or an accident: "th", "fo".
_MAX_UNIGRAM_COST = 16.0  # Beyond this, a rarer word gets no more protection.


def real_word_cost(
    weights: FittedWeights, typed: str, meant: str, trained: float, unigram: float
) -> float:
    """Returns -log P(typed | meant), from the pair's trained cost and the unigram cost of `typed`.

    Training saw a rare word in few of its contexts, so a commoner word nearly always seems to fit
    better: "the council found" beats "the counsel found". So changing a rare word takes more
    evidence.
    """
    edits = edit_distance(typed, meant, transpositions=True)
    is_swap = edits == 1 and sorted(typed) == sorted(meant)  # "form" for "from"
    is_drop = edits == 1 and len(typed) < len(meant)  # "though" for "through"
    is_known = trained < _KNOWN
    rarity = max(0.0, min(unigram, _MAX_UNIGRAM_COST) - UNCOMMON) if len(typed) > _SCRAP else 0
    return (
        weights.confusion * trained
        - weights.confusion_known * is_known
        + weights.confusion_edits * (edits - 1)
        - weights.confusion_swap * is_swap
        - weights.confusion_drop * is_drop
        - weights.confusion_apostrophe * ("'" in typed + meant)
        + weights.confusion_first_letter * (typed[0] != meant[0])
        + weights.confusion_short * (max(len(typed), len(meant)) <= _SHORT)
        - weights.confusion_length * min(len(meant), _LONG)
        + (weights.rare_homophone if is_known else weights.rare_real_word) * rarity
    )

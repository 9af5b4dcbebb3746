"""The channel between two real words.

The edit rules were learned from non-words. Writers who type one real word for another make other
edits, so the cost that those rules give a pair is adjusted by a few features of the pair.
"""

from difflib import SequenceMatcher

from .. import weights

_KNOWN = 3.5  # a pair that costs less was listed, or sounds alike: few edits are so cheap
_SHORT, _LONG = 3, 9  # letters


def real_word_cost(typed: str, meant: str, trained: float) -> float:
    """-log P(typed | meant). `trained` is the cost that the model stores for the pair."""
    is_swap = sorted(typed) == sorted(meant)  # "form" for "from"
    edits = 1 if is_swap else _edits(typed, meant)
    is_drop = edits == 1 and len(typed) < len(meant)  # "though" for "through"
    return (
        weights.CONFUSION * trained
        - weights.CONFUSION_KNOWN * (trained < _KNOWN)
        + weights.CONFUSION_EDITS * (edits - 1)
        - weights.CONFUSION_SWAP * is_swap
        - weights.CONFUSION_DROP * is_drop
        - weights.CONFUSION_APOSTROPHE * ("'" in typed + meant)
        + weights.CONFUSION_FIRST_LETTER * (typed[0] != meant[0])
        + weights.CONFUSION_SHORT * (max(len(typed), len(meant)) <= _SHORT)
        - weights.CONFUSION_LENGTH * min(len(meant), _LONG)
    )


def required_gain(typed: str, meant: str, trained: float, rarer_by: float) -> float:
    """By how much the context must favour `meant` over `typed`, to make it about as likely."""
    cost = (
        weights.REAL_WORD_PRIOR
        + real_word_cost(typed, meant, trained)
        + weights.REAL_WORD_UNIGRAM * rarer_by
    )
    return cost / (weights.REAL_WORD_NETWORK + weights.REAL_WORD_NGRAMS)


def _edits(typed: str, meant: str) -> int:
    steps = SequenceMatcher(None, typed, meant).get_opcodes()
    return sum(max(i2 - i1, j2 - j1) for kind, i1, i2, j1, j2 in steps if kind != "equal")

"""The channel between two real words.

The channel's rules were learned from non-words. Writers who type one real word for another slip
differently, so the cost that training gives a pair is adjusted by what kind of slip it is.
"""

from difflib import SequenceMatcher

from .. import weights

_KNOWN = 3.5  # a pair that costs less was listed, or sounds alike: few edits are so cheap
_SHORT, _LONG = 3, 9  # letters


def slip_cost(typed: str, meant: str, trained: float) -> float:
    is_swap = sorted(typed) == sorted(meant)  # "form" for "from"
    edits = 1 if is_swap else _edits(typed, meant)
    is_drop = edits == 1 and len(typed) < len(meant)  # "though" for "through"
    return (
        weights.SLIP * trained
        - weights.SLIP_KNOWN * (trained < _KNOWN)
        + weights.SLIP_EDITS * (edits - 1)
        - weights.SLIP_SWAP * is_swap
        - weights.SLIP_DROP * is_drop
        - weights.SLIP_APOSTROPHE * ("'" in typed + meant)
        + weights.SLIP_FIRST_LETTER * (typed[0] != meant[0])
        + weights.SLIP_SHORT * (max(len(typed), len(meant)) <= _SHORT)
        - weights.SLIP_LENGTH * min(len(meant), _LONG)
    )


def handicap(typed: str, meant: str, trained: float, rarer_by: float) -> float:
    """By how much a rival must fit better than the typed word to be about as likely."""
    cost = weights.REAL_MISTAKE + slip_cost(typed, meant, trained) + weights.REAL_ALONE * rarer_by
    return cost / (weights.REAL_NETWORK + weights.REAL_NGRAMS)


def _edits(typed: str, meant: str) -> int:
    steps = SequenceMatcher(None, typed, meant).get_opcodes()
    return sum(max(i2 - i1, j2 - j1) for kind, i1, i2, j1, j2 in steps if kind != "equal")

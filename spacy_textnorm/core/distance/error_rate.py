"""Word error rate, the measure of speech recognition.

    WER = (substitutions + deletions + insertions) / words of the reference

The counts are those of a cheapest alignment of the two texts' words.
"""

from collections import Counter
from typing import Any

from ...results import ErrorRate
from .alignment import operations
from .costs import Costs
from .symbols import Items, as_sequence


def word_error_rate(reference: Any, hypothesis: Any) -> ErrorRate:
    """Give the word edits that turn a reference into a hypothesis, over the reference's words.

    Args:
        reference: What was said: a string, which is split at white space, or a list of words. For a
            corpus, give a list of sentences: lists of words, or strings of which at least one holds
            a space.
        hypothesis: What was recognized, in the same form.

    Returns:
        The rate, as a float that also has the counts behind it. With no reference words, it is the
        number of words inserted.

    Raises:
        TypeError: If an argument is neither a string nor a sequence.
        ValueError: If the two have different numbers of sentences.

    >>> rate = word_error_rate("the cat sat down", "the cat sat")
    >>> rate, rate.deletions
    (0.25, 1)
    """
    counts: Counter[str] = Counter()
    for said, heard in _pairs(reference, hypothesis):
        counts.update(_kinds(said, heard))
    words = counts.total() - counts["insert"]
    rate = ErrorRate((counts.total() - counts["match"]) / max(words, 1))
    rate.hits, rate.substitutions = counts["match"], counts["substitute"]
    rate.deletions, rate.insertions = counts["delete"], counts["insert"]
    return rate


def _pairs(reference: Any, hypothesis: Any) -> list[tuple[Items, Items]]:
    a, b = as_sequence(reference, "reference"), as_sequence(hypothesis, "hypothesis")
    if not any(_is_sentence(item) for side in (a, b) if not isinstance(side, str) for item in side):
        return [(_words(a), _words(b))]
    a, b = ([side] if isinstance(side, str) else side for side in (a, b))  # a corpus of one
    if len(a) != len(b):
        raise ValueError(f"the reference has {len(a)} sentences, and the hypothesis has {len(b)}")
    return [(_words(said), _words(heard)) for said, heard in zip(a, b)]


def _is_sentence(item: object) -> bool:
    return isinstance(item, list) or (isinstance(item, str) and len(item.split()) > 1)


def _words(text: Any) -> Items:
    return text.split() if isinstance(text, str) else as_sequence(text, "a sentence")


def _kinds(a: Items, b: Items) -> list[str]:
    """The kinds of an alignment's operations. Ties change the counts, so they go as in jiwer."""
    shortest = min(len(a), len(b))
    head = next((i for i in range(shortest) if a[i] != b[i]), shortest)
    tail = next((i for i in range(shortest - head) if a[~i] != b[~i]), shortest - head)
    a, b = a[head : len(a) - tail], b[head : len(b) - tail]
    path = Costs().table(a, b, prefer_gaps=True).path()
    return ["match"] * (head + tail) + [op.kind for op in operations(a, b, path, Costs())]

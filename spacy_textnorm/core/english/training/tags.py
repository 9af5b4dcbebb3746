"""Reads a treebank's Penn tags, and counts each word's."""

from collections import Counter, defaultdict
from collections.abc import Iterable

from ...native._text import folded
from ...treebank.sentences import Word
from ..tags import PENN_SPELLING, TAGS

TagCounts = defaultdict[str, Counter[str]]  # keyed by the form in its own case


def tag_of(word: Word) -> str:
    """Converts a treebank's tag to one of TAGS."""
    if word.tag == "VBZ" and word.lemma == "have" and folded(word.form) != "has":
        return "HAS"
    return word.tag if word.tag in TAGS else PENN_SPELLING.get(word.tag, "X")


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

"""Finds the sentences that come from another treebank than the one that the data begins with.

Two treebanks of one language often annotate the same word differently. A model that learns from
both alike wavers between them, so ours follows the first. Files do not show where the first ends:
one treebank may have several files, and several treebanks may have been joined into one file.
"""

from collections import Counter, defaultdict

from ...treebank.sentences import Sentence
from .labels import Partial, partial_of

_MIN_USES = 5  # A word is evidence once the first treebank has had it this often.
_MAX_BALANCE = 20  # After a change of treebank, this many words of evidence reverse the verdict.
_MIN_OTHER_WORDS = 500  # If fewer words than this seem to be from another treebank, none is.


def from_other_treebank(sentences: list[Sentence]) -> set[int]:
    """Returns the indexes of the sentences that are from another treebank than the first.

    A sentence is, if most of the common words in it and just before it have an annotation that the
    first treebank never gave them. Within one treebank a sixth of them may, and where the tag set
    changes nearly all do.
    """
    uses: defaultdict[str, Counter[Partial]] = defaultdict(Counter)  # in the first treebank
    others, balance = set(), -_MAX_BALANCE
    for number, sentence in enumerate(sentences):
        words = [(word.form, partial_of(word)) for word in sentence if word.form[:1].isalpha()]
        words = [(form, annotation) for form, annotation in words if any(annotation)]
        common = [(form, own) for form, own in words if uses[form].total() >= _MIN_USES]
        evidence = sum(-1 if annotation in uses[form] else 1 for form, annotation in common)
        balance = min(max(balance + evidence, -_MAX_BALANCE), _MAX_BALANCE)
        if balance > 0:
            others.add(number)
        elif evidence <= 0:  # The first sentences of another treebank must not be counted.
            for form, annotation in words:
                uses[form][annotation] += 1
    return others if sum(len(sentences[n]) for n in others) >= _MIN_OTHER_WORDS else set()

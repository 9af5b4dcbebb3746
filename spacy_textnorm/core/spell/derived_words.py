"""Generates candidates that no lexicon lists, but that are regularly derived from a listed word.

"unnormalzed" is corrected through its base, "normalzed", and keeps its prefix.
"""

from collections.abc import Iterator

from .candidates import VALID, Candidate, CandidateGenerator
from .lexicon.word_formation import derivations
from .unknown_word_prior import UnknownWordPrior

_MIN_BASE_LENGTH = 6  # A shorter base is within one edit of too many words.
_ONE_EDIT = 7.5  # the maximum channel cost
_ANY_COST = 30.0  # This is high, so that a rare base is found even beside a commoner word.


def derived_candidates(
    generator: CandidateGenerator, prior: UnknownWordPrior, form: str
) -> Iterator[Candidate]:
    """Yields a non-word's derived candidates. Each costs about as much as an unknown word."""
    entry = generator.language_model.entry
    for typed in derivations(form):
        if len(typed.base) < _MIN_BASE_LENGTH or entry(typed.base)[0]:
            continue
        found = generator.search(typed.base, _ANY_COST, _ANY_COST, _ONE_EDIT)
        for base, channel in found.items():
            meant = typed._replace(base=base)
            flags, unigram = entry(word := meant.word())
            is_barred = entry(base)[0] & generator.barred
            if prior.is_word_formation(meant) and not (
                flags & VALID or is_barred or generator.listed(word)
            ):
                no_context = unigram + prior.cost(word) + generator.weights.derived_candidate
                yield Candidate((word,), channel, no_context)

"""Candidates that no lexicon lists, but that are regularly derived from a word that one does.

"unnormalzed" is corrected by its base, "normalzed", and keeps its prefix.
"""

from collections.abc import Iterator

from .candidates import VALID, Candidate, CandidateGenerator
from .lexicon.word_formation import derivations
from .unknown_word_prior import UnknownWordPrior

_MIN_BASE_LENGTH = 6  # letters. A shorter one is within an edit of too many words
_ONE_EDIT = 7.5  # the most that the channel may cost
_ANY_COST = 30.0  # so that the base may be rare, and is found beside a commoner word


def derived_candidates(
    generator: CandidateGenerator, prior: UnknownWordPrior, form: str
) -> Iterator[Candidate]:
    """For a non-word. Each costs about what it would as an unknown word that was meant as typed."""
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

"""Learns how a treebank spells: its alphabet, its lemmas' case, and whether a lexicon agrees."""

from typing import NamedTuple
from unicodedata import combining, normalize

import numpy as np

from ...lemma.lexicon._lexicon import Lexicon
from ...lemma.rules._casing import CASE_COUNT, UNLISTED_CASE, Casing, Recasing, case_of
from ...native._text import Case
from ...treebank.sentences import Sentence
from .labels import Labels, has_lemma
from .samples import Sample

_MIN_DOTLESS_SHARE = 0.02  # If more words than this have a dotless i, it is the lowercase of I.
_MIN_MARKED_SHARE = 0.005  # If more words than this have a combining mark, spelling needs them.
_MIN_CONFLICTS = 10  # From this many in one part, the ranker can learn when to overrule a lexicon.

# An example has one vote for its Recasing. These three have less than one, so they only decide
# where there is no example, or a tie, and they do so in this order.
_LEXICON_VOTE = 0.9  # for the capitals that the lexicon gives a lemma
_SIMILAR_WORDS_VOTE = 0.5  # for the Recasing of the examples that have another Case in the lexicon
_LOWERCASE_PART_VOTE = 0.1  # for lowercase, where that is the commonest Recasing of the whole part
_RECASING_OF = {Case.CAPITALIZED: Recasing.TO_CAPITALIZED, Case.CAPITALS: Recasing.TO_CAPITALS}


class _Example(NamedTuple):
    """A distinct word of the treebank, with its lemma."""

    form: str
    part: int
    lemma: str
    analyses: list[tuple[str, str, int]]  # the lexicon's lemmas, parts of speech and lemmas' Cases


def learn_casing(sentences: list[Sentence]) -> Casing:
    """Russian leaves out marks of stress, and Hebrew its vowels. Thai and Hindi need theirs."""
    words = [word for sentence in sentences for word in sentence]
    dotless = sum("ı" in word.form for word in words)
    marked = sum(any(map(combining, normalize("NFC", word.form + word.lemma))) for word in words)
    return Casing(
        dotless > _MIN_DOTLESS_SHARE * len(words), marked <= _MIN_MARKED_SHARE * len(words)
    )


def learn_conventions(
    samples: list[Sample], labels: Labels, casing: Casing, lexicon: Lexicon | None
) -> dict[str, np.ndarray]:
    """Returns two of a Vocabulary's arrays. They follow the first treebank, if that has lemmas."""
    real = [sample for sample in samples if sample.is_real]
    first = [sample for sample in real if not sample.is_other]
    parts, part_of = labels.inventory.parts, labels.inventory.classes[:, 0].tolist()
    examples = []
    for form, annotation, lemma in _distinct_words(first, labels) or _distinct_words(real, labels):
        analyses = lexicon.analyses(casing.lowercase(form)) if lexicon else []
        examples.append(_Example(form, part_of[annotation], lemma, analyses))
    return {
        "recasings": _recasings(examples, parts, casing),
        "trusts_lexicon": _trust(examples, parts, casing),
    }


def _distinct_words(samples: list[Sample], labels: Labels) -> set[tuple[str, int, str]]:
    """Returns the form, annotation and lemma of each word that has all three."""
    words = (word for sample in samples for word in sample.words if has_lemma(word))
    return {(word.form, n, word.lemma) for word in words if (n := labels.number_of(word))}


def _trust(examples: list[_Example], parts: list[str], casing: Casing) -> np.ndarray:
    """Says for each part whether the lexicon's lemmas have agreed with the treebank's."""
    conflicts = np.zeros(len(parts))
    for _, part, lemma, analyses in examples:
        if listed := {own for own, pos, _ in analyses if pos == parts[part]}:
            conflicts[part] += casing.lowercase(lemma) not in listed
    return (conflicts < _MIN_CONFLICTS).astype(np.uint8)


def _recasings(examples: list[_Example], parts: list[str], casing: Casing) -> np.ndarray:
    """Finds the commonest Recasing for each part, Case of a word, and Case in the lexicon."""
    votes = np.zeros((len(parts), CASE_COUNT, CASE_COUNT + 1, len(Recasing)))
    for form, part, lemma, analyses in examples:
        lowered = casing.lowercase(lemma)
        listed = next((case for own, _, case in analyses if own == lowered), UNLISTED_CASE)
        for how in Recasing:
            if casing.recase(lowered, how, form) == lemma:
                votes[part, case_of(form), listed, how] += 1
    by_case = votes.sum(axis=2, keepdims=True)
    is_lowercase = _shares(by_case.sum(axis=1, keepdims=True))[..., Recasing.TO_LOWERCASE] == 1
    votes += _SIMILAR_WORDS_VOTE * _shares(by_case)
    votes[..., Recasing.TO_LOWERCASE] += _LOWERCASE_PART_VOTE * is_lowercase
    for case, how in _RECASING_OF.items():
        votes[:, :, case, how] += _LEXICON_VOTE
    return votes.argmax(axis=3).astype(np.uint8)


def _shares(votes: np.ndarray) -> np.ndarray:
    """Returns each Recasing's votes as a share of the winner's."""
    return votes / np.maximum(votes.max(axis=3, keepdims=True), 1)

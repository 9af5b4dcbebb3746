"""Chooses the sentences that the student has most to learn from. This is uncertainty sampling."""

from collections.abc import Iterator

import numpy as np

from nltk_ext.tokenize import SentenceTokenizer
from spacy_textnorm.core.english.tagging.tagger import shared_tagger
from spacy_textnorm.core.english.tags import TAGS, VERBS

from .labels import Place, words_at

_MAX_WORDS, _MAX_CHARACTERS = 50, 500
_OTHER_DOUBT = 0.25  # Doubt between any two tags counts for this much of doubt about a verb.
# The doubt is divided by the number of words plus this. So short sentences, headings and commands
# rank high, but a lone word does not.
_EXTRA_WORDS = 3
# A sentence with a final mark seldom lacks a verb. If the student finds none, though some word has
# a chance of being one, it has probably missed it.
_MISSING_VERB_DOUBT, _MIN_VERB_CHANCE = 0.5, 0.01
_VERBS = [TAGS.index(tag) for tag in (*VERBS, "MD")]
_MAIN_VERBS = [TAGS.index(tag) for tag in ("VB", "VBP", "VBZ", "HAS", "VBD", "MD")]


def choose(paragraphs: list[str], words: int) -> list[Place]:
    """Returns the most doubtful sentences, in their order, up to a total number of words."""
    found = [(-doubt(forms), place, len(forms)) for place, forms in _sentences(paragraphs)]
    found.sort()
    count = np.searchsorted(np.cumsum([length for _, _, length in found]), words, side="right")
    return sorted(place for _, place, _ in found[:count])


def doubt(words: list[str]) -> float:
    """Rates how unsure the installed tagger is of a sentence, and above all of its verbs."""
    logits = shared_tagger().compiled.logits(words)[[word[0].isalnum() for word in words]]
    odds = np.exp(logits - logits.max(axis=1, keepdims=True))
    probabilities = odds / odds.sum(axis=1, keepdims=True)
    is_verb = probabilities[:, _VERBS].sum(axis=1)
    total = (
        np.minimum(is_verb, 1 - is_verb) + _OTHER_DOUBT * (1 - probabilities.max(axis=1))
    ).sum()
    if words[-1] in (".", "?", "!") and words[0].istitle() and is_verb.sum() > _MIN_VERB_CHANCE:
        total += _MISSING_VERB_DOUBT * np.prod(1 - probabilities[:, _MAIN_VERBS].sum(axis=1))
    return float(total) / (len(words) + _EXTRA_WORDS)


def _sentences(paragraphs: list[str]) -> Iterator[tuple[Place, list[str]]]:
    """Yields each distinct sentence that is not too long, with its words."""
    split, seen = SentenceTokenizer().span_tokenize, set()
    for number, paragraph in enumerate(paragraphs):
        for start, end in split(paragraph):
            words, _ = words_at(paragraphs, place := Place(number, start, end - start))
            text = " ".join(words)
            is_short = 0 < len(words) <= _MAX_WORDS and len(text) <= _MAX_CHARACTERS
            if is_short and text not in seen and text.split() == words:
                seen.add(text)
                yield place, words

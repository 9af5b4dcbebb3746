"""Mixes the treebank with the model-labelled sentences, as the tagger's training data."""

import random
from collections import Counter
from collections.abc import Iterator
from functools import cache
from itertools import chain

from spacy_textnorm.core.english.tags import PART_OF
from spacy_textnorm.core.english.training.tags import tag_of
from spacy_textnorm.core.english.words.lexicon import Lexicon
from spacy_textnorm.core.treebank.sentences import UNKNOWN_FEATURES, Sentence, Word

from ..corpora.spellings import as_chat, hyphenated, with_contractions

_TREEBANK_COPIES = 3  # EWT is the only text here that people labelled.
_HYPHENATED_SHARE = 0.4  # of the sentences, whose compounds are one token each
_CHAT_SHARE, _MAX_CHAT_WORDS = 0.05, 20  # This share of the short sentences is spelled as chat.
_SLICES = 10  # Each source is cut into this many, so that each of the trainer's folds has some.
# A word's reading as a noun or as a verb is rare below both this count and this share of its uses.
# Such sentences are repeated, so that the networks learn to trust the context over the word.
_MAX_RARE_COUNT, _MAX_RARE_SHARE, _RARE_COPIES = 60, 0.15, 3
# Participles are left out, since they pass for nouns and adjectives.
_READINGS = {"NN": "n", "NNS": "n"} | dict.fromkeys(("VB", "VBP", "VBZ", "VBD", "MD"), "v")


def mixture(
    treebank: list[Sentence], labelled: list[list[Sentence]], lexicon: Lexicon
) -> Iterator[Sentence]:
    """Yields the sentences to train on. Each word keeps only its tag."""
    chance, rare = random.Random(0).random, _rare_readings(labelled, lexicon)
    tagged = cache(lambda form, tag: Word(form, tag, features=UNKNOWN_FEATURES))
    for number in range(_SLICES):
        sentences = _slice(treebank, number) * _TREEBANK_COPIES
        for sentence in chain(*(_slice(source, number) for source in labelled)):
            is_ordinary = rare.isdisjoint(map(_reading, sentence))
            sentences += [sentence] * (1 if is_ordinary else _RARE_COPIES)
        for sentence in with_contractions(sentences):
            words = hyphenated(sentence) if chance() < _HYPHENATED_SHARE else sentence
            if len(words) <= _MAX_CHAT_WORDS and chance() < _CHAT_SHARE:
                words = as_chat(words)
            yield [tagged(word.form, tag_of(word)) for word in words]


def _slice(sentences: list[Sentence], number: int) -> list[Sentence]:
    return sentences[number * len(sentences) // _SLICES : (number + 1) * len(sentences) // _SLICES]


def _reading(word: Word) -> tuple[str, str]:
    return word.form.lower(), _READINGS.get(word.tag, "")


def _rare_readings(labelled: list[list[Sentence]], lexicon: Lexicon) -> set[tuple[str, str]]:
    """Returns those that the lexicon has too. Any other is probably the teacher's mistake."""
    counts = Counter(_reading(word) for source in labelled for words in source for word in words)
    return {
        (form, part)
        for (form, part), count in counts.items()
        if part and count <= _MAX_RARE_COUNT
        if count < _MAX_RARE_SHARE * sum(counts[form, each] for each in ("n", "v", ""))
        for tag, lemma in lexicon.analyses(form).items()
        if PART_OF.get(tag) == part and lexicon.strength(lemma, part)
    }

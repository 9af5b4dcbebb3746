"""Data augmentation: alters the treebank's sentences to include what it seldom has."""

import random
from collections.abc import Iterator, Mapping
from itertools import pairwise

from spacy_textnorm.core.treebank.sentences import Sentence, Word

from ..corpora.sources import Paragraph

_SHOUTED, _STRESSED, _RUN_ON, _HYPHENATED, _ACRONYM = 0.05, 0.03, 0.1, 0.6, 0.7  # probabilities
MIN_COUNT = 50  # A word must occur this often in the written corpus to be put into other sentences.


def varied(paragraphs: list[Paragraph], acronyms: Mapping[str, int]) -> Iterator[Sentence]:
    """Yields each sentence, and altered copies of some.

    `acronyms` counts those that spell a word.
    """
    generator = random.Random(0)
    chance = generator.random
    for paragraph in paragraphs:
        for sentence, following in zip(paragraph, [*paragraph[1:], []]):
            yield sentence
            changed = [
                contracted(sentence),
                _hyphenated(sentence) if chance() < _HYPHENATED else sentence,
                _with_acronyms(sentence, acronyms, generator) if chance() < _ACRONYM else sentence,
                sentence + following if chance() < _RUN_ON else sentence,
                list(map(_shouted, sentence)) if chance() < _SHOUTED else sentence,
            ]
            if chance() < _STRESSED:
                at = generator.randrange(len(sentence))
                changed.append([*sentence[:at], _shouted(sentence[at]), *sentence[at + 1 :]])
            yield from (other for other in changed if other != sentence)


def _shouted(word: Word) -> Word:
    return word._replace(form=word.form.upper())


def contracted(sentence: Sentence) -> Sentence:
    """Contracts auxiliaries, since the treebank seldom has 's for "has" or 'd for "had"."""
    result = list(sentence)
    for i, (before, word) in enumerate(pairwise(sentence), 1):
        ahead = [other.tag for other in sentence[i + 1 : i + 3]]
        is_auxiliary = ahead[:1] == ["VBN"] or ahead == ["RB", "VBN"]
        if (
            word.form in ("has", "had")
            and is_auxiliary
            and before.tag in ("PRP", "NN", "NNP", "EX")
        ):
            result[i] = word._replace(form="'" + word.form[-1], lemma="have")
        elif word.form == "would" and before.tag == "PRP":
            result[i] = word._replace(form="'d")
    return result


def _hyphenated(sentence: Sentence) -> Sentence:
    """Joins compounds into one token, as `word_tokenize` does. "well-known" is an adjective."""
    result: Sentence = []
    for word, following in zip(sentence, [*sentence[1:], sentence[-1]]):
        if (
            len(result) > 1
            and result[-1].tag == "HYPH"
            and not (result[-1].space or result[-2].space)
        ):
            hyphen, first = result.pop(), result.pop()
            is_noun = word.tag.startswith("NN") and not following.tag.startswith(("NN", "JJ"))
            if is_noun or word.tag in ("NNP", "CD"):
                tag = word.tag
            else:
                tag = "NN" if word.tag == "RP" else "JJ"  # "top-up", "well-known"
            word = word._replace(form=first.form + hyphen.form + word.form, tag=tag)
        result.append(word)
    return result


def _with_acronyms(
    sentence: Sentence, acronyms: Mapping[str, int], generator: random.Random
) -> Sentence:
    """Replaces an acronym such as FBI by one that spells a word, such as WHO, IT or AIDS."""
    if sum(word.form.islower() for word in sentence) * 2 < len(sentence):
        return sentence
    weights = [count**0.5 for count in acronyms.values()]
    return [
        word._replace(form=generator.choices(list(acronyms), weights)[0])
        if word.tag in ("NN", "NNP") and word.form.isupper() and 1 < len(word.form) < 5
        else word
        for word in sentence
    ]

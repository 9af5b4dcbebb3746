"""Spells sentences in ways that the tagger is asked about, and that its data seldom has."""

from itertools import pairwise

from spacy_textnorm.core.treebank.sentences import Sentence

_CHAT_SPELLINGS = {"you": "u", "your": "ur", "are": "r", "with": "w"}


def with_contractions(sentences: list[Sentence]) -> list[Sentence]:
    """Returns the sentences, and then a contracted copy of each that has one."""
    return sentences + [other for own in sentences if (other := contracted(own)) != own]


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


def hyphenated(sentence: Sentence) -> Sentence:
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


def as_chat(sentence: Sentence) -> Sentence:
    """Writes "you" as "u", and the like. In the written corpus such a letter is a variable."""
    return [
        word._replace(form=_CHAT_SPELLINGS[word.form]) if word.form in _CHAT_SPELLINGS else word
        for word in sentence
    ]

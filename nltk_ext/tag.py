"""Parts of speech, from the lemmatizer's tagger."""

from collections.abc import Iterable

import nltk

from spacy_textnorm.core.lemma.lemmatizer import english
from spacy_textnorm.core.lemma.tags import PETROV_OF
from spacy_textnorm.core.options import token_list
from spacy_textnorm.core.tokens.penn import quote_tags

from ._fallback import fall_through

Tagged = list[tuple[str, str]]


def pos_tag(tokens: Iterable[str], tagset: str | None = None, lang: str = "eng") -> Tagged:
    """Each token with its Penn tag or, with `tagset="universal"`, one of NLTK's twelve.

    Any other language is tagged by NLTK, which needs its data for that.

    >>> pos_tag(["She", "saw", '"', "geese", '"'])
    [('She', 'PRP'), ('saw', 'VBD'), ('"', '``'), ('geese', 'NNS'), ('"', "''")]
    """
    if lang != "eng":
        return nltk.pos_tag(tokens, tagset, lang)
    words = token_list("pos_tag", tokens)
    tagged = english().tag(words)
    for i, tag in quote_tags(words).items():
        tagged[i] = words[i], tag
    if not tagset or tagset == "en-ptb":
        return tagged
    if tagset != "universal":
        raise ValueError(f"tagset must be 'universal', or None for Penn's tags, not {tagset!r}")
    return [(word, PETROV_OF[tag]) for word, tag in tagged]


def pos_tag_sents(
    sentences: Iterable[Iterable[str]], tagset: str | None = None, lang: str = "eng"
) -> list[Tagged]:
    if lang != "eng":
        return nltk.pos_tag_sents(sentences, tagset, lang)
    return [pos_tag(sentence, tagset) for sentence in sentences]


__all__ = ["pos_tag", "pos_tag_sents"]
__getattr__ = fall_through(__name__)

"""Parts of speech."""

from collections.abc import Iterable

import nltk

from spacy_textnorm.core.engines import tagger_for
from spacy_textnorm.core.english.tags import PETROV_OF
from spacy_textnorm.core.options import token_list

from ._fallback import fall_through

Tagged = list[tuple[str, str]]


def pos_tag(tokens: Iterable[str], tagset: str | None = None, lang: str = "eng") -> Tagged:
    """Tag the tokens of one sentence with their parts of speech.

    Unlike NLTK's function of this name, it needs no download for English.

    Args:
        tokens: The sentence's tokens.
        tagset: None for the Penn Treebank's tags, or "universal" for NLTK's twelve.
        lang: "eng". Any other language is tagged by NLTK, which needs its data for that.

    Returns:
        A pair of each token and its tag.

    Raises:
        TypeError: If `tokens` is one string, or a token is not a string.
        ValueError: If `tagset` is unknown.

    >>> pos_tag(["She", "saw", '"', "geese", '"'])
    [('She', 'PRP'), ('saw', 'VBD'), ('"', '``'), ('geese', 'NNS'), ('"', "''")]
    """
    if lang != "eng":
        return nltk.pos_tag(tokens, tagset, lang)
    tagged = tagger_for("en").tag(token_list("pos_tag", tokens))
    if not tagset or tagset == "en-ptb":
        return tagged
    if tagset != "universal":
        raise ValueError(f"tagset must be 'universal', or None for Penn's tags, not {tagset!r}")
    return [(word, PETROV_OF[tag]) for word, tag in tagged]


def pos_tag_sents(
    sentences: Iterable[Iterable[str]], tagset: str | None = None, lang: str = "eng"
) -> list[Tagged]:
    """Tag each of several sentences, as `pos_tag` does.

    Args:
        sentences: The sentences, each a list of tokens.
        tagset: None for the Penn Treebank's tags, or "universal" for NLTK's twelve.
        lang: "eng". Any other language is tagged by NLTK, which needs its data for that.

    Returns:
        For each sentence, a pair of each token and its tag.

    Raises:
        TypeError: If a sentence is one string, or a token is not a string.
        ValueError: If `tagset` is unknown.

    >>> pos_tag_sents([["We", "left"]], tagset="universal")
    [[('We', 'PRON'), ('left', 'VERB')]]
    """
    if lang != "eng":
        return nltk.pos_tag_sents(sentences, tagset, lang)
    return [pos_tag(sentence, tagset) for sentence in sentences]


__all__ = ["pos_tag", "pos_tag_sents"]
__getattr__ = fall_through(__name__)

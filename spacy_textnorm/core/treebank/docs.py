"""Reads annotated sentences from spaCy's Docs, and from its .spacy files."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

from ..io.files import PathLike, read_bytes
from .sentences import UNKNOWN_FEATURES, UNLABELLED, Sentence, Word


def read_docbin(path: PathLike) -> list[Any]:
    """Returns the Docs of a .spacy file. This is the only place where `core` imports spaCy."""
    from spacy.tokens import DocBin
    from spacy.vocab import Vocab

    with Path(path).open("rb") as file:
        data = read_bytes(file, str(path))
    try:
        return list(DocBin().from_bytes(data).get_docs(Vocab()))
    except Exception as error:  # zlib, msgpack and spaCy each raise their own.
        raise ValueError(f"{path} is not a valid DocBin: {error}") from None


def sentences_of(doc: Any) -> Iterator[Sentence]:
    """Yields a Doc's sentences, without their white space. Without any starts it is one.

    So it is if every word is a start, as `spacy convert` makes it for a treebank with no heads.
    """
    sentence: Sentence = []
    has_starts = not all(token.is_sent_start for token in doc)
    for token in doc:
        if has_starts and token.is_sent_start and sentence:
            yield sentence
            sentence = []
        if not token.is_space:
            sentence.append(_word(token))
        elif sentence:
            sentence[-1] = sentence[-1]._replace(space=True)
    if sentence:
        yield sentence


def _word(token: Any) -> Word:
    features = (str(token.morph) or UNLABELLED) if token.has_morph() else UNKNOWN_FEATURES
    return Word(
        token.text,
        token.tag_ or UNLABELLED,
        token.lemma_ or UNLABELLED,
        bool(token.whitespace_),
        "Typo=Yes" in features,
        pos=token.pos_ or UNLABELLED,
        features=features,
    )

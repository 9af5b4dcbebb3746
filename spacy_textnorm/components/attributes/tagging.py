"""A Doc's tags, worked out once for the tagger and the lemmatizer, whichever of them asks first."""

from functools import cache
from typing import Any, NamedTuple

import numpy as np
from spacy.attrs import MORPH, ORTH, POS, SENT_START, SPACY, TAG
from spacy.parts_of_speech import IDS
from spacy.strings import get_string_id
from spacy.tokens import Doc

from ...core.english.lemmas import lemmatizer
from ...core.english.tagging import universal
from . import corrections
from .doc_cache import cache_of

COLUMNS = [TAG, POS, MORPH]
NO_FEATURES = "_"  # to spaCy, an empty string would mean that they are not known


class Tagging(NamedTuple):
    """The numbers of each token's Penn tag and of its annotation, as `core` gives them."""

    tags: bytes
    annotations: np.ndarray

    def columns(self) -> Any:
        """The values of COLUMNS, for `Doc.from_array`."""
        return _values().take(self.annotations, axis=0)


@cache
def _values() -> np.ndarray:
    rows = [
        (get_string_id(tag), IDS[pos], get_string_id(features or NO_FEATURES))
        for tag, pos, features in universal.table().annotations
    ]
    return np.array(rows, np.uint64)


def read_columns(
    doc: Doc, annotations: list[int], with_spaces: bool = True
) -> tuple[np.ndarray, np.ndarray]:
    """Each token's ORTH, SENT_START and SPACY, and the annotations that it has so far.

    A correction stands in place of a misspelling. Lemmas need no SPACY, and each column costs time.
    """
    read = [ORTH, SENT_START, SPACY] if with_spaces else [ORTH, SENT_START]
    table = doc.to_array(read + annotations)
    for i, word in corrections.changed_tokens(doc).items() if doc.user_data else ():
        if word:  # a word that was joined to the one before keeps a tag and a lemma of its own
            table[i, 0] = doc.vocab.strings.add(word)
    return table[:, : len(read)], table[:, len(read) :]


def tag(doc: Doc, rows: np.ndarray, given: list[tuple[str, ...] | None] | None = None) -> Tagging:
    """Asks the networks. `given` has, for each token, the only tags that it may get, or None."""
    tagger, strings = lemmatizer.english().tagger, doc.vocab.strings
    return Tagging(*tagger.annotate(universal.universal_tagger(), rows, strings, given))


def tagging_of(doc: Doc, rows: np.ndarray) -> Tagging:
    """Asks the networks, unless they have seen these rows of this Doc."""
    cached, checksum = cache_of(doc), hash(rows.tobytes())
    if cached.tagging is None or cached.tagging[0] != checksum:
        cached.tagging = checksum, tag(doc, rows)
    return cached.tagging[1]

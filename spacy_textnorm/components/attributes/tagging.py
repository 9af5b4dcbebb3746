"""A Doc's tags, computed once for the tagger and the lemmatizer, whichever of them runs first."""

from typing import Any, NamedTuple
from weakref import WeakKeyDictionary, WeakSet

import numpy as np
from spacy.attrs import MORPH, ORTH, POS, SENT_START, SPACY, TAG
from spacy.parts_of_speech import IDS
from spacy.strings import get_string_id
from spacy.tokens import Doc

from ...core.engines import Tagger
from ...core.tagger.annotation import Annotation
from . import corrections
from .doc_cache import cache_of

COLUMNS = [TAG, POS, MORPH]
NO_FEATURES = "_"  # To spaCy, an empty string would mean that the features are unknown.
# The tagger components that exist. Without any, a lemmatizer need not search its pipeline for one.
TAGGERS: WeakSet[Any] = WeakSet()
_VALUES: WeakKeyDictionary[Tagger, np.ndarray] = WeakKeyDictionary()


class Tagging(NamedTuple):
    tags: np.ndarray  # the engine's own tag numbers, which give the lemmas
    columns: Any  # the values of COLUMNS, for `Doc.from_array`


def _values(engine: Tagger) -> np.ndarray:
    """Returns the COLUMNS of each annotation. One that the engine never learned is 0."""
    if (values := _VALUES.get(engine)) is None:
        rows = [
            (get_string_id(tag), IDS[pos], get_string_id(features or NO_FEATURES))
            for tag, pos, features in engine.annotations
        ]
        is_learned = np.array([name in engine.columns for name in Annotation._fields])
        values = _VALUES[engine] = np.array(rows, np.uint64) * is_learned
    return values


def read_columns(
    doc: Doc, annotations: list[int], with_spaces: bool = True
) -> tuple[np.ndarray, np.ndarray]:
    """Returns each token's ORTH, SENT_START and SPACY, and the annotations that it has so far.

    A misspelling is replaced by its correction. Lemmas need no SPACY, and each column costs time.
    """
    read = [ORTH, SENT_START, SPACY] if with_spaces else [ORTH, SENT_START]
    table = doc.to_array(read + annotations)
    for i, word in corrections.changed_tokens(doc).items() if doc.user_data else ():
        if word:  # A word that was joined to the previous one keeps its own tag and lemma.
            table[i, 0] = doc.vocab.strings.add(word)
    return table[:, : len(read)], table[:, len(read) :]


def tag(engine: Tagger, doc: Doc, rows: np.ndarray, allowed: list[Any] | None = None) -> Tagging:
    """Runs the tagger. `allowed` has, for each token, the only tags that it may get, or None."""
    tags, annotations = engine.annotate(rows, doc.vocab.strings, allowed)
    return Tagging(tags, _values(engine).take(annotations, axis=0))


def tagging_of(engine: Tagger, doc: Doc, rows: np.ndarray) -> Tagging:
    """Runs the tagger, unless it has already tagged these rows of this Doc."""
    cached, key = cache_of(doc), (engine, hash(rows.tobytes()))
    if cached.tagging is None or cached.tagging[0] != key:
        cached.tagging = key, tag(engine, doc, rows)
    return cached.tagging[1]

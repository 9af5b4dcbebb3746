"""The normalized text as a Doc stores it: what each changed token and its space became."""

import numpy as np
from spacy.attrs import IDX
from spacy.tokens import Doc, Span, Token

from ..._support.offsets import OffsetMap
from ...core.edits import apply, differences
from ...core.options import string
from .doc_cache import text_of
from .restored import refuse_change
from .userdata import Entry, Store

STORE = Store(
    "textnorm_normalized", lambda text, at, old: Entry(at, text[at : at + old[0]], old[1:])
)


def store(doc: Doc, result: str, maps: list[OffsetMap]) -> None:
    """Stores the result. `maps` convert offsets in the Doc's text to offsets in the result."""
    text = text_of(doc)
    starts = cuts = doc.to_array(IDX).astype(np.int64)
    for offsets in maps:
        cuts = offsets.forward(cuts)
    old, new = [*starts.tolist(), len(text)], [*cuts.tolist(), len(result)]
    pieces = ((a, text[a:b], result[c:d]) for a, b, c, d in zip(old, old[1:], new, new[1:]))
    STORE.replace(doc, [Entry(at, was, (now,)) for at, was, now in pieces if was != now])


def _between(doc: Doc, start: int, end: int) -> str:
    """Returns the normalized form of a span of the text.

    If a token was split after normalization, its first part gets the whole normalized form.
    """
    edits = (
        (max(0, entry.start - start), entry.end - start, entry.values[0] * (entry.start >= start))
        for entry in STORE.touching(doc, start, end)
    )
    return apply(text_of(doc)[start:end], edits)


def of_doc(doc: Doc) -> str:
    return _between(doc, 0, len(text_of(doc)))


def of_span(span: Span) -> str:
    return _between(span.doc, span.start_char, span.start_char + len(span.text_with_ws)).strip()


def of_token(token: Token) -> str:
    return _between(token.doc, token.idx, token.idx + len(token.text_with_ws)).strip()


def restore(doc: Doc, result: str) -> None:
    refuse_change("normalized", STORE.entries(doc), string("normalized", result), of_doc(doc))
    if result != of_doc(doc):
        store(doc, result, [OffsetMap(differences(text_of(doc), result))])

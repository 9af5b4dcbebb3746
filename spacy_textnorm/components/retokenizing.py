"""Rebuilds a Doc with different tokens, keeping its annotations."""

from typing import Any

import numpy as np
from spacy.attrs import (
    ENT_ID,
    ENT_IOB,
    ENT_KB_ID,
    ENT_TYPE,
    LEMMA,
    MORPH,
    NORM,
    POS,
    SENT_START,
    TAG,
)
from spacy.tokens import Doc, SpanGroup

from .attributes.doc_cache import cache_text, text_of
from .attributes.userdata import data_of

Span = tuple[int, int]
_OF_THE_WORD = [NORM, LEMMA, TAG, POS]  # These and MORPH are kept only on unchanged tokens.
_OF_THE_ENTITY = [ENT_IOB, ENT_TYPE, ENT_KB_ID, ENT_ID]
_OF_THE_DOC = (
    *("cats", "sentiment", "has_unknown_spaces", "_context", "noun_chunks_iterator"),
    *("user_hooks", "user_span_hooks", "user_token_hooks"),
)
_INSIDE, _BEGIN = 1, 3  # These are values of ENT_IOB.


def retokenized(doc: Doc, old: list[Span], new: list[Span]) -> Doc:
    """Returns a new Doc whose tokens are the spans `new`. `old` has the current tokens' spans."""
    text = text_of(doc)
    following = [start for start, _ in new[1:]] + [len(text)]
    spaces = [end < start for (_, end), start in zip(new, following)]
    result: Any = Doc(doc.vocab, [text[a:b] for a, b in new], spaces, user_data=doc.user_data)
    cache_text(result, text)
    before, after = np.array(old), np.array(new)
    # This is the old token in which each new token starts.
    source = np.searchsorted(before[:, 0], after[:, 0], "right") - 1
    is_same, starts_alike = (before[source] == after).all(1), before[source, 0] == after[:, 0]
    result.from_array(_OF_THE_WORD, doc.to_array(_OF_THE_WORD)[source] * is_same[:, None])
    result.from_array([SENT_START], doc.to_array(SENT_START)[source] * starts_alike)
    for i in np.flatnonzero(doc.to_array(MORPH)[source] * is_same).tolist():
        result[i].set_morph(doc[int(source[i])].morph)
    if doc.has_annotation(ENT_IOB) or doc.has_annotation(ENT_TYPE):
        result.from_array(_OF_THE_ENTITY, _entities(doc, before, after))
    for key, group in doc.spans.items():
        spans = [_moved(span, result) for span in group]
        result.spans[key] = SpanGroup(result, name=group.name, attrs=group.attrs, spans=spans)
    if len(doc.tensor) == len(doc):
        result.tensor = doc.tensor[source]
    for name in _OF_THE_DOC:
        setattr(result, name, getattr(doc, name))
    return result


def _entities(doc: Doc, before: np.ndarray, after: np.ndarray) -> np.ndarray:
    """Returns the new entity columns. Entities expand to whole tokens, and the earlier one wins."""
    rows = doc.to_array(_OF_THE_ENTITY)
    # This numbers each old token's entity, or is 0.
    entity = np.cumsum(rows[:, 0] == _BEGIN) * (rows[:, 1] != 0)
    first = np.searchsorted(before[:, 0], after[:, 0], "right") - 1
    typed = np.append(np.flatnonzero(rows[:, 1]), len(doc))
    next_typed = typed[np.searchsorted(typed, first)]
    source = np.where(next_typed < np.searchsorted(before[:, 0], after[:, 1]), next_typed, first)
    rows, entity = rows[source], entity[source]
    goes_on = np.append(False, entity[1:] == entity[:-1])
    rows[entity > 0, 0] = np.where(goes_on, _INSIDE, _BEGIN)[entity > 0]
    return rows


def _moved(span: Any, doc: Doc) -> Any:
    """Copies a span to the new Doc, with its extensions, whose keys are offsets that may change."""
    start, end, ids = span.start_char, span.end_char, (span.label, span.kb_id, span.id)
    moved: Any
    if start == end:
        following = doc.char_span(start, start + 1, alignment_mode="expand")
        at = following.start if following else len(doc)
        moved = doc[at:at]
    else:
        moved = doc.char_span(start, end, alignment_mode="expand")
    moved.label, moved.kb_id, moved.id = ids
    for name in span._.span_extensions:
        if (key := ("._.", name, start, end)) in (data := data_of(doc)):
            data["._.", name, moved.start_char, moved.end_char] = data[key]
    return moved

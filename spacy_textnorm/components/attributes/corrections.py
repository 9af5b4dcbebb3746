"""Corrections as a Doc stores them: an entry for each word that is changed or doubted."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any

from spacy.attrs import IDX, LENGTH
from spacy.tokens import Doc, Span, Token

from ...core.edits import Edit, apply, differences
from ...core.options import string
from ...core.spell import shares
from ...results import Correction
from .doc_cache import text_of
from .restored import RESTORED, refuse_change
from .userdata import Entry, Store

# An entry's values are the correction, its confidence and the suggestions.
STORE = Store("textnorm_spelling", lambda text, start, old: Entry(start, old[0], old[1:]))


def store(doc: Doc, found: Iterable[Correction], is_word: Callable[[str], bool]) -> None:
    STORE.replace(doc, [Entry(c.start, c.typed, c[3:], is_word(c.typed)) for c in found])
    RESTORED.replace(doc, [])


def _read(entry: Entry) -> Correction:
    corrected, confidence, others = entry.values
    return Correction(entry.start, entry.end, entry.source, corrected, confidence, tuple(others))


def corrections(doc: Doc) -> list[Correction]:
    return [_read(entry) for entry in STORE.entries(doc) if entry.source != entry.values[0]]


def corrected(doc: Doc) -> str:
    return apply(text_of(doc), ((e.start, e.end, e.values[0]) for e in STORE.entries(doc)))


def _shares(doc: Doc, start: int, end: int) -> Iterator[Edit]:
    """Yields the part of each correction that lies within a span, as an edit of that span."""
    for entry in STORE.touching(doc, start, end):
        yield shares.share(entry.source, entry.values[0], entry.start, start, end)


def correction(token: Token) -> str:
    text = token.text
    if not token.doc.user_data:
        return text
    return apply(text, _shares(token.doc, token.idx, token.idx + len(text)))


def of_span(span: Span) -> str:
    return apply(span.text, _shares(span.doc, span.start_char, span.end_char)) if len(span) else ""


def changed_tokens(doc: Doc) -> dict[int, str]:
    """Returns the corrections that differ from their tokens, by token index."""
    found = [_read(entry) for entry in STORE.entries(doc)]
    if all(each.corrected == each.typed for each in found):  # This spares reading the columns.
        return {}
    return shares.changed_tokens(text_of(doc), found, doc.to_array(IDX), doc.to_array(LENGTH))


def _entries_of(token: Token) -> list[Entry]:
    return STORE.touching(token.doc, token.idx, token.idx + len(token))


def misspelled(token: Token) -> bool:
    return bool(_entries_of(token))


def suggestions(token: Token) -> list[str]:
    return [word for entry in _entries_of(token) for word in entry.values[2]]


def set_correction(token: Token, word: str) -> None:
    """Sets `token._.correction`. Assigning the token's own text removes the correction.

    Other tokens that shared a correction with it keep their parts.
    """
    if string("a correction", word) == correction(token) != token.text:
        return
    doc, old = token.doc, _entries_of(token)
    start = min([token.idx, *(entry.start for entry in old)])
    end = max([token.idx + len(token), *(entry.end for entry in old)])
    new = []
    for other in doc.char_span(start, end, alignment_mode="expand") or [token]:
        meant = word if other.i == token.i else correction(other)
        if meant != other.text:
            new.append(Entry(other.idx, other.text, (meant, 1.0, suggestions(other)), True))
        start, end = min(start, other.idx), max(end, other.idx + len(other))
    STORE.put(doc, start, end, new)
    RESTORED.put(doc, start, end, [])


def restore_corrections(doc: Doc, rows: Iterable[Sequence[Any]]) -> None:
    text = text_of(doc)
    found = [Correction(*row) for row in rows]
    if any(text[c.start : c.end] != c.typed for c in found):
        raise ValueError("these corrections are for another text")
    meant = apply(text, ((c.start, c.end, c.corrected) for c in found))
    refuse_change("corrections", STORE.entries(doc), meant, corrected(doc))
    STORE.replace(doc, [Entry(c.start, c.typed, c[3:], True) for c in found])


def restore_corrected(doc: Doc, meant: str) -> None:
    text, present = text_of(doc), corrected(doc)
    refuse_change("corrected", STORE.entries(doc), string("corrected", meant), present)
    if meant != present:
        edits = differences(text, meant)
        STORE.replace(doc, [Entry(a, text[a:b], (new, 1.0, ()), True) for a, b, new in edits])

"""Corrections as a Doc stores them.

An entry is (typed, corrected, confidence, suggestions), at the offset where the typed text begins.
Only words that are changed or doubted have one.
"""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from spacy.tokens import Doc, Token

from ..core.edits import apply
from ..core.spell.speller import Correction
from . import userdata
from .doctext import text_of

NAME = "textnorm_spelling"


def store(doc: Doc, corrections: Iterable[Correction]) -> None:
    userdata.replace(doc, NAME, ((found.start, found[2:]) for found in corrections))


def _read(start: int, values: Sequence[Any]) -> Correction:
    typed, corrected, confidence, suggestions = values
    return Correction(start, start + len(typed), typed, corrected, confidence, tuple(suggestions))


def corrections(doc: Doc) -> list[Correction]:
    found = [_read(*entry) for entry in userdata.entries(doc, NAME) if entry[1][0] != entry[1][1]]
    return [c for c in found if c.end <= len(text_of(doc))]


def corrected(doc: Doc) -> str:
    return apply(text_of(doc), ((c.start, c.end, c.corrected) for c in corrections(doc)))


def _touching(token: Token) -> Iterator[Correction]:
    found = (_read(*entry) for entry in userdata.near(token, NAME, spaces=1))
    return (correction for correction in found if correction.end > token.idx)


def _share(found: Correction, start: int, end: int) -> tuple[int, int, str]:
    """The part of a correction that falls to the token from start to end, as an edit of it."""
    low, high = max(start, found.start), min(end, found.end)
    cuts = (_cut(found.typed, found.corrected, offset - found.start) for offset in (low, high))
    return low - start, high - start, found.corrected[slice(*cuts)].strip()


def _cut(typed: str, corrected: str, at: int) -> int:
    """Where a cut in the typed text falls in its correction: do|nt gives do|n't."""
    if at == 0:
        return 0
    if at == len(typed) or " " in typed:  # of two words that are joined, the first takes all
        return len(corrected)
    if typed[:at] == corrected[:at]:
        return at
    return max(1, len(corrected) - (len(typed) - at))


def correction(token: Token) -> str:
    start, end = token.idx, token.idx + len(token)
    return apply(token.text, (_share(found, start, end) for found in _touching(token)))


def changed_tokens(doc: Doc) -> dict[int, str]:
    """The corrections that differ from their tokens, by token number."""
    changed = {}
    for found in corrections(doc):
        for token in doc.char_span(found.start, found.end, alignment_mode="expand") or ():
            changed[token.i] = found.corrected if token.text == found.typed else correction(token)
    return changed


def misspelled(token: Token) -> bool:
    return any(True for _ in _touching(token))


def suggestions(token: Token) -> list[str]:
    return [word for found in _touching(token) for word in found.suggestions]

"""A Doc's text, without the loop over tokens that `doc.text` makes each time."""

import weakref
from collections.abc import Callable

from spacy.attrs import ORTH, SPACY
from spacy.tokens import Doc

from ..core.tokens._arrays import joined

# The components see each Doc one after another, and a Doc's text never changes.
_last: tuple[Callable[[], Doc | None], str] = (lambda: None, "")


def remember(doc: Doc, text: str) -> str:
    global _last
    _last = weakref.ref(doc), text
    return text


def text_of(doc: Doc) -> str:
    owner, text = _last
    if owner() is doc:
        return text
    return remember(doc, joined(doc.to_array([ORTH, SPACY]), doc.vocab.strings))

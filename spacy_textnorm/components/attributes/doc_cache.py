"""What has been worked out about one Doc, so that no component or getter works it out again.

The notes live exactly as long as their Doc, and are never saved with it.
"""

from dataclasses import dataclass
from typing import Any
from weakref import WeakKeyDictionary

from spacy.attrs import ORTH, SPACY
from spacy.tokens import Doc

from ...core.tokens._arrays import joined


@dataclass(slots=True)
class Notes:
    tokens: int  # `from_bytes` and `from_json` change a Doc's text only by adding tokens
    text: str
    index: Any = None  # of our entries in `user_data`: see userdata.py


_NOTES: WeakKeyDictionary[Doc, Notes] = WeakKeyDictionary()


def note_text(doc: Doc, text: str) -> Notes:
    """For a tokenizer, which knows the text that it made a Doc of."""
    notes = _NOTES[doc] = Notes(len(doc), text)
    return notes


def notes_of(doc: Doc) -> Notes:
    notes = _NOTES.get(doc)
    if notes is None or notes.tokens != len(doc):
        return note_text(doc, joined(doc.to_array([ORTH, SPACY]), doc.vocab.strings))
    return notes


def text_of(doc: Doc) -> str:
    """The text, without the loop over tokens that `doc.text` makes each time."""
    return notes_of(doc).text

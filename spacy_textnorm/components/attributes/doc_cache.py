"""What has been worked out about one Doc, so that no component or getter works it out again.

It lives exactly as long as its Doc, and is never saved with it.
"""

from dataclasses import dataclass
from typing import Any
from weakref import ref

from spacy.attrs import ORTH, SPACY
from spacy.tokens import Doc

from ...core.tokens._arrays import joined


@dataclass(slots=True)
class DocCache:
    tokens: int  # `from_bytes` and `from_json` change a Doc's text only by adding tokens
    text: str
    index: Any = None  # of our entries in `user_data`: see userdata.py
    tagging: Any = None  # a checksum of the words that were tagged, and the result: see tagging.py


# A WeakKeyDictionary does the same, but with a call in Python for each use.
_CACHES: dict[ref[Doc], DocCache] = {}
_FORGET = _CACHES.pop


def cache_text(doc: Doc, text: str) -> DocCache:
    """Starts a Doc's cache. A tokenizer calls this, since it knows the text already."""
    cache = _CACHES[ref(doc, _FORGET)] = DocCache(len(doc), text)
    return cache


def cache_of(doc: Doc) -> DocCache:
    cache = _CACHES.get(ref(doc))
    if cache is None or cache.tokens != len(doc):
        return cache_text(doc, joined(doc.to_array([ORTH, SPACY]), doc.vocab.strings))
    return cache


def text_of(doc: Doc) -> str:
    """The text, without the loop over tokens that `doc.text` makes each time."""
    return cache_of(doc).text

"""Caches results for one Doc, so that no component or getter computes them twice.

The cache lives exactly as long as its Doc, and is never saved with it.
"""

from dataclasses import dataclass
from typing import Any
from weakref import ref

from spacy.attrs import ORTH, SPACY
from spacy.tokens import Doc

from ...core.tokens._arrays import joined


@dataclass(slots=True)
class DocCache:
    tokens: int  # `from_bytes` and `from_json` can only change a Doc's text by adding tokens.
    text: str
    index: Any = None  # the index of our entries in `user_data`: see userdata.py
    tagging: Any = None  # a key for the tagger and its input, and the result: see tagging.py


# A WeakKeyDictionary would do the same, but every access would call Python code.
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
    """Returns the text without looping over the tokens, as `doc.text` does each time."""
    return cache_of(doc).text

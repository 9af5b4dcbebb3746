"""Our entries in a Doc's `user_data`.

They are keyed by character offset, like spaCy's token extensions, so that they survive DocBin,
Span.as_doc, Doc.from_docs and retokenizing. However, `as_doc` keeps the entries of the whole Doc,
and `from_docs` then shifts those stale entries onto other words. So an entry stores its source text
and some context, and is valid only where those match the Doc. Its key includes their checksum, so
that a stale entry never overwrites a valid one.

    key:   ("._.", "NAME/CHECKSUM", offset, None)
    value: (version, source, text before, text after, needs context, *values)

Version 1 had the bare name, and (version, *values).
"""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from itertools import islice, takewhile
from typing import Any, NamedTuple
from zlib import crc32

from spacy.tokens import Doc

from ...core.edits import overlapping
from .doc_cache import cache_of

VERSION = 2  # that of an entry, unless it needs a later one
NEWEST_VERSION = 3  # This lets the stemmer's entry name a language.
_PREFIX = "textnorm_"
_CONTEXT = 12  # An entry stores this many characters of context on each side.
_LIKE_A_NEIGHBOUR = 4  # If this many characters match, the neighbouring word is the same.


class Entry(NamedTuple):
    """The values stored for the text `source`, which starts at `start`.

    `needs_context` marks values that do not hold for the same word elsewhere, such as a correction
    of "then" to "than".
    """

    start: int
    source: str
    values: Sequence[Any]
    needs_context: bool = False

    @property
    def end(self) -> int:
        return self.start + len(self.source)


@dataclass
class _Index:
    """Our keys by name, and the entries that were read from them."""

    owner: int  # This is the id() of the `user_data`.
    size: int
    keys: dict[str, dict[Any, None]] = field(default_factory=dict)
    entries: dict[str, list[Entry]] = field(default_factory=dict)
    written: set[str] = field(default_factory=set)  # All their keys were written to this Doc.


def _name_in(key: Any) -> str | None:
    is_keyed = isinstance(key, tuple) and len(key) == 4 and isinstance(key[1], str)
    return key[1].partition("/")[0] if is_keyed and key[1].startswith(_PREFIX) else None


def _index(doc: Doc) -> _Index:
    """Returns the up-to-date index of our keys in a Doc.

    Only new keys are examined, so a user's loop that fills `user_data` stays linear.
    """
    cache, data = cache_of(doc), doc.user_data
    index = cache.index
    if index is None or index.owner != id(data) or index.size > len(data):
        index = cache.index = _Index(id(data), 0)
    if index.size < len(data):
        for key in islice(reversed(data), len(data) - index.size):
            if name := _name_in(key):
                index.keys.setdefault(name, {})[key] = None
                index.entries.pop(name, None)
                index.written.discard(name)
        index.size = len(data)
    return index


def _checked(stored: Sequence[Any]) -> Sequence[Any]:
    if stored[0] > NEWEST_VERSION:
        raise ValueError("this Doc was annotated by a newer release: upgrade spacy-textnorm")
    return stored


@dataclass(frozen=True)
class Store:
    """One kind of annotation. `upgrade(text, offset, values)` reads an entry of version 1."""

    name: str
    upgrade: Callable[[str, int, Sequence[Any]], Entry] | None = None

    def replace(self, doc: Doc, entries: list[Entry]) -> None:
        """Replaces all the entries with these, which must be sorted."""
        if not entries and not doc.user_data:
            return
        index = _index(doc)
        for key in index.keys.pop(self.name, ()):
            doc.user_data.pop(key, None)
        self._write(doc, index, entries)
        index.entries[self.name] = entries
        index.written.add(self.name)

    def put(self, doc: Doc, start: int, end: int, new: list[Entry]) -> None:
        """Replaces the entries that overlap a span of the text."""
        entries, index = self.entries(doc), _index(doc)
        if self.name not in index.written:
            # This drops stale entries, and rewrites the keys of a slice.
            self.replace(doc, entries)
        touched = overlapping(entries, start, end)
        for entry in entries[touched]:
            key = self._item(cache_of(doc).text, entry)[0]
            del index.keys[self.name][key], doc.user_data[key]
        self._write(doc, index, new)
        entries[touched] = new
        index.entries[self.name] = entries

    def _write(self, doc: Doc, index: _Index, entries: Iterable[Entry]) -> None:
        text = cache_of(doc).text
        items = dict(self._item(text, entry) for entry in entries)
        doc.user_data.update(items)
        index.keys.setdefault(self.name, {}).update(dict.fromkeys(items))
        index.size = len(doc.user_data)

    def _item(self, text: str, entry: Entry) -> tuple[Any, tuple[Any, ...]]:
        start, source, values, needs_context = entry
        end = start + len(source)
        before, after = text[max(0, start - _CONTEXT) : start], text[end : end + _CONTEXT]
        checksum = crc32(f"{before}\0{source}\0{after}".encode())
        key = "._.", f"{self.name}/{checksum:x}", start, None
        return key, (VERSION, source, before, after, needs_context, *values)

    def entries(self, doc: Doc) -> list[Entry]:
        """Returns the entries that belong to this Doc's text, in order. They never overlap."""
        if not doc.user_data:
            return []
        index = _index(doc)
        if self.name not in index.entries:
            index.entries[self.name] = self._read(doc, index.keys.get(self.name, ()))
        return index.entries[self.name]

    def touching(self, doc: Doc, start: int, end: int) -> list[Entry]:
        entries = self.entries(doc)
        return entries and entries[overlapping(entries, start, end)]

    def _read(self, doc: Doc, keys: Iterable[Any]) -> list[Entry]:
        text, found = cache_of(doc).text, []
        edges = _token_edges(doc) if keys else set()
        for key in keys:
            if key not in doc.user_data or not 0 <= key[2] < len(text):
                continue
            version, *rest = _checked(doc.user_data[key])
            if version == 1 and self.upgrade:
                entry = self.upgrade(text, key[2], rest)
                before, after = text[: entry.start][-1:], text[entry.end : entry.end + 1]
            else:
                source, before, after, needs_context, *values = rest
                entry = Entry(key[2], source, values, needs_context)
            if (match := _context_match(text, edges, entry, before, after)) is not None:
                found.append((entry, match))
        kept: list[tuple[Entry, int]] = []
        for entry, match in sorted(found, key=lambda pair: pair[0].start):
            if not kept or kept[-1][0].end <= entry.start:
                kept.append((entry, match))
            elif match > kept[-1][1]:
                kept[-1] = entry, match
        return [entry for entry, _ in kept]


def _token_edges(doc: Doc) -> set[int]:
    rows = doc.to_array(["IDX", "LENGTH", "SPACY"]).cumsum(1)
    return set(rows.ravel().tolist())


def _context_match(text: str, edges: set[int], entry: Entry, before: str, after: str) -> int | None:
    """Counts the unchanged characters around an entry. Returns None if it does not belong here.

    A side may differ only where two slices were joined, which is never inside a word.
    """
    if not text.startswith(entry.source, entry.start):
        return None
    now = text[max(0, entry.start - _CONTEXT) : entry.start], text[entry.end : entry.end + _CONTEXT]
    left, right = _agreement(before[::-1], now[0][::-1]), _agreement(after, now[1])
    for agreed, edge in ((left, entry.start), (right, entry.end)):
        if not agreed and edge not in edges and text[edge - 1 : edge + 1].isalnum():
            return None
    is_unchanged = (before, after) == now or not (now[0] + now[1]).strip()
    if entry.needs_context and max(left, right) < _LIKE_A_NEIGHBOUR and not is_unchanged:
        return None
    return left + right


def _agreement(a: str, b: str) -> int:
    return len(a) if a == b else sum(takewhile(bool, map(str.__eq__, a, b)))


def data_of(doc: Doc) -> dict[Any, Any]:
    """Returns `user_data` with a looser type, since spaCy's type hints allow only string keys."""
    return doc.user_data


def set_for_doc(doc: Doc, name: str, value: Any, version: int = VERSION) -> None:
    """Stores a value for the whole Doc, under a token's key, since slices keep only those."""
    index = _index(doc)
    for key in (name, *index.keys.pop(name, ())):  # Version 1 also used the bare name.
        doc.user_data.pop(key, None)
    index.size = len(doc.user_data)
    if value is not None:
        data_of(doc)["._.", name, 0, None] = version, value


def get_for_doc(doc: Doc, name: str) -> Any:
    for key in _index(doc).keys.get(name, ()) if doc.user_data else ():
        return _checked(doc.user_data[key])[1]
    return None

"""Our entries in a Doc's `user_data`.

They are keyed as spaCy keys a token's extensions, by character offset, so that DocBin, Span.as_doc
and Doc.from_docs carry them and retokenizing does not disturb them. Each begins with a version.
"""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from spacy.tokens import Doc, Token

VERSION = 1
Entry = tuple[int, Sequence[Any]]
_REACH = 100  # characters that an entry may begin before a token that it covers


def key(name: str, offset: int) -> Any:
    return "._.", name, offset, None


def _keys(doc: Doc, name: str) -> list[Any]:
    return [k for k in doc.user_data if isinstance(k, tuple) and len(k) == 4 and k[1] == name]


def _values(stored: Sequence[Any]) -> Sequence[Any]:
    if stored[0] > VERSION:
        raise ValueError("this Doc was annotated by a newer release: upgrade spacy-textnorm")
    return stored[1:]


def replace(doc: Doc, name: str, new: Iterable[Entry]) -> None:
    for old in _keys(doc, name):
        del doc.user_data[old]
    for offset, values in new:
        doc.user_data[key(name, offset)] = VERSION, *values


def entries(doc: Doc, name: str) -> list[Entry]:
    """In order. A slice of a Doc also has those of the text before it, which are left out."""
    return [(k[2], _values(doc.user_data[k])) for k in sorted(_keys(doc, name)) if k[2] >= 0]


def near(token: Token, name: str, spaces: int) -> Iterator[Entry]:
    """The entries that begin in a token, or before it with no more than some spaces between."""
    doc, first = token.doc, token
    while doc.user_data and first.i and token.idx - first.idx < _REACH:
        spaces -= bool(doc[first.i - 1].whitespace_)
        if spaces < 0:
            break
        first = doc[first.i - 1]
    start = max(first.idx, token.idx - _REACH)
    for offset in range(start, token.idx + len(token)) if doc.user_data else ():
        if (stored := doc.user_data.get(key(name, offset))) is not None:
            yield offset, _values(stored)


def set_for_doc(doc: Doc, name: str, value: Any) -> None:
    """Stores a value twice: Span.as_doc keeps a plain key, and Doc.from_docs a token's."""
    for place in (name, key(name, 0)):
        if value is None:
            doc.user_data.pop(place, None)
        else:
            doc.user_data[place] = VERSION, value


def get_for_doc(doc: Doc, name: str) -> Any:
    stored = doc.user_data.get(name) or doc.user_data.get(key(name, 0))
    return stored and _values(stored)[0]

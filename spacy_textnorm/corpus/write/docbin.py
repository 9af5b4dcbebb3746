"""Results as a DocBin, spaCy's file of Docs: a msgpack map, compressed with zlib.

spaCy's own writer holds several copies of every token. This one keeps the tokens compressed until
it streams them out, and takes parts that worker processes have made. docs/benchmarks.md has the
memory that it saves, and tests/corpus/test_docbin.py checks that both write the same bytes.
"""

import zlib
from collections.abc import Iterable, Iterator
from typing import Any, BinaryIO

import numpy as np
import srsly
from spacy import attrs
from spacy.tokens import Doc, DocBin

MAX_BYTES = 300_000_000  # bytes of packed parts: the file can be written only once all are known
_MAX_FIELD_BYTES = 2**32 - 1  # bytes, in msgpack
_STEP = 50_000  # tokens
_FORM = DocBin(store_user_data=True)
_WITH_STRINGS = ("ORTH", "TAG", "LEMMA", "NORM", "DEP", "ENT_TYPE", "ENT_KB_ID", "ENT_ID")
_STRING_COLUMNS = [_FORM.attrs.index(attrs.IDS[name]) for name in _WITH_STRINGS]
_MORPH_COLUMN = _FORM.attrs.index(attrs.IDS["MORPH"])
_BY_DOC = ("lengths", "cats", "flags", "span_groups", "user_data")


class DocBinPart:
    """Some Docs as the fields of a DocBin, with their tokens compressed in pieces."""

    def __init__(self) -> None:
        self._fields: dict[str, Any] = {name: [] for name in ("tokens", "spaces", *_BY_DOC)}
        self._strings: set[str] = set()
        self._held: list[bytes] = []

    def add(self, sections: Iterable[tuple[int, Doc]], own_data: dict[str, str]) -> None:
        """One Doc, as the Docs of its sections with their offsets. Sections have no spans."""
        length = 0
        data: dict[Any, Any] = {}
        for offset, doc in sections:
            self._add_tokens(doc)
            length += len(doc)
            data |= {_moved(key, offset): value for key, value in doc.user_data.items()}
        flags = {"has_unknown_spaces": doc.has_unknown_spaces}
        values = length, doc.cats, flags, doc.spans.to_bytes(), srsly.msgpack_dumps(data | own_data)
        for name, value in zip(_BY_DOC, values):
            self._fields[name].append(value)

    def _add_tokens(self, doc: Doc) -> None:
        strings = doc.vocab.strings
        for start in range(0, len(doc), _STEP):
            stretch: Any = doc if len(doc) <= _STEP else doc[start : start + _STEP]
            rows = stretch.to_array(_FORM.attrs)
            self._strings.update(strings[key] for key in _keys(rows[:, _STRING_COLUMNS]))
            self._strings.update(_morphology(doc, key) for key in _keys(rows[:, _MORPH_COLUMN]))
            self._held.append(rows.tobytes())
            if len(doc) >= _STEP // 10:  # those of short Docs are packed together
                self._pack_held()
        for span in (span for group in doc.spans.values() for span in group):
            keys = (span.label, span.kb_id, span.id)
            self._strings.update(strings[key] for key in keys if key in strings)
        self._fields["spaces"].append(doc.to_array(attrs.SPACY).astype(bool).tobytes())

    def _pack_held(self) -> None:
        self._fields["tokens"].append(zlib.compress(b"".join(self._held), 1))
        self._held.clear()

    def to_bytes(self) -> bytes:
        self._pack_held()
        return srsly.msgpack_dumps(self._fields | {"strings": list(self._strings)})


def _moved(key: Any, offset: int) -> Any:
    """A token's entry in `user_data` is keyed ("._.", name, offset, None)."""
    return (*key[:2], key[2] + offset, key[3]) if offset else key


def _keys(cells: np.ndarray) -> set[int]:
    return set(cells.ravel().tolist())


def _morphology(doc: Doc, key: int) -> str:
    features = doc.vocab.strings[key]
    return "" if features == "_" else features


def write_docbin(parts: Iterable[bytes], file: BinaryIO) -> None:
    """Joins the bytes of some DocBinParts into one file."""
    whole: dict[str, list[Any]] = {name: [] for name in ("tokens", "spaces", *_BY_DOC)}
    strings: set[str] = set()
    size = tokens = 0
    for packed in parts:
        part = srsly.msgpack_loads(packed)
        strings.update(part.pop("strings"))
        for name, values in part.items():
            whole[name] += values
        size, tokens = size + len(packed), tokens + sum(part["lengths"])
        if size > MAX_BYTES or 8 * len(_FORM.attrs) * tokens > _MAX_FIELD_BYTES:
            raise ValueError("the input is too large for one DocBin: split it, or use --scheduler")
    packer = zlib.compressobj()
    for piece in _message(whole, sorted(strings), 8 * len(_FORM.attrs) * tokens):
        file.write(packer.compress(piece))
    file.write(packer.flush())


def _message(whole: dict[str, list[Any]], strings: list[str], size: int) -> Iterator[bytes]:
    """The msgpack map that DocBin.to_bytes makes, in pieces."""
    fields = {
        "version": _FORM.version,
        "attrs": _FORM.attrs,
        "tokens": None,
        "spaces": b"".join(whole["spaces"]),
        "lengths": np.array(whole["lengths"], np.int32).tobytes(),
        "strings": strings,
        **{name: whole[name] for name in _BY_DOC[1:]},
    }
    yield bytes([0x80 | len(fields)])  # a small map
    for name, value in fields.items():
        yield srsly.msgpack_dumps(name)
        if name == "tokens":
            yield _binary_header(size)
            yield from map(zlib.decompress, whole["tokens"])
        else:
            yield srsly.msgpack_dumps(value)


def _binary_header(size: int) -> bytes:
    code, width = (0xC4, 1) if size < 1 << 8 else (0xC5, 2) if size < 1 << 16 else (0xC6, 4)
    return bytes([code]) + size.to_bytes(width, "big")

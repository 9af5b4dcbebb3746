"""The one container for trained models: a JSON header and raw arrays, with no pickle.

Layout: 8 magic bytes; the header's length and a CRC-32 of all that follows, as little-endian
32-bit integers; the header; then each array at a multiple of 64 bytes.

From version 3, the header's `meta` says what the model was made from and for. `data` has the
SHA-256 of each file that training read, and `layout` a hash of the features that it learned from.
Version 4 adds `phrases`, to a speller that was taught misspellings of several words, the kinds
"tagger" and "words", and a user's own model of the kind "sentences".
"""

import hashlib
import json
import math
import mmap
import struct
import zlib
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..languages.rule_tables import ANY_LANGUAGE, language_name

MAGIC = b"TEXTNORM"
VERSION = 4  # the newest version that this release reads
SHIPPED_VERSION = 3  # the lowest version of the package's own models
_PREAMBLE = struct.Struct("<8sII")
_ALIGNMENT = 64
_TYPES = {"|i1", "|u1", "<u2", "<i4", "<u4", "<u8", "<f4"}


class ModelError(ValueError):
    """A model file is damaged, does not fit this code, or is not the kind that was asked for."""


@dataclass(frozen=True)
class ModelFile:
    """An opened model. Its arrays are read-only views of `data`."""

    name: str
    meta: dict[str, Any]
    arrays: dict[str, np.ndarray]
    data: bytes | mmap.mmap
    version: int
    kind: str

    @contextmanager
    def checking(self) -> Iterator[None]:
        """Turns errors from inconsistent contents into a ModelError that names this file."""
        with _damage(self.name):
            yield

    def language(self) -> str:
        """Returns the name of the language that a user's model was trained for."""
        if "language" not in self.meta and "layout" in self.meta:
            raise ModelError(
                f"{self.name} is an installed model, which is used unless you name one"
            )
        with self.checking():
            return language_name(self.meta["language"], "model")

    def check_language(self, language: str) -> None:
        """A model of words or sentences needs its own language's rules, unless either is "xx"."""
        if language != (own := self.language()) and ANY_LANGUAGE not in (language, own):
            raise ModelError(f"{self.name} is a model for {own}, not {language}")

    def check_layout(self, layout: str) -> None:
        """Raises an error unless the model was trained on the features with this `layout_hash`."""
        if self.meta.get("layout") != layout:
            raise ModelError(
                f"{self.name} does not fit this code: it was trained on other features. Use the "
                "release that made it or, in a clone, rebuild the models with `make models`"
            )


def with_prefix(arrays: Mapping[str, np.ndarray], prefix: str) -> dict[str, np.ndarray]:
    """Returns the arrays of one of a file's several networks, by their plain names."""
    return {name.removeprefix(prefix): a for name, a in arrays.items() if name.startswith(prefix)}


def layout_hash(*features: object) -> str:
    """Hashes the features that the code extracts from a sample text, and the labels.

    Training stores the hash, and loading recomputes it. It changes when a feature is added, moved
    or redefined, but not when the code is only refactored.
    """
    return hashlib.sha256(json.dumps(features).encode()).hexdigest()[:16]


def size_limit(max_size: object) -> float:
    """Returns a trainer's `max_size`, which is in megabytes or None, in bytes."""
    if max_size is None:
        return math.inf
    if isinstance(max_size, bool) or not isinstance(max_size, int | float) or not max_size > 0:
        raise ValueError(f"max_size must be a positive number of megabytes, not {max_size!r}")
    return max_size * 1e6


def too_large(needed: float, limit: float) -> ValueError:
    return ValueError(
        f"the model needs at least {math.ceil(needed / 1e5) / 10} MB, and may take only "
        f"{limit / 1e6:g}: allow more, or give it fewer words"
    )


@contextmanager
def _damage(name: str) -> Iterator[None]:
    try:
        yield
    except ModelError:
        raise
    except (LookupError, TypeError, ValueError, OverflowError, AttributeError) as error:
        raise ModelError(f"{name} is damaged: {error}") from error


def pack(
    kind: str, meta: Mapping[str, Any], arrays: Mapping[str, np.ndarray], version: int = 1
) -> bytes:
    """Returns the bytes of a model file. The same contents always give the same bytes.

    `version` is the oldest that can hold these contents, so that older releases read what they can.
    """
    body, layout = bytearray(), {}
    for name, array in arrays.items():
        body += bytes(-len(body) % _ALIGNMENT)
        layout[name] = [array.dtype.str, array.shape, len(body)]
        body += array.tobytes()
    fields = {"kind": kind, "version": version, "meta": meta, "arrays": layout}
    header = json.dumps(fields, sort_keys=True, separators=(",", ":")).encode()
    header += b" " * (-(_PREAMBLE.size + len(header)) % _ALIGNMENT)
    checksum = zlib.crc32(body, zlib.crc32(header))
    return _PREAMBLE.pack(MAGIC, len(header), checksum) + header + body


def unpack(data: bytes | mmap.mmap, kind: str | None, name: str = "the model") -> ModelFile:
    """Opens the bytes of a model file, of any kind if that is None. Errors use its `name`."""
    if len(data) < _PREAMBLE.size or data[: len(MAGIC)] != MAGIC:
        raise ModelError(f"{name} is not a spacy-textnorm model file")
    _, length, checksum = _PREAMBLE.unpack_from(data)
    if zlib.crc32(memoryview(data)[_PREAMBLE.size :]) != checksum:
        raise ModelError(f"{name} is damaged or incomplete: its checksum does not match")
    body = _PREAMBLE.size + length
    with _damage(name):
        header = json.loads(data[_PREAMBLE.size : body])
        if header["version"] > VERSION:
            raise ModelError(
                f"{name} has format version {header['version']}, and this release reads up to "
                f"{VERSION}: upgrade spacy-textnorm"
            )
        if kind not in (None, header["kind"]):
            raise ModelError(f"{name} is a {header['kind']} model, not a {kind} model")
        arrays = {}
        for key, (dtype, shape, offset) in header["arrays"].items():
            if dtype not in _TYPES or offset % _ALIGNMENT or body % _ALIGNMENT or offset < 0:
                raise ValueError(f"the array {key!r} has a bad type or place")
            count = int(np.prod(shape))
            arrays[key] = np.frombuffer(data, dtype, count, body + offset).reshape(shape)
        return ModelFile(
            name, dict(header["meta"]), arrays, data, header["version"], str(header["kind"])
        )

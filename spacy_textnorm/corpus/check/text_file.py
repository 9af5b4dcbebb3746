"""A whole file as text, with what a patch must know of its bytes."""

import codecs
import io
import re
import tokenize
from itertools import chain
from typing import NamedTuple

from ...core.io.encoding import decode, encoding_of, is_binary
from ...core.io.files import decompressor_for, joined, read_blocks
from ..inputs import format_by_name, opened
from .files import Listed

_MAX_SIGNATURE_LENGTH = 16  # bytes that show a file to be compressed
_CONTROL = re.compile(rb"[\x01-\x08\x0e-\x19]")
_CODING_LINE = re.compile(rb"#.*coding[:=]")


class TextFile(NamedTuple):
    name: str
    text: str
    encoding: str
    has_byte_order_mark: bool
    obstacle: str  # why no patch can be made for it, or ""


def read_file(listed: Listed, encoding: str | None) -> TextFile | None:
    """None for a file that holds no text, unless the user named it."""
    with opened(listed.name) as (file, name):
        is_compressed = decompressor_for(file.peek(_MAX_SIGNATURE_LENGTH))  # type: ignore[attr-defined]
        blocks = read_blocks(file, name)
        head = next(blocks, b"")
        if not listed.is_named and is_binary(head, encoding):
            return None
        data = joined(chain([head], blocks), name)
    try:
        encoding = encoding_of([data], name, encoding or _declared(name, data))
        text = decode(data, name, encoding)
    except ValueError:
        if listed.is_named or (b"\n" in head and not _CONTROL.search(head)):
            raise
        return None  # a binary file with no zero byte, as small ones often are
    has_mark = data.startswith(codecs.BOM_UTF8)
    encoding = "utf-8" if has_mark else encoding
    if is_compressed:
        obstacle = "it is compressed"
    elif encoding.startswith(("utf-16", "utf-32")):
        obstacle = f"it is in {encoding[:6].upper()}"
    else:
        is_faithful = text.encode(encoding, "replace") == data.removeprefix(codecs.BOM_UTF8)
        obstacle = "" if is_faithful else f"its bytes would change if written again in {encoding}"
    return TextFile(name, text, encoding, has_mark, obstacle)


def _declared(name: str, data: bytes) -> str | None:
    """The encoding that a page or a Python program says it has."""
    if data.isascii() and b"\x1b" not in data:  # the escape shifts ISO 2022 out of ASCII
        return None
    if format_by_name(name) == "html" or name.lower().endswith((".xml", ".svg")):
        from ..read.html import declared_encoding

        return declared_encoding(data)
    if name.endswith(".py") and any(map(_CODING_LINE.match, data.split(b"\n", 2)[:2])):
        try:
            return tokenize.detect_encoding(io.BytesIO(data).readline)[0]
        except SyntaxError:
            return None
    return None

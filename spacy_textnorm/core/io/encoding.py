"""Decodes bytes to text, for every file that the package reads.

A byte-order mark decides the encoding. Without one, the text is UTF-16 if it looks like it, else
UTF-8, else Windows-1252 if that reads as Western European text. Anything less certain is refused.
"""

import codecs
import re
from collections.abc import Iterable, Iterator
from itertools import chain

UNDECODABLE = re.compile("[\ud800-\udfff]")
_MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
]
# JSON starts with a bracket and more ASCII, so its zero bytes show the encoding in any language.
_JSON_OPENINGS = {
    rb"[\[{]\0\0\0[\t-~]\0\0\0": "utf-32-le",
    rb"\0\0\0[\[{]\0\0\0[\t-~]": "utf-32-be",
    rb"[\[{]\0[\t-~]\0": "utf-16-le",
    rb"\0[\[{]\0[\t-~]": "utf-16-be",
}
# A text could also start with a signature such as PAR1. In a real binary file, a control character
# soon follows.
_THEN_BINARY = rb"(?s:.{0,60})[\0-\x08\x0e-\x19]"
_PARQUET = re.compile(b"PAR1" + _THEN_BINARY)
_BINARY = {
    rb"%PDF-\d": "a PDF",
    rb"\{\\rtf": "an RTF document",
    b"\xd0\xcf\x11\xe0": "an old Word or Excel file",
    b"PK\x03\x04": "a zip archive",
    b"\x89PNG": "a PNG image",
    b"\xff\xd8\xff": "a JPEG image",
    b"GIF8[79]a" + _THEN_BINARY: "a GIF image",
    _PARQUET.pattern: "a Parquet file",
    b"SQLite format 3\0": "an SQLite database",
    b"7z\xbc\xaf": "a 7-Zip archive",
    b"Rar!\x1a": "a RAR archive",
    b"ARROW1\0": "an Arrow file",
}
# Tabs, line breaks and escapes are text.
_ALL_BUT_CONTROLS = bytes([*range(9, 14), *range(27, 256)])
_HIGH = "\x80-\U0010ffff"


def _mark_undecodable(error: UnicodeError) -> tuple[str, int]:
    """Keeps each bad byte as a lone surrogate, so that its record can be reported and rejected."""
    assert isinstance(error, UnicodeDecodeError)
    return "".join(chr(0xDC00 + byte) for byte in error.object[error.start : error.end]), error.end


codecs.register_error("textnorm-mark", _mark_undecodable)


def checked_encoding(encoding: str) -> str:
    try:
        "".encode(encoding)
    except LookupError:
        raise ValueError(f"unknown encoding {encoding!r}") from None
    return codecs.lookup(encoding).name


def evident_encoding(head: bytes) -> str | None:
    """Returns the encoding that a byte-order mark or the pattern of zero bytes shows, or None."""
    for mark, encoding in _MARKS:
        if head.startswith(mark):
            return encoding
    for opening, encoding in _JSON_OPENINGS.items():
        if re.match(opening, head):
            return encoding
    even, odd = head[:2000:2].count(0), head[1:2000:2].count(0)
    if max(even, odd) > min(len(head), 2000) / 5 and min(even, odd) < max(even, odd) / 10:
        encoding = "utf-16-le" if odd > even else "utf-16-be"
        if not re.search("[\0-\x08]", head[:2000].decode(encoding, "ignore")):
            return encoding
    return None


def is_parquet(head: bytes) -> bool:
    return bool(_PARQUET.match(head))


def _binary_kind(head: bytes) -> str | None:
    """Returns a file's kind if its first bytes show that it is not text, or None."""
    kind = next((kind for magic, kind in _BINARY.items() if re.match(magic, head)), None)
    if kind == "a zip archive":
        parts = {b"word/": "a Word file", b"ppt/": "a PowerPoint file", b"xl/": "an Excel file"}
        kind = next((label for part, label in parts.items() if part in head), kind)
    controls = len(head[:4000].translate(None, _ALL_BUT_CONTROLS))
    if kind is None and controls > 3 + len(head[:4000]) / 50:
        kind = "binary data"
    return kind


def is_binary(head: bytes, encoding: str | None) -> bool:
    """As in Git, a zero byte makes a file binary, unless the file is in UTF-16 or UTF-32."""
    encoding = evident_encoding(head) or checked_encoding(encoding or "utf-8")
    return not encoding.startswith(("utf-16", "utf-32")) and bool(0 in head or _binary_kind(head))


def refuse_binary(head: bytes, name: str) -> None:
    """Raises a ValueError that names the kind of file, if it is not text."""
    if kind := _binary_kind(head):
        raise ValueError(f"{name} is {kind}, not text: save or convert it to plain text first")


def encoding_of(blocks: Iterable[bytes], name: str, encoding: str | None = None) -> str:
    """Returns the encoding that decode_blocks would choose, reading only as far as needed."""
    for _, chosen in _settling(blocks, name, encoding, ", or give --encoding"):
        if chosen:
            return chosen
    return "utf-8"


def decode_blocks(
    blocks: Iterable[bytes], name: str, encoding: str | None = None, advice: str = ""
) -> Iterator[str]:
    """Yields the text one block at a time. Undecodable bytes become lone surrogates."""
    decoder = None
    for block, chosen in _settling(blocks, name, encoding, advice):
        if chosen and not decoder:
            decoder = codecs.getincrementaldecoder(chosen)("textnorm-mark")
        yield decoder.decode(block) if decoder else block.decode()
    if decoder:
        yield decoder.decode(b"", final=True)


def _settling(
    blocks: Iterable[bytes], name: str, encoding: str | None, advice: str
) -> Iterator[tuple[bytes, str | None]]:
    """Yields each block with its encoding, which is None while everything has been ASCII."""
    blocks = iter(blocks)
    head = next(blocks, b"")
    chosen = evident_encoding(head)
    if encoding is not None and not head.startswith(tuple(mark for mark, _ in _MARKS)):
        chosen = _with_byte_order(checked_encoding(encoding), head, name)
    if not (chosen or "").startswith(("utf-16", "utf-32")):
        refuse_binary(head, name)
    line = 1
    for block in chain([head], blocks):
        if not chosen and block.isascii():
            line += block.count(b"\n")
        elif not chosen:
            block += next(blocks, b"")
            chosen = _choose(block, name, line, advice)
        yield block, chosen


def _with_byte_order(encoding: str, head: bytes, name: str) -> str:
    """Determines the byte order of UTF-16 or UTF-32 in a file that has no byte-order mark."""
    if encoding not in ("utf-16", "utf-32") or not head:
        return encoding
    if (evident := evident_encoding(head)) and evident.startswith(encoding):
        return evident
    raise ValueError(
        f"{name} has no byte-order mark, so its encoding is not {encoding}: "
        f"give {encoding}-le, {encoding}-be or another"
    )


def _choose(block: bytes, name: str, line: int, advice: str) -> str:
    """Chooses UTF-8 or Windows-1252 from the first block that is not ASCII."""
    text = codecs.getincrementaldecoder("utf-8")("textnorm-mark").decode(block)
    bad = len(UNDECODABLE.findall(text))
    if bad <= len(re.findall(f"[{_HIGH}]", text)) - bad and not text.isascii():
        return "utf-8"  # perhaps with a few damaged records
    from .windows_1252 import first_oddity, other_decodings  # Its patterns are slow to compile.

    odd = first_oddity(block.decode("cp1252", "textnorm-mark"))
    if odd is None:
        return "cp1252"
    line += block.count(b"\n", 0, odd.start)
    raise ValueError(
        f"{name}:{line}: the text is not UTF-8, and its code page is uncertain "
        f"({other_decodings(block, odd)}): save it as UTF-8{advice}"
    )


def decode(data: bytes, name: str, encoding: str | None = None) -> str:
    """Decodes a whole small file."""
    text = "".join(decode_blocks([data], name, encoding))
    if bad := UNDECODABLE.search(text):
        line = text.count("\n", 0, bad.start()) + 1
        raise ValueError(f"{name}:{line}: this line is not valid in the file's encoding")
    return text

"""Bytes to text, for every file that the package reads.

A byte-order mark decides. Without one the text is UTF-16 if it looks so, else UTF-8, else
Windows-1252 if that reads as Western European text. Anything less certain is refused.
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
_BINARY = {
    b"%PDF-": "a PDF",
    b"{\\rtf": "an RTF document",
    b"\xd0\xcf\x11\xe0": "an old Word or Excel file",
    b"PK\x03\x04": "a zip archive",
    b"\x89PNG": "a PNG image",
    b"\xff\xd8\xff": "a JPEG image",
    b"GIF8": "a GIF image",
    b"PAR1": "a Parquet file",
    b"SQLite format 3": "an SQLite database",
    b"\x28\xb5\x2f\xfd": "Zstandard data",
}
_HIGH = "\x80-\U0010ffff"
_LETTER = "A-Za-zÀ-ÖØ-öø-ÿ"
# What other code pages look like when they are read as Windows-1252.
_IMPLAUSIBLE = re.compile(
    rf"[\udc80-\udcff]|[À-ÖØ-öø-ÿ]{{4}}|[a-z][À-ÖØ-ÞŠŒŽŸ]|[À-ÖØ-Þ][\x80-\xbf‚ƒ„†‡ˆ‰‹˜™›€]"
    rf"|[{_LETTER}][‚ƒ„†‡ˆ‰˜¡¢£¤¥¦§¨¬¯±³¶¸¹¼½¾¿×÷][a-z]"
    rf"|[‚ƒˆ˜¤¦¨¬¯¸][{_HIGH}]|([¡-ª¬-º¼-ÿ])(?!\1)[¡-ª¬-º¼-ÿ]{{3}}"
)


def _mark_undecodable(error: UnicodeError) -> tuple[str, int]:
    """Keeps each bad byte as a lone surrogate, so that its record can be named and set aside."""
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
    """The encoding that a byte-order mark or the pattern of zero bytes gives away."""
    for mark, encoding in _MARKS:
        if head.startswith(mark):
            return encoding
    even, odd = head[:2000:2].count(0), head[1:2000:2].count(0)
    if max(even, odd) > min(len(head), 2000) / 5 and min(even, odd) < max(even, odd) / 10:
        encoding = "utf-16-le" if odd > even else "utf-16-be"
        if not re.search("[\0-\x08]", head[:2000].decode(encoding, "ignore")):
            return encoding
    return None


def refuse_binary(head: bytes, name: str) -> None:
    kind = next((kind for magic, kind in _BINARY.items() if head.startswith(magic)), None)
    if kind == "a zip archive":
        parts = {b"word/": "a Word file", b"ppt/": "a PowerPoint file", b"xl/": "an Excel file"}
        kind = next((label for part, label in parts.items() if part in head), kind)
    controls = sum(byte < 9 or 13 < byte < 27 for byte in head[:4000])
    if kind is None and controls > 3 + len(head[:4000]) / 50:
        kind = "binary data"
    if kind:
        raise ValueError(f"{name} is {kind}, not text: save or convert it to plain text first")


def decode_blocks(
    blocks: Iterable[bytes], name: str, encoding: str | None = None, advice: str = ""
) -> Iterator[str]:
    """The text, a block at a time. Bytes that do not decode come out as lone surrogates."""
    blocks = iter(blocks)
    head = next(blocks, b"")
    evident = evident_encoding(head)
    if encoding is not None and not head.startswith(tuple(mark for mark, _ in _MARKS)):
        evident = checked_encoding(encoding)
    if not (evident or "").startswith(("utf-16", "utf-32")):
        refuse_binary(head, name)
    decoder = evident and codecs.getincrementaldecoder(evident)("textnorm-mark")
    lines = 1
    for block in chain([head], blocks):
        if not decoder:
            if block.isascii():  # alike in both, so the choice can wait
                lines += block.count(b"\n")
                yield block.decode()
                continue
            block += next(blocks, b"")
            chosen = _choose(block, name, lines, advice)
            decoder = codecs.getincrementaldecoder(chosen)("textnorm-mark")
        yield decoder.decode(block)
    if decoder:
        yield decoder.decode(b"", final=True)


def _choose(block: bytes, name: str, line: int, advice: str) -> str:
    text = codecs.getincrementaldecoder("utf-8")("textnorm-mark").decode(block)
    bad = len(UNDECODABLE.findall(text))
    if bad <= len(re.findall(f"[{_HIGH}]", text)) - bad and not text.isascii():
        return "utf-8"  # perhaps with a few damaged records
    western = block.decode("cp1252", "textnorm-mark")
    odd = _IMPLAUSIBLE.search(western)
    if odd is None:
        return "cp1252"
    from charset_normalizer import from_bytes

    guess = from_bytes(block).best()
    line += western.count("\n", 0, odd.start())
    raise ValueError(
        f"{name}:{line}: the text is neither UTF-8 nor Windows-1252"
        + (f" (it may be {guess.encoding})" if guess else "")
        + f": save it as UTF-8{advice}"
    )


def decode(data: bytes, name: str) -> str:
    """A whole small file."""
    text = "".join(decode_blocks([data], name))
    if bad := UNDECODABLE.search(text):
        line = text.count("\n", 0, bad.start()) + 1
        raise ValueError(f"{name}:{line}: this line is not valid in the file's encoding")
    return text

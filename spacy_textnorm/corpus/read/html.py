"""A web page's text, read as a browser reads it."""

import re
from collections.abc import Iterator
from itertools import accumulate
from typing import Any

from ...core.io.encoding import evident_encoding
from ...core.normalize.html import html_to_text
from ...core.prose.html import GAPS, HIDDEN, as_html, declares_xhtml

_XML_LABEL = re.compile(r"\s*<\?xml\s[^>]*?encoding\s*=\s*[\"']([\w:.-]+)")
_CONTENT_LABEL = re.compile(r"charset\s*=\s*[\"']?\s*([\w:.-]+)", re.IGNORECASE)
_LABELLED = 1 << 16  # bytes in which a label is looked for
# The web's name for each of these means the larger code page that grew from it.
_AS_BROWSERS_READ = {"gbk": "gb18030", "shift_jis": "cp932", "euc-kr": "cp949", "big5": "big5hkscs"}
_NO_CODE_PAGE = ("utf-8", "utf-16be", "utf-16le", "replacement", "x-user-defined")
_NESTING = re.compile(
    r"<(/?)(?!(?:br|hr|img|input|li|link|meta|option|p|t[dhr]|d[dt])\b)[a-z]", re.I
)
_MAX_DEPTH = 2000  # a parser's time for each tag grows with the depth
_BLANK, _PREFORMATTED = re.compile(r"[ \t\n\f\r]+"), ("pre", "textarea", "listing", "xmp")


def declared_encoding(page: bytes) -> str | None:
    """Python's name for a page's charset, unless its bytes show that it was saved in another."""
    import webencodings

    labels = _labels(page[:_LABELLED].decode("latin-1"))
    found = next(filter(None, map(webencodings.lookup, labels)), None)
    if not found or found.name in _NO_CODE_PAGE or evident_encoding(page):
        return None
    if not page.isascii() and "\ufffd" not in page.decode(errors="replace"):
        return "utf-8"
    return _AS_BROWSERS_READ.get(found.name, found.codec_info.name)


def _labels(head: str) -> Iterator[str]:
    """The charsets that a page declares: in its XML declaration, and in its <meta> tags."""
    from selectolax.lexbor import LexborHTMLParser

    if declaration := _XML_LABEL.match(head):
        yield declaration[1]
    for meta in LexborHTMLParser(as_html(head, declares_xhtml(head))).css("meta"):
        attributes = {name: (value or "").strip() for name, value in meta.attributes.items()}
        if "charset" in attributes:
            yield attributes["charset"].rstrip("/")
        elif attributes.get("http-equiv", "").lower() == "content-type":
            yield from _CONTENT_LABEL.findall(attributes.get("content", ""))


def page_text(page: str, is_named_xhtml: bool = False) -> str:
    """Blocks become paragraphs. A line break in the source stays one, and ends no paragraph."""
    from selectolax.lexbor import LexborHTMLParser

    page = as_html(page, is_named_xhtml or declares_xhtml(page))
    depths = accumulate(-1 if closes else 1 for closes in _NESTING.findall(page))
    if max(depths, default=0) > _MAX_DEPTH or not _is_encodable(page):
        return html_to_text(page)
    parts: list[str] = []
    gap = ""
    for piece, is_gap in _pieces(LexborHTMLParser(page).root):
        if is_gap:
            is_second_break = gap == piece == "\n"  # <br><br>
            gap = "\n\n" if is_second_break else max(gap, piece, key=_strength)
        elif piece:
            parts += [gap.replace("\r", "\n") if parts else "", piece]
            gap = ""
    return "".join(parts).strip()


def _is_encodable(page: str) -> bool:
    """Whether the parser can take it. Undecodable bytes must reach the reader, which names them."""
    return page.isascii() or not re.search("[\ud800-\udfff]", page)


def _strength(gap: str) -> int:
    """Of two gaps that meet, the stronger stands."""
    return ["", " ", "\r", "\n", "\n\n"].index(gap)


def _pieces(root: Any) -> Iterator[tuple[str, bool]]:
    r"""Text, and the gaps that part it. A line break in the source is the gap "\r"."""
    stack: list[tuple[Any, bool]] = [(root, False)]
    while stack:
        node, is_preformatted = stack.pop()
        if isinstance(node, str):
            yield node, True
        elif node.tag == "-text" and is_preformatted:
            yield node.text_content, False
        elif node.tag == "-text":
            for i, piece in enumerate(re.split(f"({_BLANK.pattern})", node.text_content)):
                yield (("\r" if "\n" in piece else " "), True) if i % 2 else (piece, False)
        elif node.tag not in HIDDEN:
            yield (gap := GAPS.get(node.tag, "")), True
            stack.append(("" if node.tag == "br" else gap, False))
            child = node.last_child
            while child is not None:
                stack.append((child, is_preformatted or node.tag in _PREFORMATTED))
                child = child.prev

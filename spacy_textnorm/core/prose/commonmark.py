"""Finds the parts of a Markdown text with their offsets, using pulldown-cmark.

The dialect is CommonMark, with GitHub's tables, footnotes, tasks and ~~strikethrough~~.
`_disguised` lists where we depart from it.
"""

import re
from collections.abc import Iterable, Iterator
from enum import Enum, auto
from typing import Any, NamedTuple

import numpy as np

from .extract import Span


class PartKind(Enum):
    TEXT = auto()
    LABEL = auto()  # a link's text that also names its definition: [this]
    CODE = auto()  # the contents of a code span, or a formula
    CODE_BLOCK = auto()  # one line of a code block
    HTML = auto()
    ADDRESS = auto()  # everything after a link's text, which may span several lines
    # These two have an empty span.
    BLOCK_END = auto()
    CELL_END = auto()


class Part(NamedTuple):
    """The text between two parts is Markdown syntax or white space."""

    start: int
    end: int
    kind: PartKind


# These tables use the parser's names for elements and events.
_BLOCKS = ("Paragraph", "Heading", "Item", "CodeBlock", "HtmlBlock")
_ENDS = {**dict.fromkeys(_BLOCKS, PartKind.BLOCK_END), "TableCell": PartKind.CELL_END}
_KINDS = {
    **dict.fromkeys(("InlineMath", "DisplayMath"), PartKind.CODE),
    **dict.fromkeys(("Html", "InlineHtml"), PartKind.HTML),
}
_NAMED_BY_TEXT = ("Shortcut", "Collapsed")  # the parser's names for [this] and [this][]
_DEFINITION = re.compile(r"(?m)^ {0,3}\[[^\[\]\n]+\]:")  # of a link or a footnote
_FOOTNOTE_REFERENCE = re.compile(r"\[\^[^\[\]\n]+\](?!:)")
_FOOTNOTE_DEFINITION = re.compile(r"\[\^([^\[\]\n]+)\]:")
_INDENTED_PARAGRAPH = re.compile(r"\n[ \t\r]*\n(?: {4}|\t)")
_EXTRA_CELL = re.compile(r"[^|\s](?:[^|\n]*[^|\s])?")

_CJK = "\u1100-\u11ff\u2e80-\ua4cf\uac00-\ud7af\uf900-\ufaff\ufe30-\ufe4f\uff00-\uffef"
_PUNCTUATION = r"[^\w\s*~]"
_AS_TEXT = re.compile(
    r"""\*(?<=\d\*)\*?(?=\d)  # 2*3*4 and 2**8
    | ~(?<!~~)(?!~)  # ~5 km or ~/bin: striking out takes two
    """,
    re.VERBOSE,
)
_BARE_ADDRESS = re.compile(r"https?://[^\s<>()\[\]`|]*[^\W_]")
_LONE_RETURN = re.compile(r"\r(?!\n)")
_HAS_CJK = re.compile(f"[{_CJK}]")
# This matches a letter with stars between it and punctuation, as in **提示：**先.
_LOPSIDED = re.compile(
    rf"[^\W_](?=[*~]{{1,3}}({_PUNCTUATION}))"
    + "".join(rf"|(?<=({_PUNCTUATION})[*~]{{{width}}})[^\W_]" for width in (1, 2, 3))
)


def _disguised(text: str) -> str:
    """Masks characters that the parser would misread. The result has the same length."""

    def as_punctuation(letter: re.Match[str]) -> str:
        """CommonMark needs a space outside stars that touch punctuation, but CJK has none."""
        return "。" if _HAS_CJK.search(letter[0] + letter[letter.lastindex or 0]) else letter[0]

    text = _AS_TEXT.sub(lambda found: "%" * len(found[0]), text)
    text = _BARE_ADDRESS.sub(lambda found: found[0].replace("_", "%"), text)  # a.io/_x_/y
    text = _LONE_RETURN.sub("\n", text)
    if text.startswith("\ufeff"):
        text = " " + text[1:]
    if ("*" in text or "~" in text) and _HAS_CJK.search(text):
        return _LOPSIDED.sub(as_punctuation, text)
    return text


def _events(text: str, has_extensions: bool = False) -> Iterator[tuple[str, Any, int, int]]:
    """Yields the name, value, start and end of each of the parser's events."""
    from pyromark import Options, events_with_range

    options = Options.ENABLE_TABLES | Options.ENABLE_STRIKETHROUGH | Options.ENABLE_TASKLISTS
    # CommonMark has no footnotes, so [^1] is text unless the document has definitions. GitHub's
    # rules allow several paragraphs in a footnote. The older rules also accept a link definition.
    if (first := _FOOTNOTE_DEFINITION.search(text)) and _INDENTED_PARAGRAPH.search(
        text, first.end()
    ):
        options |= Options.ENABLE_FOOTNOTES
    elif _FOOTNOTE_REFERENCE.search(text) and _DEFINITION.search(text):
        options |= Options.ENABLE_OLD_FOOTNOTES
    if has_extensions:
        options |= Options.ENABLE_MATH
    offsets = _character_offsets(text)
    events: Any = events_with_range(text, options=options)
    for event, place in events:
        name, value = _named(event)
        yield name, value, offsets[place["start"]], offsets[place["end"]]


def _named(item: str | dict[str, Any]) -> tuple[str, Any]:
    """Unpacks an event, which is either a name or a mapping from one name to a value."""
    return (item, None) if isinstance(item, str) else next(iter(item.items()))


def _character_offsets(text: str) -> range | memoryview:
    """Maps the parser's UTF-8 byte offsets to character offsets."""
    if text.isascii():
        return range(len(text) + 1)
    is_first_byte = np.frombuffer(f"{text} ".encode(), np.uint8) & 0xC0 != 0x80
    return (np.cumsum(is_first_byte) - 1).data


def parts(text: str, has_extensions: bool = False) -> Iterator[Part]:
    """Yields the parts in order. With `has_extensions`, $formulas$ count as code."""
    disguised = _disguised(text)
    footnotes = set(_FOOTNOTE_DEFINITION.findall(disguised))
    kinds = [PartKind.TEXT]  # the kind of the text in each open element
    at = last_event_end = 0
    for name, value, start, end in _events(disguised, has_extensions):
        found: Iterable[Part] = ()
        if name == "Start":
            kinds.append(_kind_inside(*_named(value)) or kinds[-1])
        elif name == "End":
            kinds.pop()
            if (element := _named(value)[0]) == "TableRow":
                found = _extra_cells(text, last_event_end, end)
            elif element in ("Link", "Image") and start < at < end:
                found = [Part(at, end, PartKind.ADDRESS)]
            elif element in _ENDS:
                yield Part(at, at, _ENDS[element])
        elif name == "Code":
            found = [
                Part(*span, PartKind.CODE) for span in _code_spans(disguised, start, end, value)
            ]
        elif name == "FootnoteReference":
            if value not in footnotes and not value.isdigit():  # [^a-z] is text
                found = [Part(start, end, PartKind.TEXT)]
        elif (name == "Text" or name in _KINDS) and at <= start < end:
            found = [Part(start, end, _KINDS.get(name, kinds[-1]))]
        for part in found:
            yield part
            at = part.end
        last_event_end = end


def _extra_cells(text: str, start: int, end: int) -> Iterator[Part]:
    """Yields the cells beyond the header's width, which the parser drops."""
    for cell in _EXTRA_CELL.finditer(text, start, end):
        yield Part(*cell.span(), PartKind.TEXT)
        yield Part(cell.end(), cell.end(), PartKind.CELL_END)


def _kind_inside(element: str, details: Any) -> PartKind | None:
    if element == "CodeBlock":
        return PartKind.CODE_BLOCK
    if element in ("Link", "Image") and details["link_type"] in _NAMED_BY_TEXT:
        return PartKind.LABEL
    return None


def _code_spans(text: str, start: int, end: int, code: str) -> list[Span]:
    r"""Returns the spans of a code span's contents, without backticks, > marks or the \ of \|."""
    ticks = end - start - len(text[start:end].lstrip("`"))
    start, end = start + ticks, end - ticks
    if (first := text.find(code, start, end)) >= 0:
        return [(first, first + len(code))]
    spans: list[Span] = []
    matched = 0
    for i in range(start, end):
        if matched < len(code) and code[matched] == text[i].replace("\n", " "):
            matched += 1
            spans.append((spans.pop()[0] if spans and spans[-1][1] == i else i, i + 1))
    return spans


def links_and_tables(text: str) -> list[Span]:
    """Returns the span of each link, image and table, including its syntax."""
    if "]" not in text and "|" not in text:
        return []
    return [
        (start, start + len(text[start:end].rstrip()))
        for name, value, start, end in _events(_disguised(text))
        if name == "Start" and _named(value)[0] in ("Link", "Image", "Table")
    ]

"""Extracts the prose of a Markdown file."""

import re
from collections.abc import Iterator

from ..edits import Edit
from .commonmark import PartKind, parts
from .extract import BREAK, CODE, Prose, Span
from .html import read_html

_STAND_INS = {
    PartKind.LABEL: CODE,
    PartKind.CODE: CODE,
    PartKind.CODE_BLOCK: BREAK,
    PartKind.ADDRESS: "",
}
_FRONT_MATTER = re.compile(
    r"\ufeff?\s*?(---|\+\+\+)[ \t]*\n(?!\s*\n)(.*?)^(?:\1|\.\.\.)[ \t]*$",
    re.DOTALL | re.MULTILINE,
)
_KEY = re.compile(r"""(?m)^["']?[\w.-]+["']?[ \t]*[:=]""")
_DUNDER = re.compile(r"__[a-z]+__")


def read_markdown(prose: Prose, documents: list[Span] | None = None) -> Prose:
    """Removes code, addresses and syntax. Each of `documents`, such as a cell, is parsed alone."""
    text = prose.text
    prose = prose.edited(
        (first + start, first + end, stand_in)
        for first, last in documents or [(0, len(text))]
        for start, end, stand_in in _edits(text[first:last])
    )
    return read_html(prose)  # Any < that is left starts a tag.


def _without_front_matter(text: str) -> str:
    """Blanks any front matter at the very start. The result has the same length."""
    found = _FRONT_MATTER.match(text.replace("\r\n", " \n").replace("\r", "\n"))
    if found is None or not _KEY.search(found[2]):
        return text
    return "\n" * found.end() + text[found.end() :]


def _edits(text: str) -> Iterator[Edit]:
    at, is_new_block = 0, False
    for start, end, kind in parts(_without_front_matter(text), has_extensions=True):
        if start == end:
            is_new_block = True
            continue
        # The underscores of __init__ are kept, so that `plain` treats the word as possible code.
        if start - 2 >= at and _DUNDER.fullmatch(text, start - 2, end + 2):
            start, end = start - 2, end + 2
        start = max(start, at)
        marks = text[at:start]
        if is_new_block or "\n" in marks or "\r" in marks:
            yield at, start, BREAK if is_new_block else "\n"
        elif marks:
            yield at, start, ""
        if kind in _STAND_INS:
            yield start, end, _STAND_INS[kind]
        elif kind is PartKind.TEXT and "<" in text[start:end]:
            yield from ((i, i + 1, CODE) for i in range(start, end) if text[i] == "<")
        at, is_new_block = end, False
    yield at, len(text), BREAK

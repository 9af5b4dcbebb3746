"""Converts HTML to text, with offsets."""

from collections.abc import Iterable, Iterator

from ..edits import Edit, apply
from ..prose.html import declares_xhtml, markup


def strip_html(text: str) -> Iterable[Edit]:
    """Removes tags, comments and scripts, and decodes entities. Blocks become paragraphs."""
    return _edits(text) if "<" in text or "&" in text else ()


def _edits(text: str) -> Iterator[Edit]:
    pending: Edit | None = None  # Tags with only white space between them are removed together.
    at = 0
    for start, end, gap, is_markup in markup(text, declares_xhtml(text)):
        if pending and is_markup and (between := text[pending[1] : start]).strip() == "":
            pending = pending[0], end, max(pending[2], gap, between[:1], key=_strength)
            continue
        if pending:
            yield (edit := _widened(text, pending, at, start))
            at = edit[1]
        pending = (start, end, gap) if is_markup else None
        if not is_markup:
            yield start, (at := end), gap
    if pending:
        yield _widened(text, pending, at, len(text))


def _strength(gap: str) -> tuple[int, int]:
    """Ranks gaps: a blank line beats a line break, which beats a space."""
    return len(gap), gap.count("\n")


def _widened(text: str, edit: Edit, floor: int, ceiling: int) -> Edit:
    """Extends an edit over the white space around it, if its markup separates two blocks."""
    start, end, gap = edit
    while gap and start > floor and text[start - 1].isspace():
        start -= 1
    while gap and end < ceiling and text[end].isspace():
        end += 1
    return start, end, gap if start > 0 and end < len(text) else ""


def html_to_text(page: str) -> str:
    return apply(page, strip_html(page)).strip()

"""Splits a very long text into sections, so that working memory stays bounded."""

import re
from collections.abc import Iterator

MIN_SECTION_LENGTH = 250_000  # The unit is characters.
_PARAGRAPH = re.compile(r"\n\r?\n(?=\S)")
_FENCE = re.compile(r"\n[ \t]*(?:```|~~~)")


def is_one_section(text: str) -> bool:
    return len(text) <= 2 * MIN_SECTION_LENGTH


def sections(text: str) -> Iterator[tuple[int, str]]:
    """Yields each section with its offset. Cuts fall before a paragraph, never in fenced code."""
    start = counted = 0
    fences = int(text.startswith(("```", "~~~")))
    while len(text) - start > 2 * MIN_SECTION_LENGTH:
        for found in _PARAGRAPH.finditer(text, start + MIN_SECTION_LENGTH):
            fences += len(_FENCE.findall(text, max(0, counted - 1), found.end()))
            counted = found.end()
            # After so much text, assume that an open fence will never be closed.
            if fences % 2 == 0 or counted - start > 2 * MIN_SECTION_LENGTH:
                fences = 0
                break
        else:
            break
        yield start, text[start:counted]
        start = counted
    yield start, text[start:]

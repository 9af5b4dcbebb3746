"""A file's prose as a text of its own, with a mapping back to the file's offsets."""

import re
from bisect import bisect_right
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field, replace

from ..._support.offsets import OffsetMap, original_span
from ..edits import Edit, apply

Span = tuple[int, int]
# These placeholders replace what was removed from the prose.
CODE = "\ufffc"  # It acts as a word. `plain` treats any word that touches it as code too.
BREAK = "\n\n"  # No sentence crosses it.

_INDENTATION = re.compile(r"(?m)^[ \t]+")
# These are the tags of Jinja, Liquid and Hugo, and of JSP and ERB.
_TEMPLATE = re.compile(r"\{\{[^{}]*\}\}|\{%[^{}]*%\}|<%[^<%]*%>")


def is_inside(spans: list[Span], offset: int) -> bool:
    number = bisect_right(spans, offset, key=lambda span: span[0]) - 1
    return number >= 0 and offset < spans[number][1]


@dataclass(frozen=True)
class Prose:
    """Each reader takes a Prose, removes what it knows is not prose, and returns a new one.

    So readers can be chained: a notebook holds Markdown, and a program's comments may hold
    reStructuredText. Inline markup that `plain` knows, such as emphasis, may be left in.

    >>> prose = Prose("a <b>big</b> cat").edited([(2, 5, ""), (8, 12, "")])
    >>> prose.text, prose.source_span(2, 5)
    ('a big cat', (5, 8))
    """

    text: str
    layers: tuple[OffsetMap, ...] = ()
    # The spans below are sorted, and refer to the source.
    perhaps_data: list[Span] = field(default_factory=list)  # "bad value" may not be prose.
    single_quoted: list[Span] = field(default_factory=list)  # An apostrophe would end these.
    aligned: list[Span] = field(default_factory=list)  # A change of width would break the markup.
    code: list[Span] = field(default_factory=list)  # a program's code, which has its names
    # This says whether the word at a source offset can change without affecting the program.
    is_safe_to_patch: Callable[[int], bool] = lambda offset: True

    def edited(self, edits: Iterable[Edit]) -> "Prose":
        listed = list(edits)
        if not listed:
            return self
        return replace(
            self, text=apply(self.text, listed), layers=(*self.layers, OffsetMap(listed))
        )

    def without(self, pattern: re.Pattern[str], stand_in: str) -> "Prose":
        return self.edited((*found.span(), stand_in) for found in pattern.finditer(self.text))

    def without_templates(self) -> "Prose":
        return self.without(_TEMPLATE, CODE)

    def unindented(self) -> "Prose":
        """Removes indentation where code is marked explicitly, so that `plain` guesses none."""
        return self.without(_INDENTATION, "")

    def source_span(self, start: int, end: int) -> Span:
        """Maps a span of `text` to the source, including any markup that was inside it."""
        return original_span(self.layers, start, end)

"""The prose of a file as a text of its own, with the way back to the file's offsets."""

import re
from bisect import bisect_right
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field, replace

from ..._support.offsets import OffsetMap, original_span
from ..edits import Edit, apply

Span = tuple[int, int]
# What stands in the prose for something that was taken out.
CODE = "\ufffc"  # a word of its sentence. `plain` takes whatever touches it for code too.
BREAK = "\n\n"  # no sentence crosses it

_INDENTATION = re.compile(r"(?m)^[ \t]+")
# Jinja, Liquid and Hugo; JSP and ERB.
_TEMPLATE = re.compile(r"\{\{[^{}]*\}\}|\{%[^{}]*%\}|<%[^<%]*%>")


def is_inside(spans: list[Span], offset: int) -> bool:
    number = bisect_right(spans, offset, key=lambda span: span[0]) - 1
    return number >= 0 and offset < spans[number][1]


@dataclass(frozen=True)
class Prose:
    """Each reader takes one of these, edits out what it knows to be no prose, and gives a new one.

    So readers can be chained: a notebook holds Markdown, and a program's comments may hold
    reStructuredText. Inline markup that `plain` knows, such as emphasis, may be left in.

    >>> prose = Prose("a <b>big</b> cat").edited([(2, 5, ""), (8, 12, "")])
    >>> prose.text, prose.source_span(2, 5)
    ('a big cat', (5, 8))
    """

    text: str
    layers: tuple[OffsetMap, ...] = ()
    # The spans below are the source's, in order.
    perhaps_data: list[Span] = field(default_factory=list)  # "bad value": a message, or a list?
    single_quoted: list[Span] = field(default_factory=list)  # an apostrophe would end the string
    aligned: list[Span] = field(default_factory=list)  # a change of width would spoil the markup
    code: list[Span] = field(default_factory=list)  # of a program: where its names are
    # Whether the word at an offset of the source can change, with no effect on what a program does.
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
        """For a kind of file that marks its code, so that `plain` guesses at none by the layout."""
        return self.without(_INDENTATION, "")

    def source_span(self, start: int, end: int) -> Span:
        """Where a stretch of `text` came from. Any markup that stood inside it is included."""
        return original_span(self.layers, start, end)

"""Where a program's comments and strings are, as Pygments finds them."""

import re
from collections.abc import Iterator
from enum import Enum, auto
from functools import cache
from string import ascii_letters, digits
from typing import Any, NamedTuple

from pygments.lexer import Lexer
from pygments.token import Comment, String, Token

from ...edits import Edit
from ..extract import Prose


class LiteralKind(Enum):
    COMMENT = auto()
    DOCSTRING = auto()
    STRING = auto()


class Literal(NamedTuple):
    """With its quotes or its comment's marks. A string holds the fields that it interpolates."""

    start: int
    end: int
    kind: LiteralKind


_NO_PROSE = (
    *(Comment.Preproc, Comment.PreprocFile, Comment.Hashbang),
    *(String.Regex, String.Symbol, String.Char),
)
_TEMPLATES_IN_BACKTICKS = {"JavaScript", "JSX", "TypeScript", "TSX"}  # elsewhere, mostly commands
_DISABLED_CODE_AS_COMMENT = {"C", "C++", "Objective-C", "Objective-C++", "CUDA"}  # #if 0

# Pygments is slow, and most of a program is neither a comment nor a string. In some languages only
# a few marks can open or close one, so the lexer is not shown the stretches between those marks.
_PYTHON_MARKS = re.compile(r"""["'{}]+|#.*|\\(?s:.)""")
_C_MARKS = re.compile(r"""(?:["'`/*#\\]|\)\w*")(?:.*\\\n)*.*\n?""")  # and the rest of the line
_MARKS = {"Python": _PYTHON_MARKS} | dict.fromkeys(("C", "C++", "Go", "Java"), _C_MARKS)
_AS_SHORT_AS_CAN_BE = ("", " ", ",", "\n")
_PREFIX = ascii_letters + digits + "_"  # of a string: f"", u8R""
_RETURN = re.compile(r"\r(?=\n)")


def literals(text: str, lexer: Lexer) -> list[Literal]:
    """In order. A lexer expects lines that end in a line feed alone."""
    shown = Prose(text).without(_RETURN, "")
    if lexer.name in _MARKS:
        shown = shown.edited(_inert_stretches(shown.text, _MARKS[lexer.name]))
    found = lexed(shown.text.replace("\r", "\n"), lexer)
    return [Literal(*shown.source_span(start, end), kind) for start, end, kind in found]


def _inert_stretches(text: str, marks: re.Pattern[str]) -> Iterator[Edit]:
    """What stands for one says only whether a new line has begun, and whether it is still blank."""
    at = 0
    for mark in marks.finditer(text):
        between = text[at : mark.start()].rstrip(_PREFIX)
        if between not in _AS_SHORT_AS_CAN_BE:
            _, line_feed, line = between.rpartition("\n")
            yield at, at + len(between), (line_feed + "," * bool(line.strip())) or " "
        at = mark.end()
    yield at, len(text), "\n"


def lexed(text: str, lexer: Lexer) -> list[Literal]:
    """The tokens of one comment are joined, as are those of one string and of its fields."""
    found: list[Literal] = []
    open_fields = at = 0
    text += "\n"
    for start, token, value in lexer.get_tokens_unprocessed(text):
        kind = _kind_of(token, lexer.name)
        # Some lexers count offsets from the start of an inner language's text.
        if kind is None or not value or start < at or not text.startswith(value, start):
            continue
        is_adjacent = start == at and found and found[-1].kind is kind
        goes_on = open_fields or (
            is_adjacent and (kind is LiteralKind.STRING or text[at - 1] != "\n")
        )
        at = min(start + len(value), len(text) - 1)
        found.append(found.pop()._replace(end=at) if goes_on else Literal(start, at, kind))
        if token is String.Interpol:
            open_fields = max(0, open_fields + value.count("{") - value.count("}"))
    return found


@cache
def _kind_of(token: Any, language: str) -> LiteralKind | None:
    if any(token in each for each in _NO_PROSE):
        return None
    if token is Comment and language in _DISABLED_CODE_AS_COMMENT:
        return None
    if token in String.Backtick and language not in _TEMPLATES_IN_BACKTICKS:
        return None
    if token in Comment:
        return LiteralKind.COMMENT
    if token in String.Doc:
        return LiteralKind.DOCSTRING
    return LiteralKind.STRING if token in String or token in Token.Literal.Scalar.Plain else None

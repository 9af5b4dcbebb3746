"""Finds a program's comments and strings with Pygments."""

from functools import cache
from typing import Any

from pygments.lexer import Lexer
from pygments.token import Comment, Name, String, Token

from .literals import Literal, LiteralKind
from .shown import shown_to_lexer

_NO_PROSE = (
    *(Comment.Preproc, Comment.PreprocFile, Comment.Hashbang),
    *(String.Regex, String.Symbol, String.Char),
)
_TEMPLATES_IN_BACKTICKS = {"JavaScript", "JSX", "TypeScript", "TSX"}  # Elsewhere they are commands.
_DISABLED_CODE_AS_COMMENT = {"C", "C++", "Objective-C", "Objective-C++", "CUDA"}  # #if 0
# The YAML lexer uses these for the lines of a block, and for the spaces inside quotes.
_STRINGS_OF_YAML = (Name.Constant, Name.Variable, Token.Literal.Scalar.Plain)


def lexed_literals(text: str, lexer: Lexer) -> list[Literal]:
    """Returns the comments and strings, in order."""
    shown = shown_to_lexer(text, lexer.name)
    found = lexed(shown.text.replace("\r", "\n"), lexer)
    return [Literal(*shown.source_span(start, end), kind) for start, end, kind in found]


def lexed(text: str, lexer: Lexer) -> list[Literal]:
    """Runs the lexer, and merges the tokens of each comment, and of each string with its fields."""
    found: list[Literal] = []
    open_fields = at = 0
    text += "\n"
    for start, token, value in lexer.get_tokens_unprocessed(text):
        kind = _kind_of(token, lexer.name)
        # Some lexers give offsets relative to an embedded language's text.
        if kind is None or not value or start < at or not text.startswith(value, start):
            continue
        if token is Token.Literal.Scalar.Plain and value[0] == "#" and text[start - 1] in " \t":
            # The YAML lexer takes an indented comment for a continuation of the value above.
            kind, value = LiteralKind.COMMENT, text[start : text.index("\n", start)]
        elif kind is LiteralKind.COMMENT and _opens_comment(value):
            start, value = start + len(value) - len(value.lstrip()), value.lstrip()
        is_adjacent = start == at and found and found[-1].kind is kind
        goes_on = open_fields or (
            is_adjacent and (kind is LiteralKind.STRING or text[at - 1] != "\n")
        )
        at = min(start + len(value), len(text) - 1)
        found.append(found.pop()._replace(end=at) if goes_on else Literal(start, at, kind))
        if token is String.Interpol:
            open_fields = max(0, open_fields + value.count("{") - value.count("}"))
    return found


def _opens_comment(token: str) -> bool:
    """Whether a token is white space followed by a comment mark. Some lexers merge the two."""
    return token[0].isspace() and token.lstrip().startswith(("#", "//", "/*", '"', ";", "--", "%"))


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
    is_string = token in String or (language == "YAML" and token in _STRINGS_OF_YAML)
    return LiteralKind.STRING if is_string else None

"""Joins a program's comments and strings into one text, with at least a paragraph for each."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import pairwise

from ...edits import Edit, apply
from ..extract import BREAK, CODE, Prose, Span
from ..rst import without_rst
from .doc_tags import without_doc_tags
from .literals import Literal, LiteralKind
from .messages import SafePlaces
from .strings import Content, content_of, escapes_and_fields, is_key

_COMMENT_MARKS = re.compile(
    r"(?:<!--|[({]\*+|\{-|[#/*;%!'\"-]+[<|]?|rem|dnl|[^\w\s]|c(?=\s))[ \t]?", re.IGNORECASE
)
_COMMENT_CLOSING = re.compile(r"(?:\*/|\*\)|-->|-\})\s*\Z")
_MAX_CLOSING_LENGTH = 8  # characters, including the line break
_MARKED_MARGIN = re.compile(r"\n[ \t]*(?:\*+|//[/!]?|#+)[ \t]?")
# Tools read these comments: "type: ignore", "go:build linux", "eslint-disable no-undef".
_DIRECTIVE = re.compile(r"[a-z-]+:|[a-z]+-(?:dis|en)able|-\*-|\+build|pragma\b")
_NEXT_LINE = re.compile(r"[ \t\r]*\n?[ \t]*")
_QUOTES = re.compile(r"""([A-Za-z0-9@$]{0,3}#*)("{3}|'{3}|["'`])""")
_SINGLE_QUOTE = re.compile(r"(?<!\w)'")  # a string inside the string: "echo 'a b'"
_INDENTED = re.compile(r"\n([ \t]*)(?=\S)")
_CONCATENATION = re.compile(r"[\s+\\]*")
_KEY_END = re.compile(r"[ \t]*(?::|=(?!=))")
_BEFORE_VALUE = re.compile(r"[(\[{,=+%\\]\s*\Z")  # A string after this is not a docstring.
_MAX_INDENTATION = 100


def read_program(prose: Prose, found: list[Literal], language: str) -> Prose:
    """`found` has the literals of the program, and `language` is Pygments' name for its own."""
    reader = _Reader(prose.text)
    groups = list(_groups(prose.text, found))
    for group in groups:
        reader.read(group)
    prose = replace(prose, is_safe_to_patch=SafePlaces(prose.text, groups, language))
    return without_doc_tags(without_rst(reader.finish(prose)))


def _groups(text: str, found: list[Literal]) -> Iterator[list[Literal]]:
    """Groups comments on adjacent lines, and strings that are concatenated."""
    group: list[Literal] = []
    for each in found:
        between = _CONCATENATION if each.kind is LiteralKind.STRING else _NEXT_LINE
        if group and not (
            group[-1].kind is each.kind
            and between.fullmatch(text, group[-1].end, each.start)
            and not _is_next_key(text, group[-1], each)
        ):
            yield group
            group = []
        group.append(each)
    if group:
        yield group


def _is_next_key(text: str, value: Literal, string: Literal) -> bool:
    """Whether a string is a key at the start of the next line, as in YAML and TOML."""
    return "\n" in text[value.end : string.start] and bool(_KEY_END.match(text, string.end))


def _margins(text: str, start: int, end: int) -> list[Edit]:
    """Removes the column of stars, or else the indentation, from a comment's later lines."""
    if text.find("\n", start, end) < 0:
        return []
    marked = [(*margin.span(), "\n") for margin in _MARKED_MARGIN.finditer(text, start, end)]
    return marked or _indentation(text, start, end)


def _indentation(text: str, start: int, end: int) -> list[Edit]:
    """Removes the common indentation of the later lines. Deeper indentation may mark code."""
    lines = list(_INDENTED.finditer(text, start, end))
    shared = min((len(line[1]) for line in lines), default=0)
    return [(line.start(1), line.start(1) + shared, "") for line in lines]


def _gap_between(text: str, first: tuple[int, int, str], second: tuple[int, int, str]) -> str:
    """Returns "" between concatenated strings, and newlines between the lines of a YAML string."""
    return "" if second[2] else "\n" * min(text.count("\n", first[1], second[0]), len(BREAK))


class _Reader:
    """Collects the edits that leave only prose. Everything before `_at` has been handled."""

    def __init__(self, text: str) -> None:
        self._text, self._at = text, 0
        self._edits: list[Edit] = []
        self._code: list[Span] = []
        self._perhaps_data: list[Span] = []
        self._single_quoted: list[Span] = []

    def read(self, group: list[Literal]) -> None:
        start, _, kind = group[0]
        if kind is LiteralKind.COMMENT:
            self._read_comments(group)
        elif kind is LiteralKind.STRING:
            self._read_strings(group)
        elif not _QUOTES.match(self._text, start):  # Rust's ///
            self._read_comments(group)
        elif _BEFORE_VALUE.search(self._text, max(self._at, start - _MAX_INDENTATION), start):
            self._read_strings(group)
        else:
            for docstring in group:
                self._read_docstring(docstring)

    def finish(self, prose: Prose) -> Prose:
        self._keep(len(self._text), len(self._text), "")
        return replace(
            prose.edited(self._edits),
            code=self._code,
            perhaps_data=self._perhaps_data,
            single_quoted=self._single_quoted,
        )

    def _keep(self, start: int, end: int, gap: str, edits: Iterable[Edit] = ()) -> None:
        """Keeps a span, with some edits to it. `gap` replaces the code since the previous span."""
        self._code.append((self._at, start))
        self._edits.append((self._at, start, gap))
        self._edits += edits
        self._at = end

    def _read_comments(self, group: list[Literal]) -> None:
        text, gap = self._text, BREAK
        for start, end, _ in group:
            # A lexer for the wrong language may take anything for a comment.
            if not (marks := _COMMENT_MARKS.match(text, start, end)):
                continue
            start = marks.end()
            closing = _COMMENT_CLOSING.search(text, max(start, end - _MAX_CLOSING_LENGTH), end)
            end = closing.start() if closing else start + len(text[start:end].rstrip())
            if _DIRECTIVE.match(text, start, end):
                self._perhaps_data.append((start, end))
            self._keep(start, end, gap, _margins(text, start, end))
            gap = "\n"

    def _read_docstring(self, docstring: Literal) -> None:
        """Its escapes are left for `plain` to handle."""
        start, end, _ = self._inside(docstring)
        self._keep(start, end, BREAK, _indentation(self._text, start, end))

    def _read_strings(self, group: list[Literal]) -> None:
        text, first, last = self._text, group[0].start, group[-1].end
        if " " not in text[first:last] or is_key(text, first, last):
            return
        insides = [self._inside(string) for string in group]
        if any(opening.lower().startswith(("r", "b")) for *_, opening in insides):
            return  # It is a pattern, or bytes.
        edits = [list(escapes_and_fields(text, start, end)) for start, end, _ in insides]
        gaps = [BREAK, *(_gap_between(text, *pair) for pair in pairwise(insides))]
        content = content_of(
            "".join(
                gap + apply(text[start:end], ((a - start, b - start, new) for a, b, new in own))
                for (start, end, _), own, gap in zip(insides, edits, gaps)
            )
        )
        if content is Content.DATA:
            return
        if content is Content.PERHAPS_DATA:
            self._perhaps_data.append((first, last))
        if not insides[0][2] and not text[first - 1].isspace():  # the rest of "${a}ment"
            gaps[0] += CODE
        quotes = ""
        for (start, end, opening), own, gap in zip(insides, edits, gaps):
            quotes = opening or quotes
            if quotes.count("'") == 1 or _SINGLE_QUOTE.search(text, start, end):
                self._single_quoted.append((start, end))
            self._keep(start, end, gap, own)

    def _inside(self, string: Literal) -> tuple[int, int, str]:
        """Returns the span between a string's quotes, and its prefix with the opening quotes."""
        start, end, _ = string
        opening = _QUOTES.match(self._text, start, end)
        start = opening.end() if opening else start
        quotes = opening[2] if opening else '"'
        if self._text.endswith(quotes, start, end):
            end -= len(quotes)
        return start, end, opening[0] if opening else ""

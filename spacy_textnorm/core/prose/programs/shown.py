"""Reduces a program before it is lexed, so that lexing is fast and takes linear time."""

import re
from collections.abc import Iterator
from string import ascii_letters, digits

from ...edits import Edit
from ..extract import Prose

# Pygments is slow, and most of a program is neither comment nor string. In some languages only a
# few characters can open or close those, so the code between such characters is removed.
_C_MARKS = re.compile(r"""(?:["'`/*#\\]|\)\w*")(?:.*\\\n)*.*\n?""")  # and the rest of the line
_LIKE_C = ("C", "C++", "Go", "Java")
_AS_SHORT_AS_CAN_BE = ("", " ", ",", "\n")
_PREFIX = ascii_letters + digits + "_"  # a string's prefix: L"", u8R""
_RETURN = re.compile(r"\r(?=\n)")

# Many lexers scan to the end of a long run of white space from each of its lines.
_BLANK_LINES = re.compile(r"(?<=\n)(?:[ \t]*\n){2}((?:[ \t]*\n){4,})")
_SPACES = re.compile(r"[ \t]{200}([ \t]+)")
# They also scan to the end of the file from each comment that is never closed.
_COMMENT_PAIRS = [
    pair.split() for pair in ("/* */", "(* *)", "<!-- -->", "--[[ ]]", "<# #>", "=begin =end")
]
_MAX_UNCLOSED = 20  # A few are normal, in strings such as "*/*".


def shown_to_lexer(text: str, language: str) -> Prose:
    """Returns the reduced program. CR LF becomes LF, but a lone CR is kept."""
    shown = Prose(text).without(_RETURN, "")
    for run in (_SPACES, _BLANK_LINES):
        shown = shown.edited((*found.span(1), "") for found in run.finditer(shown.text))
    for opening, closing in _COMMENT_PAIRS:
        shown = shown.edited(_unclosed(shown.text, opening, closing))
    return shown.edited(_inert_stretches(shown.text)) if language in _LIKE_C else shown


def _unclosed(text: str, opening: str, closing: str) -> Iterator[Edit]:
    """Breaks the comment openers that follow the last closer, except for the first few."""
    if text.count(opening) > _MAX_UNCLOSED:
        found = re.compile(re.escape(opening)).finditer(text, text.rfind(closing) + 1)
        for number, each in enumerate(found):
            if number >= _MAX_UNCLOSED:
                yield each.start() + 1, each.end(), " " * (len(opening) - 1)


def _inert_stretches(text: str) -> Iterator[Edit]:
    """Replaces code by a stub that shows only if a new line began, and if it is still blank."""
    at = 0
    for mark in _C_MARKS.finditer(text):
        between = text[at : mark.start()].rstrip(_PREFIX)
        if between not in _AS_SHORT_AS_CAN_BE:
            _, line_feed, line = between.rpartition("\n")
            yield at, at + len(between), (line_feed + "," * bool(line.strip())) or " "
        at = mark.end()
    yield at, len(text), "\n"

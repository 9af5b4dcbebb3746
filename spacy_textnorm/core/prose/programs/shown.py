"""What a lexer is shown of a program: less than all, so that it is quick and takes linear time."""

import re
from collections.abc import Iterator
from string import ascii_letters, digits

from ...edits import Edit
from ..extract import Prose

# Pygments is slow, and most of a program is neither a comment nor a string. In some languages only
# a few marks can open or close one, so the lexer is not shown the stretches between those marks.
_PYTHON_MARKS = re.compile(r"""["'{}]+|#.*|\\(?s:.)""")
_C_MARKS = re.compile(r"""(?:["'`/*#\\]|\)\w*")(?:.*\\\n)*.*\n?""")  # and the rest of the line
_MARKS = {"Python": _PYTHON_MARKS} | dict.fromkeys(("C", "C++", "Go", "Java"), _C_MARKS)
_AS_SHORT_AS_CAN_BE = ("", " ", ",", "\n")
_PREFIX = ascii_letters + digits + "_"  # of a string: f"", u8R""
_RETURN = re.compile(r"\r(?=\n)")

# From each line of a long run of white space, many lexers search to the run's end.
_BLANK_LINES = re.compile(r"(?<=\n)(?:[ \t]*\n){2}((?:[ \t]*\n){4,})")
_SPACES = re.compile(r"[ \t]{200}([ \t]+)")
# From each opening of a comment that never closes, they search to the end of the file.
_COMMENT_PAIRS = [
    pair.split() for pair in ("/* */", "(* *)", "<!-- -->", "--[[ ]]", "<# #>", "=begin =end")
]
_MAX_UNCLOSED = 20  # a few are usual, in strings such as "*/*"


def shown_to_lexer(text: str, language: str) -> Prose:
    """Its lines end in a line feed alone, unless they end in a carriage return alone."""
    shown = Prose(text).without(_RETURN, "")
    for run in (_SPACES, _BLANK_LINES):
        shown = shown.edited((*found.span(1), "") for found in run.finditer(shown.text))
    for opening, closing in _COMMENT_PAIRS:
        shown = shown.edited(_unclosed(shown.text, opening, closing))
    if language in _MARKS:
        shown = shown.edited(_inert_stretches(shown.text, _MARKS[language]))
    return shown


def _unclosed(text: str, opening: str, closing: str) -> Iterator[Edit]:
    """Spoils the openings that follow the last closing, except for the first few."""
    if text.count(opening) > _MAX_UNCLOSED:
        found = re.compile(re.escape(opening)).finditer(text, text.rfind(closing) + 1)
        for number, each in enumerate(found):
            if number >= _MAX_UNCLOSED:
                yield each.start() + 1, each.end(), " " * (len(opening) - 1)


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

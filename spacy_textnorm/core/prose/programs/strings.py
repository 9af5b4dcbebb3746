"""Decides which of a program's strings look like prose, and finds their escapes and fields."""

import re
from collections.abc import Iterator
from enum import Enum, auto

from ...edits import Edit
from ...io.files import read_entries
from ..extract import CODE


class Content(Enum):
    DATA = auto()  # "utf-8", "SELECT a FROM b"
    PERHAPS_DATA = auto()  # "bad value" may be a message, or a list of names
    PROSE = auto()  # "the value is bad"


FUNCTION_WORDS = frozenset(w for w in read_entries("stopwords.txt")["english"] if len(w) > 1)
_WORD = re.compile(r"""(?<!\S)[(\["'“‘*_]*([^\W\d_]+(?:['’-][^\W\d_]+)*)[.,:;!?)\]"'”’*_]*(?!\S)""")
_QUERY = re.compile(
    r"\s*(?:select\s[^\0]{0,1000}?\sfrom|insert\s+into|delete\s+from|update\s+\w+\s+set"
    r"|(?:create|alter|drop)\s+(?:table|index|view))\s",
    re.IGNORECASE,
)
_STATEMENT = re.compile(r"(?m)^[ \t]*(?:from \S+ import |import \S+$|def \w+\(|[\w.]+ = \S|\w+:\")")
_MIN_SENTENCE_WORDS = 3

# These match the code around a string that is looked up, compared or split.
_BEFORE_KEY = re.compile(
    r"(?:[=!]=|\bcase|[\w\])]\[|\.(?:get|pop|setdefault|startswith|endswith)\("
    r"""|\b(?:namedtuple|Enum|Flag)\(\s*["']\w+["'],|\b(?:class|className|id)=)\s*\Z"""
)
_AFTER_KEY = re.compile(r"[ \t]*(?::(?!:)|!?=|\.split(?:lines)?\()")
_CONDITIONAL = re.compile(r"\?\s*\Z")  # a ? "b" : "c"
_SURROUNDINGS = 60  # characters

_ESCAPE_OR_FIELD = re.compile(r"\\\([^()]*\)|\\\r?\n|\\.|[$%]\([^()]*\)|[{}]")
_ESCAPED = {"n": "\n", "t": " ", "r": " ", "'": "'", '"': '"', "\n": "", "\r\n": ""}


def content_of(text: str) -> Content:
    """Classifies a string, or a line of a file of unknown kind."""
    pieces, words = len(text.split()), _WORD.findall(text)
    if pieces < 2 or 2 * len(words) < pieces or _QUERY.match(text) or _STATEMENT.search(text):
        return Content.DATA
    is_sentence = len(words) >= _MIN_SENTENCE_WORDS and words[0].istitle()
    if is_sentence or not FUNCTION_WORDS.isdisjoint(words):
        return Content.PROSE
    return Content.PERHAPS_DATA


def is_key(program: str, start: int, end: int) -> bool:
    """Whether the program depends on the exact spelling of the string at this place."""
    before = program[max(0, start - _SURROUNDINGS) : start]
    if _AFTER_KEY.match(program, end) and not _CONDITIONAL.search(before):
        return True
    return bool(_BEFORE_KEY.search(before))


def escapes_and_fields(program: str, start: int, end: int) -> Iterator[Edit]:
    r"""Replaces \n, {name}, %(name)s and $(command) in a string. `plain` handles %s and $name."""
    depth, field_start = 0, start
    for found in _ESCAPE_OR_FIELD.finditer(program, start, end):
        if found[0] == "{":
            depth, field_start = depth + 1, field_start if depth else found.start()
        elif depth:
            depth -= found[0] == "}"
            if not depth:
                yield field_start, found.end(), CODE
        else:
            yield *found.span(), _ESCAPED.get(found[0][1:], CODE)
    if depth:
        yield field_start, end, CODE

"""What is no typo in a repository, however it is spelled: tags, people's names, and licences."""

import os
import re
from functools import cached_property

from ...core.io.files import read_entries
from ...core.prose.programs.strings import FUNCTION_WORDS

_DOCUMENT_ENDING = r"(?:\.(?:txt|md|rst|adoc|html))?"
_LICENCE_FILE = re.compile(
    r"(?:[\w.]+[-_])?(?:(?:UN)?LICEN[CS]ES?|COPYING)(?:[-_.][\dA-Z][\w.-]*)?" + _DOCUMENT_ENDING
    + r"|(?i:licen[cs]e|copying)" + _DOCUMENT_ENDING
)  # fmt: skip
_PEOPLE_FILE = re.compile(
    r"(?:AUTHORS?|MAINTAINERS?|CONTRIBUTORS|COMMITTERS|CREDITS|THANKS|(?:CODE)?OWNERS)\b.*"
    r"|OWNERS_ALIASES|CITATION\.cff|\.mailmap"
    r"|(?i:authors|maintainers|contributors|credits)" + _DOCUMENT_ENDING
)
_CREDIT = re.compile(
    r"\W*(?:copyright\s+(?:\(c\)|©|\d{4})|[@\\]authors?\b"
    r"|(?:_*authors?_*|maintainers?|[\w-]+-by)\s*[:=])",
    re.IGNORECASE,
)
_ITEM = re.compile(r"\s*[-*+]\s|.*@")  # of a list, or with an address
_WORD = re.compile(r"[^\W\d_]+")
_MAX_PARAGRAPH = 30  # lines that are read on each side of a word
_MAX_LINE = 2000  # characters that are read of each


def is_licence(path: str) -> bool:
    """Whether a file is a licence by its name: LICENSE, COPYING.LIB, or LICENSES/MIT.txt."""
    folder, name = os.path.split(path)
    return bool(_LICENCE_FILE.fullmatch(name)) or os.path.basename(folder) == "LICENSES"


class Exemptions:
    """The words of one file that are not to be reported."""

    def __init__(self, path: str, lines: list[str]) -> None:
        self._lines = lines
        self._lists_people = bool(_PEOPLE_FILE.fullmatch(os.path.basename(path)))
        self._by_line: dict[int, bool] = {}

    def include(self, typed: str, number: int) -> bool:
        """For a word on a line, which is counted from 0."""
        if typed.lower() in read_entries("markup.txt")["tags"]:
            return True
        if self._lists_people and (not typed.islower() or typed in self._names):
            return True
        if number not in self._by_line:
            is_credit = bool(_CREDIT.match(self._lines[number]))
            self._by_line[number] = is_credit or self._is_in_licence(number)
        return self._by_line[number]

    @cached_property
    def _names(self) -> set[str]:
        """In a list of people, the words of each line that is no sentence, or is an item."""
        lines = (line for line in self._lines if _ITEM.match(line) or not _is_sentence(line))
        return {word for line in lines for word in _WORD.findall(line)}

    def _is_in_licence(self, number: int) -> bool:
        """Whether a line is in a paragraph that quotes a standard licence."""
        lines, first, last = self._lines, number, number
        while first > max(0, number - _MAX_PARAGRAPH) and _WORD.search(lines[first - 1]):
            first -= 1
        while last < min(len(lines) - 1, number + _MAX_PARAGRAPH) and _WORD.search(lines[last + 1]):
            last += 1
        paragraph = " ".join(line[:_MAX_LINE] for line in lines[first : last + 1])
        words = "_".join(_WORD.findall(paragraph.lower()))
        return any(phrase in words for phrase in read_entries("markup.txt")["licence phrases"])


def _is_sentence(line: str) -> bool:
    return not FUNCTION_WORDS.isdisjoint(_WORD.findall(line))

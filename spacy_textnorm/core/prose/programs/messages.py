"""Decides which of a program's comments and strings can be reworded without changing its behaviour.

Code can depend on a string's spelling in endless ways, so data/messages.txt lists the safe uses
instead. This module has no grammar. It reads the brackets and operators around a string, in a copy
of the program whose comments are blanked and whose strings are masked.
"""

import re
from bisect import bisect_right
from functools import cache, cached_property
from typing import NamedTuple

from ...edits import apply
from ...io.files import read_entries
from .literals import Literal, LiteralKind

_FILLER = "\0"  # This masks each character of a string.
_REACH = 3000  # characters that are read on each side of a string
_MAX_NESTING = 3  # nested formatting calls, as in print(format(dedent("...")))
_SHELLS = {"Bash", "Fish", "Tcsh", "Makefile", "Docker", "PowerShell"}
_CHARACTER = re.compile(r"'\\?[^\w\s]'")  # '(' is a character literal, and not a bracket.
_NOT_LINE_END = re.compile(r"[^\n]")
_BRACKET = re.compile(r"[()\[\]{}]")
_NAME_AT_END = re.compile(r"(?:[\w$@\\]|\(\)|::|->|\.|(?<=[A-Za-z])-)+!?\s*\Z")
_MAX_NAME = 120  # characters
_NAMED = re.compile(r"\s*(\w+)\s*(?:=>|=(?!=)|:(?!:))")
_RAISED = re.compile(r"\b(?:raise|throw)(?:\s+new)?\s+\Z")
# This matches strings, names and calls, with only the operators that join or format text.
_JOINED_TEXT = re.compile(r"(?:[\0\w\s$@\\+%.~^]|&(?!&)|\(\)|<<|<>|::|->|!(?=\())*")
_COMPARISON = re.compile(r"\b(?:in|is|if|not|and|or|for|eq|ne|like|matches|contains|instanceof)\b")
_CALL_WITHOUT_BRACKETS = re.compile(r"(?<!\.new)(?<=[\w)])\s+[\w$@\0]")  # read "a", print $out "a"
_METHOD_OF_STRING = re.compile(r"\0\s*(?:\.(?!format|formatted|strip|trim|freeze|to_string)\w|\()")
# These match the start and the end of a statement whose arguments need no brackets.
_STATEMENT_START = re.compile(
    r"[;\n]|&&|\|\||<\?php|\b(?:then|do|else|or|and)\b|->(?=\s)|(?<=\)):?(?=\s)"
)
_STATEMENT_END = re.compile(r"[;\n]|&&|\|\||\b(?:if|unless|from)\b|1?>&2|\bendl\b")
_COMMAND = re.compile(
    r"\s*[@-]?([\w$.:-]+(?:\(\))?)(?:\s+-\w+)*(?:\s+(?:STDERR|STDOUT|1?>&2))?(?![\w$.:-])(.*)", re.S
)
_CONTINUATION = re.compile(r"\\\r?\n|(?<=[,+])\s+(?=\0)|\n\s*(?=<<)")
_DOCSTRING_END = re.compile(r"[ \t\r]*(?:\n|\Z)")
# Tools read these comments: "go:generate ...", "type: ignore", and a Go example's output.
_DIRECTIVE = re.compile(r"\W*(?:[a-z]+:[a-z]|type:|(?:Unordered o|O)utput:|SBATCH|PBS\b|syntax=)")


class _Place(NamedTuple):
    """The code around a span, up to the enclosing brackets. Inner brackets are emptied."""

    before: str
    after: str
    opening: int  # the offset of the bracket, or -1 if there is none within reach
    closing: int


class SafePlaces:
    """Says whether an offset is in a comment, a docstring or a message.

    `groups` are the literals that are read together, such as concatenated strings.
    """

    def __init__(self, program: str, groups: list[list[Literal]], language: str) -> None:
        self._program, self._groups, self._language = program, groups, language
        self._verdicts: dict[int, bool] = {}

    def __call__(self, offset: int) -> bool:
        number = bisect_right(self._groups, offset, key=lambda group: group[0].start) - 1
        if number not in self._verdicts:
            self._verdicts[number] = number >= 0 and self._is_safe(self._groups[number])
        return self._verdicts[number]

    @cached_property
    def _code(self) -> str:
        def filled(start: int, end: int, kind: LiteralKind) -> str:
            if kind is LiteralKind.COMMENT:  # Keep its line breaks, which may end a statement.
                return _NOT_LINE_END.sub(" ", self._program[start:end])
            return _FILLER * (end - start)

        fillers = (
            (each.start, each.end, filled(*each)) for group in self._groups for each in group
        )
        return _CHARACTER.sub(lambda found: "x" * len(found[0]), apply(self._program, fillers))

    def _is_safe(self, group: list[Literal]) -> bool:
        start, end, kind = group[0].start, group[-1].end, group[0].kind
        is_quoted = self._program[start:end].lstrip("rRuU").startswith(("'", '"'))
        if kind is LiteralKind.COMMENT or (kind is LiteralKind.DOCSTRING and not is_quoted):
            return not any(_DIRECTIVE.match(self._program, each.start, each.end) for each in group)
        if kind is LiteralKind.DOCSTRING and self._stands_alone(start, end):
            return True
        return self._is_message(start, end, _MAX_NESTING)

    def _stands_alone(self, start: int, end: int) -> bool:
        """Whether a string is a statement by itself. Lexers call other strings docstrings too."""
        place = self._place(start, end)
        is_in_brackets = place.opening >= 0 and self._language in ("Python", "Cython")
        is_operand = place.before.rstrip().endswith(tuple("=+%,\\"))
        return not (is_in_brackets or is_operand) and bool(_DOCSTRING_END.match(self._code, end))

    def _is_message(self, start: int, end: int, nesting: int) -> bool:
        """Whether a string, or a call that formats one, is only shown to a person."""
        place = self._place(start, end)
        bracket = self._code[place.opening] if place.opening >= 0 else ""
        before, after = place.before.rpartition(",")[2], place.after.partition(",")[0]
        label = _NAMED.match(before)
        is_plain = _is_joined_text(before[label.end() if label else 0 :], after)
        if bracket and label and is_plain and _listed("help").fullmatch(label[1]):
            return True
        if bracket in ("", "{"):
            return self._is_statement_of_message(place)
        if bracket != "(" or not is_plain:
            return False
        name_start, name = self._name_before(place.opening)
        if label and _listed("help of a parser").fullmatch(label[1]):
            return bool(_listed("parsers").fullmatch(name))
        if nesting and (not name or _listed("formatting").fullmatch(name)):
            return place.closing >= 0 and self._is_message(
                name_start, place.closing + 1, nesting - 1
            )
        arguments = [_dotted(each) for each in (place.before + place.after).split(",")]
        files = [each.partition("=")[2].strip() for each in arguments if each.startswith("file=")]
        if not all(map(_listed("streams").fullmatch, files)):
            return False
        is_last = "," in place.before and "," not in place.after.rstrip().removesuffix(",")
        return bool(
            _listed("functions").fullmatch(name)
            or (name and _RAISED.search(self._code, max(0, name_start - _MAX_NAME), name_start))
            or (is_last and _listed("last argument").fullmatch(name))
            or (name.endswith(".expect") and self._language == "Rust")
            or (
                _listed("functions of a stream").fullmatch(name)
                and any(map(_listed("streams").fullmatch, arguments))
            )
        )

    def _is_statement_of_message(self, place: _Place) -> bool:
        """Matches `echo "..." >&2`, `raise Error, "..."`, `assert ok, "..."`, `cout << "..."`."""
        before = _CONTINUATION.sub(" ", place.before + _FILLER)[:-1]
        after = _STATEMENT_END.split(_CONTINUATION.sub(" ", place.after), 1)[0]
        line = before.rpartition("\n")[2].strip()
        if line.startswith("assert ") and line.endswith(","):
            return _is_joined_text("", after)
        if not (command := _COMMAND.fullmatch(_STATEMENT_START.split(before)[-1])):
            return False
        name, arguments = _dotted(command[1]), command[2].replace(",", "+")
        # There `$a"..."` is not a call, and `> file` stores the text.
        if self._language in _SHELLS:
            is_shown = not re.search("[<>|&`=]", arguments + after)
            return is_shown and bool(_listed("functions").fullmatch(name))
        names = _listed("streams of C++" if arguments.lstrip().startswith("<<") else "functions")
        return bool(names.fullmatch(name)) and _is_joined_text(arguments, after.replace(",", "+"))

    def _name_before(self, bracket: int) -> tuple[int, str]:
        """Returns a call's start and its name. The name is empty for grouping brackets."""
        found = _NAME_AT_END.search(self._code, max(0, bracket - _MAX_NAME), bracket)
        if found is None or "\n" in found[0]:
            return bracket, ""
        return found.start(), _dotted(found[0]).removesuffix("!")

    def _place(self, start: int, end: int) -> _Place:
        floor = max(0, start - _REACH)
        before, distance = _up_to_bracket(self._code[floor:start][::-1], ")]}")
        after, closing = _up_to_bracket(self._code[end : end + _REACH], "([{")
        opening = start - 1 - distance if distance >= 0 else -1
        return _Place(before[::-1], after, opening, end + closing if closing >= 0 else -1)


def _up_to_bracket(text: str, inward: str) -> tuple[str, int]:
    """Returns the text before the first unpaired bracket, and that bracket's offset or -1.

    Each pair of brackets that opens with one of `inward` is emptied, so that it reads forwards as
    "()".
    """
    pieces, at, depth = [], 0, 0
    for bracket in _BRACKET.finditer(text):
        if not depth:
            pieces.append(text[at : bracket.start()])
            if bracket[0] not in inward:
                return "".join(pieces), bracket.start()
            pieces.append("()" if "(" in inward else ")(")
        depth += 1 if bracket[0] in inward else -1
        at = bracket.end()
    return "".join(pieces) + ("" if depth else text[at:]), -1


def _is_joined_text(before: str, after: str) -> bool:
    """Whether an expression only joins or formats the string between `before` and `after`."""
    whole = before + _FILLER + after
    uses = _COMPARISON, _METHOD_OF_STRING, _CALL_WITHOUT_BRACKETS
    return bool(_JOINED_TEXT.fullmatch(whole)) and not any(use.search(whole) for use in uses)


def _dotted(name: str) -> str:
    return name.strip().replace("::", ".").replace("->", ".")


@cache
def _listed(section: str) -> re.Pattern[str]:
    return re.compile("|".join(read_entries("messages.txt")[section]))

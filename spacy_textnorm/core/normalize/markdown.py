"""Markdown to text. Code and the words of links stay, and HTML is left for `strip_html`."""

import re
from collections.abc import Iterator

from ..edits import Edit
from ..prose.blocks._blocks import BlockKind, blocks

_QUOTE = r"(?:[ \t]{0,3}>(?!>> |[:\d=])[ \t]?)"
_LINE = re.compile(r"[^\r\n]+")
_FENCE = re.compile(rf"{_QUOTE}*[ \t]*(?:`{{3,}}[^`]*|~{{3,}}.*)")
_MARGIN = re.compile(rf"{_QUOTE}*")
# A ruler, an underline, the line under a table's header, or a link's definition.
_NO_TEXT = re.compile(r"[-=_*:| \t]{3,}|\s*\[(?!\^)[^\]]{1,200}\]:\s*\S+(?:\s+[\"'(].*)?\s*")
_BULLET = re.compile(r"[ \t]*(?:(?:[-+*]|\d{1,3}[.)])[ \t]+(?:\[[ xX]\][ \t]+)?){1,4}")
_HASHES, _LAST_HASHES = re.compile(r"[ \t]*#{1,6}[ \t]+"), re.compile(r"[ \t]#+[ \t]*\Z")
_DEFINED = re.compile(r"^ {0,3}\[([^\]\n]{1,200})\]:", re.MULTILINE)
_INLINE = re.compile(
    r"""(?P<escape> \\[!-/:-@\[-`{-~] )
    | (?P<ticks> `+ )
    | (?P<address> <(?: [a-z][\w+.-]{1,30}:[^\s<>]{1,2000} | [^\s<>@]{1,64}@[^\s<>@]{1,255} )> )
    | (?P<bare> https?://[^\s<>)\]*]+ )
    | (?P<note> \[\^[\w-]{1,40}\]:? )
    | (?P<open> !?\[ )
    | (?P<close> \] (?: \( (?:[^()\[\n]|\([^()\n]{0,200}\)){0,2000} \)
                      | \[ (?P<name>[^\[\]\n]{0,200}) \] )? )
    | (?P<stress> \*+ | _+ | ~~ )
    | (?P<pipe> [ ]?\|[ ]? )""",
    re.VERBOSE,
)


def strip_markdown(text: str) -> list[Edit]:
    defined = {name.lower() for name in _DEFINED.findall(text)}
    edits: list[Edit] = []
    for kind, _, start, end in blocks(text):
        if kind == BlockKind.CODE:
            continue
        stretches = []  # of the lines, without the marks of their margins
        for line in _LINE.finditer(text, start, end):
            first, last = _content(text, *line.span(), kind, line.start() == start)
            edits += [(line.start(), first, ""), (last, line.end(), "")]
            stretches.append((first, last))
        if kind != BlockKind.FENCE:
            edits += _Inline(text, defined, kind == BlockKind.ROW).edits(stretches)
    return sorted(edit for edit in edits if edit[0] < edit[1])


def _content(text: str, start: int, end: int, kind: int, is_first: bool) -> tuple[int, int]:
    margin = _MARGIN.match(text, start, end)
    body = margin.end() if margin else start
    if (_FENCE if kind == BlockKind.FENCE else _NO_TEXT).fullmatch(text, body, end):
        return end, end
    if kind == BlockKind.FENCE or not is_first:
        return body, end
    if kind == BlockKind.HEADING and (hashes := _HASHES.match(text, body, end)):
        last = _LAST_HASHES.search(text, hashes.end(), end)
        return hashes.end(), last.start() if last else end
    bullet = _BULLET.match(text, body, end)
    return bullet.end() if bullet else body, end


class _Inline:
    """The marks inside one block. One that has no partner is text."""

    def __init__(self, text: str, defined: set[str], is_row: bool) -> None:
        self._text, self._defined, self._is_row = text, defined, is_row
        self._found: list[Edit] = []
        self._brackets: list[re.Match[str]] = []
        self._stresses: dict[str, list[tuple[int, int]]] = {"*": [], "_": [], "~": []}

    def edits(self, stretches: list[tuple[int, int]]) -> list[Edit]:
        for mark, is_edge in self._outside_code(stretches):
            start, end = mark.span()
            if mark["escape"]:
                self._remove(start, start + 1)
            elif mark["address"]:
                self._remove(start, start + 1)
                self._remove(end - 1, end)
            elif mark["note"]:
                self._remove(start, end)
            elif mark["open"]:
                self._brackets.append(mark)
            elif mark["close"] and self._brackets:
                self._close_link(self._brackets.pop(), mark)
            elif mark["stress"]:
                self._pair_stress(start, end)
            elif mark["pipe"] and self._is_row:
                self._found.append((start, end, "" if is_edge else " "))
        return self._found

    def _remove(self, start: int, end: int) -> None:
        self._found.append((start, end, ""))

    def _outside_code(
        self, stretches: list[tuple[int, int]]
    ) -> Iterator[tuple[re.Match[str], bool]]:
        """The marks, with whether each is at its line's edge. It removes the backticks."""
        marks = [
            (mark, mark.start() == start or mark.end() == end)
            for start, end in stretches
            for mark in _INLINE.finditer(self._text, start, end)
        ]
        partner: dict[int, int | None] = {}  # of each run of backticks
        later: dict[str, int] = {}  # the next run of each width
        for i in reversed(range(len(marks))):
            if ticks := marks[i][0]["ticks"]:
                partner[i], later[ticks] = later.get(ticks), i
        i = 0
        while i < len(marks):
            if (closing := partner.get(i)) is not None:
                self._remove(*marks[i][0].span())
                self._remove(*marks[closing][0].span())
                i = closing
            else:
                yield marks[i]
            i += 1

    def _close_link(self, opening: re.Match[str], closing: re.Match[str]) -> None:
        """Brackets are a link if an address follows, or if the text defines their name."""
        name = (
            closing["name"] or self._text[opening.end() : min(closing.start(), opening.end() + 201)]
        )
        if closing[0].startswith("](") or name.lower() in self._defined:
            self._remove(*opening.span())
            self._remove(*closing.span())

    def _pair_stress(self, start: int, end: int) -> None:
        """Pairs a run of emphasis marks with an earlier one: not in snake_case, 2*3*4 or a * b."""
        before, after = self._text[start - 1 : start] or " ", self._text[end : end + 1] or " "
        waiting = self._stresses[self._text[start]]
        if before.isalnum() and after.isalnum():
            return
        while waiting and start < end and not before.isspace() and not after.isalnum():
            first, last = waiting.pop()
            width = min(last - first, end - start)
            self._remove(last - width, last)
            self._remove(start, start := start + width)
            waiting += [(first, last - width)] * (last - width > first)
        if start < end and not after.isspace() and not before.isalnum():
            waiting.append((start, end))

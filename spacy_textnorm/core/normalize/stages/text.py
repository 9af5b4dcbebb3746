"""The stage of one step that sees the whole text, and what every stage does with a step's edits."""

import re
from bisect import bisect_right
from collections.abc import Iterable, Iterator

from ...edits import Edit, apply
from ._edits import closed_up
from .kinds import CharacterStep, TextStep

Guard = re.Pattern[str] | None  # finds the tags that earlier steps put in
Round = tuple[str, str, list[Edit]]  # a step's name, the text that it was given, and its edits


class TextStage:
    def __init__(self, name: str, step: TextStep | CharacterStep, guard: Guard) -> None:
        self.name, self._guard = name, guard
        self._step = step.edits if isinstance(step, CharacterStep) else step
        self._result = step.result if isinstance(step, CharacterStep) and not guard else None

    def result(self, text: str) -> str:
        if self._result:
            return self._result(text)
        found = self._step(text)
        return apply(text, self._edits(text, found)) if found else text

    def rounds(self, text: str) -> tuple[str, list[Round]]:
        """The result, and the edits that make it."""
        edits = self._edits(text, self._step(text))
        return (apply(text, edits), [(self.name, text, edits)]) if edits else (text, [])

    def _edits(self, text: str, found: Iterable[Edit]) -> list[Edit]:
        edits = allowed(text, found, self._guard)
        if edits and self.name.startswith("remove_"):
            return list(merged(closed_up(text, edits)))
        return edits


def allowed(text: str, edits: Iterable[Edit], guard: Guard) -> list[Edit]:
    """The edits that change something, and touch no tag."""
    changing = [edit for edit in edits if text[edit[0] : edit[1]] != edit[2]]
    if not (changing and guard):
        return changing
    tags = [found.span() for found in guard.finditer(text)]
    ends = [end for _, end in tags]
    return [
        edit
        for edit in changing
        if (i := bisect_right(ends, edit[0])) == len(tags) or tags[i][0] >= edit[1]
    ]


def merged(edits: Iterable[Edit]) -> Iterator[Edit]:
    """Makes one edit of removals that touch. The last of them may leave a space."""
    held: Edit | None = None
    for start, end, new in edits:
        if held and held[1:] == (start, "") and new in ("", " "):
            start = held[0]
        elif held:
            yield held
        held = start, end, new
    if held:
        yield held

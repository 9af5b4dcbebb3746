"""The stage of one step that sees the whole text, and what every stage does with a step's edits."""

import re
from bisect import bisect_right
from collections.abc import Iterable, Iterator, Sequence

from ...edits import Edit, apply
from ._edits import closed_up
from .kinds import CharacterStep, TextStep

Guard = re.Pattern[str] | None  # finds the tags that earlier steps put in
Round = tuple[str, str, list[Edit]]  # a step's name, the text that it was given, and its edits


class TextStage:
    """One step. `tags` are the texts that earlier steps put in, which it leaves alone."""

    def __init__(self, name: str, step: TextStep | CharacterStep, tags: Sequence[str]) -> None:
        self.name, self.step, self._guard = name, step, guard_of(tags)
        self._find = step.edits if isinstance(step, CharacterStep) else step
        self.quick_result = step.result if isinstance(step, CharacterStep) and not tags else None

    def result(self, text: str) -> str:
        if self.quick_result:
            return self.quick_result(text)
        found = self._find(text)
        return apply(text, self._edits(text, found)) if found else text

    def rounds(self, text: str) -> tuple[str, list[Round]]:
        """The result, and the edits that make it."""
        edits = self._edits(text, self._find(text))
        return (apply(text, edits), [(self.name, text, edits)]) if edits else (text, [])

    def _edits(self, text: str, found: Iterable[Edit]) -> list[Edit]:
        edits = allowed(text, found, self._guard)
        if edits and self.name.startswith("remove_"):
            return list(merged(closed_up(text, edits)))
        return edits


def guard_of(tags: Sequence[str]) -> Guard:
    return re.compile("|".join(map(re.escape, tags))) if tags else None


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

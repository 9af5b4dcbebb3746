"""The stage for a step that sees the whole text, and the edit handling that all stages share."""

import re
from bisect import bisect_right
from collections.abc import Iterable, Iterator, Sequence

from ...edits import Edit, apply
from ._edits import closed_up
from .kinds import CharacterStep, TextStep

Guard = re.Pattern[str] | None  # It matches the tags that earlier steps inserted.
Round = tuple[str, str, list[Edit]]  # a step's name, the text that it was given, and its edits


class TextStage:
    """Runs one step. It leaves alone the `tags` that earlier steps inserted."""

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
        """Returns the result, and the edits that produce it."""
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
    """Keeps the edits that change something and do not touch a tag."""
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
    """Merges adjacent removals into one edit. The last of them may leave a space."""
    held: Edit | None = None
    for start, end, new in edits:
        if held and held[1:] == (start, "") and new in ("", " "):
            start = held[0]
        elif held:
            yield held
        held = start, end, new
    if held:
        yield held

"""Runs steps in order, and keeps the way back from the result to the source."""

import re
from bisect import bisect_right
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from typing import Any

from ..._moved import moved_from
from ...results import Normalized
from ..edits import Edit, apply
from ..native._text import check_text
from ..tokens.tokenizer import Tokenizer
from .steps import Spec, make_step, read_steps
from .words import TAGS

_CLOSING = re.compile(r"[\n\r,!?)\]”]|\.(?!\w)|[:;](?!\S)|\Z")  # but not ".5" or ":)"


class Normalizer:
    def __init__(
        self, steps: Iterable[Spec] | str | None = None, language: str = "english"
    ) -> None:
        self.settings: dict[str, Any] = {"steps": read_steps(steps), "language": language}
        self._steps = []
        self._tags: list[str] = []  # what earlier steps put in, later ones leave alone
        for step in self.settings["steps"]:
            guard = re.compile("|".join(map(re.escape, self._tags))) if self._tags else None
            self._steps.append((step["name"], make_step(language, **step), guard))
            tag = step.get("replacement", "") if step["name"].startswith("remove_") else ""
            self._tags += TAGS if step["name"] == "tag_emoticons" else [tag] * bool(tag.strip())

    def __reduce__(self) -> tuple[Any, ...]:
        return Normalizer, tuple(self.settings.values())

    def annotate(self, text: str) -> Normalized:
        source = text = check_text(text)
        applied: list[tuple[str, str, Sequence[Edit]]] = []
        for name, step, guard in self._steps:
            edits = [edit for edit in step(text) if text[edit[0] : edit[1]] != edit[2]]
            if edits and guard:
                edits = _outside(edits, [found.span() for found in guard.finditer(text)])
            if edits:
                edits = list(_closed_up(text, edits)) if name.startswith("remove_") else edits
                applied.append((name, text, edits))
                text = apply(text, edits)
        return Normalized(text, source, applied)

    @cached_property
    def _tokenizer(self) -> Tokenizer:
        return Tokenizer(self.settings["language"], "web", phrases=self._tags)

    def tokens(self, text: str) -> list[str]:
        return self._tokenizer.scan(self.annotate(text).text).words()


def _outside(edits: list[Edit], spans: list[tuple[int, int]]) -> list[Edit]:
    """The edits that touch none of some spans."""
    ends = [end for _, end in spans]
    return [
        edit
        for edit in edits
        if (i := bisect_right(ends, edit[0])) == len(spans) or spans[i][0] >= edit[1]
    ]


def _closed_up(text: str, edits: list[Edit]) -> Iterator[Edit]:
    """Widens removals so that each leaves one gap: not two spaces, nor two words run together."""
    merged: list[Edit] = []
    for start, end, new in edits:
        if merged and not new and not merged[-1][2] and not text[merged[-1][1] : start].strip(" "):
            start = merged.pop()[0]
        merged.append((start, end, new))
    floor = 0
    for (start, end, new), ceiling in zip(merged, [*(edit[0] for edit in merged[1:]), len(text)]):
        if not new:
            before, after = text[start - 1 : start] if start else "\n", text[end : end + 1] or "\n"
            if before.isspace() or before in "([“":
                while end < ceiling and text[end] == " ":
                    end += 1
            if _CLOSING.match(text, end):
                while start > floor and text[start - 1] == " ":
                    start -= 1
            elif (before.isalnum() and after.isalnum()) or (
                " " in text[start:end] and before.isalnum() and not after.isspace()
            ):
                new = " "
        yield start, end, new
        floor = end


__getattr__ = moved_from(__name__)

"""Runs steps in order, and keeps the way back from the result to the source."""

import re
from collections.abc import Iterable, Iterator
from functools import cached_property
from typing import Any

from ..._moved import moved_from
from ...results import Normalized
from ..native._text import check_text
from .stages.kinds import CharacterStep, WordStep, tokenizer
from .stages.text import TextStage
from .stages.token_steps import Member
from .stages.tokens import TokenStage
from .steps import Spec, make_step, read_steps, tags_of


class Normalizer:
    def __init__(
        self, steps: Iterable[Spec] | str | None = None, language: str = "english"
    ) -> None:
        self.settings: dict[str, Any] = {"steps": read_steps(steps), "language": language}
        self._stages = list(_stages(self.settings["steps"], language))
        self._tags = tuple(tag for step in self.settings["steps"] for tag in tags_of(step))

    def __reduce__(self) -> tuple[Any, ...]:
        return Normalizer, tuple(self.settings.values())

    def normalize(self, text: str) -> str:
        text = check_text(text)
        for stage in self._stages:
            text = stage.result(text)
        return text

    def annotate(self, text: str) -> Normalized:
        source = text = check_text(text)
        applied: list[Any] = []
        for stage in self._stages:
            text, rounds = stage.rounds(text)
            applied += rounds
        return Normalized(text, source, applied)

    def tokens(self, text: str) -> list[str]:
        text = check_text(text)
        for stage in self._stages:
            if stage is self._last_scan and (terms := stage.terms(text)) is not None:
                return terms
            text = stage.result(text)
        return tokenizer(self.settings["language"], "web", self._tags).scan(text).words()

    @cached_property
    def _last_scan(self) -> TokenStage | None:
        """The stage whose words are the result's, if any: only white space may change after it."""
        for stage in reversed(self._stages):
            if isinstance(stage, TokenStage):
                return None if any(len(tag.split()) > 1 for tag in self._tags) else stage
            if stage.name != "whitespace":
                break
        return None


def _stages(steps: list[dict[str, Any]], language: str) -> Iterator[TextStage | TokenStage]:
    """Word steps in a row make one stage, and any other step makes its own."""
    members: list[Member] = []
    tags: list[str] = []  # what earlier steps put in, later ones leave alone
    for spec in steps:
        step = make_step(language, **spec)
        if members and isinstance(step, CharacterStep) and step.is_local:
            step = step.as_word_step()
        # A phrase of several words must be looked for in the text as the earlier steps left it.
        if members and (not isinstance(step, WordStep) or " " in "".join(step.phrases)):
            yield TokenStage(language, members, tags)
            members = []
        guard = re.compile("|".join(map(re.escape, tags))) if tags else None
        if isinstance(step, WordStep):
            members.append(Member(spec["name"], step, guard))
        else:
            yield TextStage(spec["name"], step, guard)
        tags += tags_of(spec)
    if members:
        yield TokenStage(language, members, tags)


__getattr__ = moved_from(__name__)

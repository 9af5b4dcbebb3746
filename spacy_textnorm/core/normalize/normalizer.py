"""Runs steps in order, and keeps a mapping from the result back to the source."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from functools import cached_property
from typing import Any

from ..._moved import moved_from
from ...results import Normalized
from ..native._text import check_text
from ..tokens._scanner import Tokens
from .presets import PRESETS, Spec
from .stages.kinds import WordStep, tokenizer
from .stages.text import TextStage
from .stages.words.shared import Member, SharedStage, can_share_scan
from .stages.words.stage import WordStage
from .steps import make_step, read_steps, tags_of


class Normalizer:
    def __init__(
        self, steps: Iterable[Spec] | str | None = None, language: str = "english"
    ) -> None:
        self.settings: dict[str, Any] = {"steps": read_steps(steps, language), "language": language}
        self._stages = list(_stages(self.settings["steps"], language))
        self._tags = tuple(tag for step in self.settings["steps"] for tag in tags_of(step))
        self._last_scan = _last_scan(self._stages)

    def __reduce__(self) -> tuple[Any, ...]:
        return Normalizer, tuple(self.settings.values())

    def shown_settings(self) -> dict[str, Any]:
        """Returns the settings in short, with a preset's name if it stands for the steps."""
        steps, language = self.settings["steps"], self.settings["language"]
        for preset in PRESETS:
            with suppress(ValueError):  # The language may not have this preset.
                if read_steps(preset, language) == steps:
                    return self.settings | {"steps": preset}
        return self.settings | {"steps": [s["name"] if len(s) == 1 else s for s in steps]}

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
            if stage is self._last_scan:
                return stage.terms(text)
            text = stage.result(text)
        return self._scan(text).words()

    @cached_property
    def _scan(self) -> Callable[[str], Tokens]:
        return tokenizer(self.settings["language"], "web", self._tags).scan


def _stages(steps: list[dict[str, Any]], language: str) -> Iterator[Member | SharedStage]:
    """Groups consecutive word steps into one stage. Any other step is a stage by itself."""
    row: list[Member] = []
    tags: list[str] = []  # Later steps must not change the placeholders of earlier ones.
    for spec in steps:
        name, step = spec["name"], make_step(language, **spec)
        stage: Member
        if isinstance(step, WordStep):
            stage = WordStage(name, step, language, tags)
        else:
            stage = TextStage(name, step, tags)
        if can_share_scan(stage, [*tags, *tags_of(spec)]) and (row or isinstance(step, WordStep)):
            row.append(stage)
        else:
            yield from _joined(row, language, tags)
            yield stage
            row = []
        tags += tags_of(spec)
    yield from _joined(row, language, tags)


def _last_scan(stages: list[Member | SharedStage]) -> SharedStage | None:
    """Returns the stage that can give the final tokens, if only white space changes after it."""
    tidying: list[TextStage] = []
    for stage in reversed(stages):
        if isinstance(stage, SharedStage):
            stage.tidying = tidying
            return stage
        if not (isinstance(stage, TextStage) and stage.name == "whitespace"):
            break
        tidying.insert(0, stage)
    return None


def _joined(row: list[Member], language: str, tags: list[str]) -> Sequence[Member | SharedStage]:
    return [SharedStage(row, language, tags)] if len(row) > 1 else row


__getattr__ = moved_from(__name__)

"""Scores a pattern on examples that should and should not match."""

from collections.abc import Callable
from dataclasses import dataclass


@dataclass(frozen=True)
class Trial:
    right: int
    false_positives: list[str]
    false_negatives: list[str]

    @property
    def precision(self) -> float | None:
        found = self.right + len(self.false_positives)
        return self.right / found if found else None

    @property
    def recall(self) -> float | None:
        wanted = self.right + len(self.false_negatives)
        return self.right / wanted if wanted else None


def try_examples(
    matches: Callable[[str], object], should: list[str], should_not: list[str]
) -> Trial:
    missed = [example for example in should if not matches(example)]
    return Trial(len(should) - len(missed), list(filter(matches, should_not)), missed)

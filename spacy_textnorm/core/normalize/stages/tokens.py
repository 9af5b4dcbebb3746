"""The stage of word steps: one scan of the text, and each distinct token through all the steps."""

from collections.abc import Callable, Iterator, Sequence
from functools import cached_property, lru_cache

from ...edits import Edit, apply
from ...native._table import WordTable
from ...tokens._scanner import Tokens
from ..word_lists import listed
from ._edits import closed_up
from ._token_cache import Cue, TokenCache
from .kinds import tokenizer
from .text import Round, merged
from .token_steps import History, Member, Result, TokenSteps

_CUE_LISTS = {
    Cue.STOP_WORD: "stop words",
    Cue.BEFORE_LETTER: "before a letter",
    Cue.BEFORE_NUMERAL: "before a numeral",
    Cue.OPENS_NAME: "stop words that open names",
}


class TokenStage:
    """Some word steps in a row. `tags` are those that any of them, or an earlier step, puts in."""

    def __init__(self, language: str, members: Sequence[Member], tags: Sequence[str]) -> None:
        self._steps = TokenSteps(language, members, tuple(tags))
        asked = frozenset(word for _, step, _ in members if step.reads_role for word in step.listed)
        self._cues = _cues(asked) if asked else None

    @cached_property
    def _scan(self) -> Callable[[str], Tokens]:
        return tokenizer(self._steps.language, "web", self._steps.phrases).scan

    @cached_property
    def _results(self) -> "TokenCache[Result]":
        return TokenCache(self._steps.quick_result(), self._cues)

    @cached_property
    def _histories(self) -> "TokenCache[History]":
        return TokenCache(self._steps.history, self._cues)

    def result(self, text: str) -> str:
        return self._results.rewritten(self._scan(text))

    def terms(self, text: str) -> list[str] | None:
        """The result's tokens, where they can be had without making it and scanning it."""
        return self._results.terms(self._scan(text))

    def rounds(self, text: str) -> tuple[str, list[Round]]:
        """The result, and the edits that make it, as if each step had passed over the text."""
        changes = self._histories.changes(self._scan(text))
        closed = closed_up(text, [(start, end, made.result) for start, end, made in changes])
        starts = [start for start, _, _ in changes]
        by_token = [_with_gap(*change, wide) for change, wide in zip(changes, closed)]
        rounds = []
        for member, own_edits in zip(self._steps.members, zip(*by_token)):
            if any(own_edits):
                edits = list(merged(_placed(own_edits, starts)))
                rounds.append((member.name, text, edits))
                text = apply(text, edits)
        return text, rounds


def _with_gap(start: int, end: int, history: History, widened: Edit) -> list[list[Edit]]:
    """A token's edits by step. If it is removed, the last of them also closes the gap."""
    if history.result:
        return history.edits
    edits = list(history.edits)
    last = max(number for number, own in enumerate(edits) if own)
    length = edits[last][-1][1]
    edits[last] = [(widened[0] - start, length + widened[1] - end, widened[2])]
    return edits


def _placed(edits_by_token: Sequence[list[Edit]], starts: list[int]) -> Iterator[Edit]:
    """One step's edits, with offsets into the whole text. It moves the tokens' starts to match."""
    growth = 0
    for number, edits in enumerate(edits_by_token):
        at = starts[number]
        starts[number] += growth
        for start, end, new in edits:
            yield at + start, at + end, new
            growth += len(new) - (end - start)


@lru_cache(8)
def _cues(asked: frozenset[str]) -> WordTable:
    """What the rules for roles know of each word. The steps have `asked` about some."""
    cues = dict.fromkeys(asked, int(Cue.HAS_ROLE))
    for cue, name in _CUE_LISTS.items():
        for word in listed(name):
            cues[word] = cues.get(word, 0) | int(cue)
    return WordTable.build(cues)

"""The stage of word steps: one scan of the text, and each distinct token through all the steps."""

from collections.abc import Callable, Iterator, Sequence
from functools import cache, cached_property
from typing import NamedTuple

from ...edits import Edit, apply
from ...languages.rule_tables import language_name, load_language
from ...native._table import WordTable
from ...tokens._scanner import TokenRule, Tokens
from ...tokens.exceptions import built_in
from ..word_lists import listed
from ._edits import closed_up
from ._token_cache import Cue, TokenCache
from .kinds import WordStep, tokenizer, tokens_of
from .text import Guard, Round, allowed, merged

_WORD = int(TokenRule.WORD)
_UNSCANNED = int(TokenRule.PHRASE)  # as the rule of a text, it says that each step must scan it
_CUE_LISTS = {
    Cue.STOP_WORD: "stop words",
    Cue.BEFORE_LETTER: "before a letter",
    Cue.BEFORE_NUMERAL: "before a numeral",
    Cue.OPENS_NAME: "stop words that open names",
}


class Member(NamedTuple):
    """One of a stage's steps."""

    name: str
    step: WordStep
    guard: Guard


class History(NamedTuple):
    """What became of a token: each step's edits to it as that step found it, and the result."""

    edits: list[list[Edit]]
    result: str


class TokenStage:
    """Some word steps in a row. `tags` are those that any of them, or an earlier step, puts in."""

    def __init__(self, language: str, members: Sequence[Member], tags: Sequence[str]) -> None:
        self._language, self._members = language, members
        self._phrases = (*tags, *(phrase for member in members for phrase in member.step.phrases))
        self._guard = members[-1].guard  # it finds all that the others do
        cues = _cues() if any(member.step.reads_role for member in members) else None
        self._results = TokenCache(self._changed, cues)
        self._histories = TokenCache(self._history, cues)

    @cached_property
    def _scan(self) -> Callable[[str], Tokens]:
        return tokenizer(self._language, "web", self._phrases).scan

    def result(self, text: str) -> str:
        return self._results.rewritten(self._scan(text))

    def rounds(self, text: str) -> tuple[str, list[Round]]:
        """The result, and the edits that make it, as if each step had passed over the text."""
        changes = self._histories.changes(self._scan(text))
        closed = closed_up(text, [(start, end, made.result) for start, end, made in changes])
        starts = [start for start, _, _ in changes]
        by_token = [_with_gap(*change, wide) for change, wide in zip(changes, closed)]
        rounds = []
        for member, own_edits in zip(self._members, zip(*by_token)):
            if any(own_edits):
                edits = list(merged(_placed(own_edits, starts)))
                rounds.append((member.name, text, edits))
                text = apply(text, edits)
        return text, rounds

    def _history(self, rule: int, role: int, token: str) -> History | None:
        edits_by_step, text = [], token
        for member in self._members:
            edits_by_step.append(edits := self._edits(member, text, rule, role))
            if edits:
                text, rule = apply(text, edits), _UNSCANNED
        return History(edits_by_step, text) if any(edits_by_step) else None

    def _edits(self, member: Member, text: str, rule: int, role: int) -> list[Edit]:
        """One step's edits to a token, or to what earlier steps made of it."""
        step = member.step
        if rule == _UNSCANNED or (rule == _WORD and step.style != "web"):
            tokens = tokens_of(text, tokenizer(self._language, step.style, step.phrases))
        else:
            tokens = [(0, len(text), text, rule)]
        edits = allowed(text, step.edits(text, tokens, role), member.guard)
        return closed_up(text, edits) if edits else edits

    def _changed(self, rule: int, role: int, token: str) -> str | None:
        result = self._result(token, rule, role, self._members)
        return None if result == token else result

    def _result(self, text: str, rule: int, role: int, members: Sequence[Member]) -> str:
        """The result of `_history`, by the steps' short cuts wherever the text is plain words."""
        is_plain = rule == _WORD and self._is_plain(text)
        for done, member in enumerate(members, 1):
            if is_plain:
                new = text if member.step.plain is None else member.step.plain(text, role)
            else:
                edits = self._edits(member, text, rule, role)
                new = apply(text, edits) if edits else text
            if not new:
                return new
            if new != text:
                text, rule, is_plain = new, _UNSCANNED, self._is_plain(new)
                if " " in text and self._are_plain(text):
                    words = (self._result(w, _WORD, role, members[done:]) for w in text.split())
                    return " ".join(filter(None, words))
        return text

    def _is_plain(self, text: str) -> bool:
        if not (text.isalpha() and text.isascii()) or text.lower() in self._exceptions:
            return False
        return not (self._guard and self._guard.search(text))

    def _are_plain(self, text: str) -> bool:
        has_tag = self._guard and self._guard.search(text)
        return not has_tag and all(map(self._is_plain, text.split(" ")))

    @cached_property
    def _exceptions(self) -> set[str]:
        """The words that the tokenizer cuts or gives another rule in some style, as "cannot"."""
        rules = load_language(language_name(self._language, "word tokenizer"))
        own = ("".join(exception.pieces) for exception in built_in(rules, "ud"))
        return {text.lower() for text in (*own, *self._phrases)}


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


@cache
def _cues() -> WordTable:
    cues: dict[str, int] = {}
    for cue, name in _CUE_LISTS.items():
        for word in listed(name):
            cues[word] = cues.get(word, 0) | int(cue)
    return WordTable.build(cues)

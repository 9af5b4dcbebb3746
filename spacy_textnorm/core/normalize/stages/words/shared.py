"""Runs consecutive word steps in one scan, with exactly the result of running them one by one.

A raw token is the text between two spaces, and most have the same result in any context. So each
distinct one goes through the steps once, alone, and its outcome is cached. The outcome's Traits say
how it may depend on its neighbours, or affect them.

An anchor is a word that no step changes before roles are read, and that every step leaves as one
lowercase word. It is not a single letter, an abbreviation, "of" or any other word that rules look
for. So nothing on one side of an anchor affects the other side, and all anchors are
interchangeable. If the raw tokens between two anchors do affect one another, that window of text
goes through the steps one by one, between two dummy anchors, and is cached too. In "heat flows
through it, and cools", removing "it" moves the comma, so everything between "flows" and "cools" is
a window.
"""

from collections.abc import Callable, Sequence
from functools import cached_property, partial
from itertools import product
from typing import cast

from ....languages.rule_tables import language_name
from ....tokens._scanner import Tokens
from ....tokens.neighbours import may_read_neighbours
from ..kinds import CharacterStep, WordStep, tokenizer
from ..text import Round, TextStage
from ._in_turn import ZERO_WIDTH_SPACE, InTurn, Pass
from ._raw_tokens import Outcome, RawTokens
from ._roles import Role
from .stage import WordStage, no_steps

Member = WordStage | TextStage  # A TextStage must hold a local CharacterStep.
# Each member's own cache is small, since it sees only windows and new raw tokens.
_MAX_WORDS = 1 << 12
_STAND_IN = "zqz"  # a dummy anchor
# These are the usual marks around a word. A plain word takes the fast path even with them.
_BEFORE_WORD = ("(", "[", '"', "“")
_AFTER_WORD = (
    *'.,;:!?)]"”',
    *map("".join, product(".,!?", ')"”')),
    *map("".join, product(')"”', ".,;")),
    *(".,", ",.", ".;", ".:"),
)


class SharedStage:
    """Some word steps in a row. `tags` are those that any of them, or an earlier step, puts in.

    Attributes:
        tidying: The later stages, if they change only white space. It must be set before first use.
    """

    def __init__(self, members: Sequence[Member], language: str, tags: Sequence[str]) -> None:
        self._members, self._tags = list(members), tuple(tags)
        self.tidying: list[TextStage] = []
        self._language = language_name(language, "word tokenizer")
        by_word = [member for member in members if isinstance(member, WordStage)]
        for member in by_word:
            member.max_words = _MAX_WORDS
        # Only the first step that reads roles can be given them from the shared scan.
        self._reader = next((member for member in by_word if member.cues), None)
        self._early = members[: members.index(self._reader)] if self._reader else []

    def result(self, text: str) -> str:
        if ZERO_WIDTH_SPACE not in text:
            if (result := self._raw_tokens.rewritten(self._scan(text))) is not None:
                return result
        return self._in_turn.result(text)

    def terms(self, text: str) -> list[str]:
        """Returns the tokens of the result, after the stages in `tidying` have run on it."""
        if ZERO_WIDTH_SPACE not in text:
            if (terms := self._raw_tokens.terms(self._scan(text))) is not None:
                return terms
        return _tokens(self._scan_result, self.tidying, self._in_turn.result(text))

    def rounds(self, text: str) -> tuple[str, list[Round]]:
        """Returns the result, and each step's edits."""
        rounds: list[Round] = []
        for member in self._members:
            text, own = member.rounds(text)
            rounds += own
        return text, rounds

    @cached_property
    def _scan(self) -> Callable[[str], Tokens]:
        return self._reader.scan if self._reader else self._scan_result

    @cached_property
    def _scan_result(self) -> Callable[[str], Tokens]:
        return tokenizer(self._language, "web", self._tags).scan

    @cached_property
    def _in_turn(self) -> InTurn:
        passes = []
        for member in self._members:
            place = member in self._early, member is self._reader
            if isinstance(member, WordStage):
                passes.append(Pass(member.cache.rewritten, member.scan, member.cues, *place))
            else:
                passes.append(Pass(member.quick_result or member.result, None, None, *place))
        return InTurn(passes, self._scan_result, partial(may_read_neighbours, self._language))

    @cached_property
    def _raw_tokens(self) -> RawTokens:
        steps = [_as_word_step(member) for member in self._members]
        chain = no_steps(self._language, self._tags, (p for step in steps for p in step.phrases))
        for member, step in reversed(list(zip(self._members, steps))):
            chain = chain.after(step, member in self._early, member is self._reader)
        before, after = self._mark_results(_BEFORE_WORD), self._mark_results(_AFTER_WORD)
        outcome = partial(chain.outcome_or, self._in_turn.outcome, before, after)
        dropped = "".join(mark for mark, result in after.items() if len(mark) == 1 and not result)
        tokenize = partial(_tokens, self._scan_result, self.tidying)
        window = partial(_window, self._in_turn.result, tokenize, outcome(Role.ORDINARY, _STAND_IN))
        return RawTokens(outcome, window, self._reader.cues if self._reader else None, dropped)

    def _mark_results(self, candidates: Sequence[str]) -> dict[str, str]:
        """Returns the result for each run of marks that the steps keep whole or remove whole."""
        results = {}
        for marks in candidates:
            forms = [marks]
            for member in self._members:
                forms.append(member.result(forms[-1]))
            is_kept_early = forms[len(self._early)] == marks
            if set(forms) <= {marks, ""} and is_kept_early:
                results[marks] = forms[-1]
        return results


def _tokens(scan: Callable[[str], Tokens], tidying: list[TextStage], text: str) -> list[str]:
    for stage in tidying:
        text = stage.result(text)
    return scan(text).words()


def _window(
    in_turn: Callable[[str], str],
    tokenize: Callable[[str], list[str]],
    anchor: Outcome | str,
    has_anchor_before: bool,
    has_anchor_after: bool,
    text: str,
) -> Outcome | None:
    """Returns the steps' Outcome for a window, or None if they join any of it to an anchor.

    `anchor` is the dummy anchor's value, which is a string unless the user's options affect it.
    """
    if not isinstance(anchor, str):
        return None
    result = in_turn(_STAND_IN * has_anchor_before + text + _STAND_IN * has_anchor_after)
    terms = tokenize(result)
    if len(terms) < has_anchor_before + has_anchor_after:
        return None
    if has_anchor_before:
        if terms.pop(0) != anchor:
            return None
        result = result.removeprefix(anchor)
    if has_anchor_after:
        if terms.pop() != anchor:
            return None
        result = result.removesuffix(anchor)
    return Outcome(result, terms, 0)


def can_share_scan(stage: Member, tags: Sequence[str]) -> bool:
    """Whether a step sees only one token at a time, and neither it nor a tag spans a space."""
    step = stage.step
    if not (isinstance(step, WordStep) or (isinstance(step, CharacterStep) and step.is_local)):
        return False
    return all(text.split() == [text] for text in (*tags, *_as_word_step(stage).phrases))


def _as_word_step(member: Member) -> WordStep:
    step = member.step
    return step.as_word_step() if isinstance(step, CharacterStep) else cast(WordStep, step)

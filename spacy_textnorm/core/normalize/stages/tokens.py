"""The stage of word steps: one scan of the text, and each distinct token through all the steps."""

import re
from collections.abc import Callable, Iterator, Sequence
from functools import cached_property, lru_cache, partial
from typing import NamedTuple

from ...edits import Edit, apply
from ...languages.rule_tables import language_name, load_language
from ...native._table import WordTable
from ...tokens._scanner import TokenRule, Tokens
from ...tokens.exceptions import built_in
from ...tokens.tokenizer import Tokenizer
from ..word_lists import listed
from ._edits import closed_up
from ._plain_words import PlainWords
from ._token_cache import Cue, Role, TokenCache
from .kinds import WordStep, tokenizer
from .text import Guard, Round, allowed, merged

Result = str | tuple[str, tuple[str, ...] | None]  # as TokenCache explains
_WORD = int(TokenRule.WORD)
_MAY_BE_PLAIN = (_WORD, int(TokenRule.NUMBER))
_UNSCANNED = int(TokenRule.PHRASE)  # as the rule of a text, it says that each step must scan it
_ACRONYM = re.compile(r"[A-Z]\.[A-Z]|[a-z]\W[A-Z]{2}|[A-Z]{2}\W[a-z]")
# Words that are scanned alike beside any others, as "no." and "-5" are not.
_STANDS_ALONE = re.compile(r"(?:[^\W_]\S*(?<=[^\W_])(?: (?!\Z)|\Z))+")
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
        self._language, self._members, self._tags = language, members, tuple(tags)
        self._phrases = (*tags, *(phrase for member in members for phrase in member.step.phrases))
        self._rules = load_language(language_name(language, "word tokenizer"))
        self._groups_digits = self._rules.has("spaced-thousands")  # as in "1 500"
        asked = frozenset(word for _, step, _ in members if step.reads_role for word in step.listed)
        cues = _cues(asked) if asked else None
        self._results = TokenCache(partial(self._plain_words[0].result_or, self._result), cues)
        self._histories = TokenCache(self._history, cues)

    @cached_property
    def _scan(self) -> Callable[[str], Tokens]:
        return tokenizer(self._language, "web", self._phrases).scan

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
        for member, own_edits in zip(self._members, zip(*by_token)):
            if any(own_edits):
                edits = list(merged(_placed(own_edits, starts)))
                rounds.append((member.name, text, edits))
                text = apply(text, edits)
        return text, rounds

    def _history(self, rule: int, role: int, token: str) -> History | None:
        """What the steps make of one token, if anything. Every short cut must agree with this."""
        edits_by_step: list[list[Edit]] = [[]] * len(self._members)
        text = None
        for number, edits, text in self._changes(rule, _role_by_shape(token, role), token):  # noqa: B007
            edits_by_step[number] = edits
        return None if text is None else History(edits_by_step, text)

    def _result(self, rule: int, role: int, token: str) -> Result:
        """A token's result, by the short cut from wherever it is plain."""
        role, text = role if token.isalpha() else _role_by_shape(token, role), token
        words = self._plain_words[0].result(token, role) if rule in _MAY_BE_PLAIN else None
        if words is None:
            for number, _, text in self._changes(rule, role, token):
                if (words := self._plain_words[number + 1].result(text, role)) is not None:
                    break
        if words is None or self._groups_digits:
            return self._with_terms(text if words is None else words)
        return (words, tuple(words.split())) if " " in words else words

    def _with_terms(self, result: str) -> Result:
        if not result:
            return result
        is_grouped = self._groups_digits and any(map(str.isdigit, result))
        if is_grouped or not _STANDS_ALONE.fullmatch(result):
            return result, None
        terms = tokenizer(self._language, "web", self._tags).scan(result).words()
        return result if len(terms) == 1 else (result, tuple(terms))

    def _changes(self, rule: int, role: int, text: str) -> Iterator[tuple[int, list[Edit], str]]:
        """For each step that changes a token: the step's number, its edits, and their result."""
        for number, (_, step, guard) in enumerate(self._members):
            if rule == _UNSCANNED or (rule == _WORD and step.style != "web"):
                tokens = self._tokenizers[number].scan(text).described()
            elif step.rules is None or rule in step.rules:
                tokens = [(0, len(text), text, rule)]
            else:
                continue
            if (edits := list(step.edits(text, tokens, role))) and (
                edits := allowed(text, edits, guard)
            ):
                edits = closed_up(text, edits)
                text, rule = apply(text, edits), _UNSCANNED
                yield number, edits, text
                if not text:
                    return

    @cached_property
    def _tokenizers(self) -> list[Tokenizer]:
        return [tokenizer(self._language, step.style, step.phrases) for _, step, _ in self._members]

    @cached_property
    def _plain_words(self) -> list[PlainWords]:
        """The short cut from each step to the end."""
        exceptions = ("".join(exception.pieces) for exception in built_in(self._rules, "ud"))
        listed = {text.lower() for text in (*exceptions, *self._phrases)}  # such as "cannot"
        guard = re.compile("|".join(map(re.escape, self._tags)), re.I) if self._tags else None
        chain = [PlainWords(listed, guard)]
        for member in reversed(self._members):
            chain.append(chain[-1].after(member.step))
        return chain[::-1]


def _role_by_shape(token: str, role: int) -> int:
    """Some tokens hold an acronym whatever is around them: "U.S.", "anti-US"."""
    return Role.ACRONYM if not token.islower() and _ACRONYM.search(token) else role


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

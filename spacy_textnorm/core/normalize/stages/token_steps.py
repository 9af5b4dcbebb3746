"""What some word steps in a row make of one token: by their edits, or by short cuts."""

import re
from collections.abc import Callable, Iterator, Sequence
from functools import cached_property, partial
from typing import NamedTuple

from ...edits import Edit, apply
from ...languages.rule_tables import language_name, load_language
from ...tokens._scanner import TokenRule
from ...tokens.exceptions import built_in
from ...tokens.tokenizer import Tokenizer
from ._edits import closed_up
from ._plain_words import PlainWords
from ._token_cache import Role
from .kinds import WordStep, tokenizer
from .text import Guard, allowed

Result = str | tuple[str, tuple[str, ...] | None]  # as TokenCache explains
_WORD = int(TokenRule.WORD)
_MAY_BE_PLAIN = (_WORD, int(TokenRule.NUMBER))
_UNSCANNED = int(TokenRule.PHRASE)  # as the rule of a text, it says that each step must scan it
# What other styles may cut further than the web style does: "isn't", "$5", "5%", "?!".
_CUT_BY_STYLE = {TokenRule.WORD, TokenRule.PRICE, TokenRule.PERCENTAGE, TokenRule.PUNCTUATION}
_ACRONYM = re.compile(r"[A-Z]\.[A-Z]|[a-z]\W[A-Z]{2}|[A-Z]{2}\W[a-z]")
# Words that are scanned alike beside any others, as "no." and "-5" are not.
_STANDS_ALONE = re.compile(r"(?:[^\W_]\S*(?<=[^\W_])(?: (?!\Z)|\Z))+")


class Member(NamedTuple):
    """One of a stage's steps."""

    name: str
    step: WordStep
    guard: Guard


class History(NamedTuple):
    """What became of a token: each step's edits to it as that step found it, and the result."""

    edits: list[list[Edit]]
    result: str


class TokenSteps:
    """Its methods take a token's TokenRule, its Role and its text."""

    def __init__(self, language: str, members: Sequence[Member], tags: tuple[str, ...]) -> None:
        self.language = language_name(language, "word tokenizer")  # so that "en" shares scanners
        self.members, self._tags = members, tags
        self.phrases = (*tags, *(phrase for member in members for phrase in member.step.phrases))
        self._rules = load_language(self.language)
        self._groups_digits = self._rules.has("spaced-thousands")  # as in "1 500"

    def history(self, rule: int, role: int, token: str) -> History | None:
        """What the steps make of one token, if anything. Every short cut must agree with this."""
        edits_by_step: list[list[Edit]] = [[]] * len(self.members)
        changes = list(self._changes(rule, _role_by_shape(token, role), token))
        for number, edits, _ in changes:
            edits_by_step[number] = edits
        return History(edits_by_step, changes[-1][2]) if changes else None

    def quick_result(self) -> Callable[[int, int, str], Result]:
        """The function that gives a token's result, and runs no Python for most words."""
        return partial(self._plain_words[0].result_or, self._result)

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
        terms = tokenizer(self.language, "web", self._tags).scan(result).words()
        return result if len(terms) == 1 else (result, tuple(terms))

    def _changes(self, rule: int, role: int, text: str) -> Iterator[tuple[int, list[Edit], str]]:
        """For each step that changes a token: the step's number, its edits, and their result."""
        for number, (_, step, guard) in enumerate(self.members):
            if not (rule == _UNSCANNED or step.rules is None or rule in step.rules):
                continue
            if rule == _UNSCANNED or (step.style != "web" and rule in _CUT_BY_STYLE):
                tokens = self._tokenizers[number].scan(text).described()
            else:
                tokens = [(0, len(text), text, rule)]
            found = list(step.edits(text, tokens, role))
            if found and (edits := allowed(text, found, guard)):
                edits = closed_up(text, edits)
                text, rule = apply(text, edits), _UNSCANNED
                yield number, edits, text
                if not text:
                    return

    @cached_property
    def _tokenizers(self) -> list[Tokenizer]:
        return [tokenizer(self.language, step.style, step.phrases) for _, step, _ in self.members]

    @cached_property
    def _plain_words(self) -> list[PlainWords]:
        """The short cut from each step to the end."""
        exceptions = ("".join(exception.pieces) for exception in built_in(self._rules, "ud"))
        listed = {text.lower() for text in (*exceptions, *self.phrases)}  # such as "cannot"
        guard = re.compile("|".join(map(re.escape, self._tags)), re.I) if self._tags else None
        chain = [PlainWords(listed, guard)]
        for member in reversed(self.members):
            chain.append(chain[-1].after(member.step))
        return chain[::-1]


def _role_by_shape(token: str, role: int) -> int:
    """Some tokens hold an acronym whatever is around them: "U.S.", "anti-US"."""
    return Role.ACRONYM if not token.islower() and _ACRONYM.search(token) else role

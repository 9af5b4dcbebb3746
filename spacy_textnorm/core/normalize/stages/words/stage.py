"""The stage of one word step. It defines the step's result, which a shared scan must reproduce."""

import re
from collections.abc import Callable, Iterable, Sequence
from functools import cached_property, lru_cache, partial

from ....edits import Edit, apply
from ....languages.rule_tables import language_name, load_language
from ....native._table import WordTable
from ....tokens._scanner import TokenRule, Tokens
from ....tokens.exceptions import built_in
from ....tokens.neighbours import joins_digits, possible_abbreviations
from ...word_lists import listed
from ..kinds import WordStep, tokenizer
from ..text import Guard, Round, allowed, guard_of, merged
from ._plain_words import PlainWords
from ._roles import Cue, Role
from ._token_cache import MAX_WORDS, TokenCache

_PHRASE = int(TokenRule.PHRASE)
# What other styles may cut further than the web style does: "isn't", "$5", "5%", "?!".
_CUT_BY_STYLE = {TokenRule.WORD, TokenRule.PRICE, TokenRule.PERCENTAGE, TokenRule.PUNCTUATION}
_ACRONYM = re.compile(r"[A-Z]\.[A-Z]|[a-z]\W[A-Z]{2}|[A-Z]{2}\W[a-z]")  # U.S., anti-US
_WORD = re.compile("[a-z0-9]+")
_CUE_LISTS = {
    Cue.STOP_WORD: "stop words",
    Cue.BEFORE_LETTER: "before a letter",
    Cue.BEFORE_NUMERAL: "before a numeral",
    Cue.OPENS_NAME: "stop words that open names",
}


class WordStage:
    """One word step. `tags` are the texts that earlier steps put in, which it leaves alone."""

    def __init__(self, name: str, step: WordStep, language: str, tags: Sequence[str]) -> None:
        self.name, self.step, self.max_words = name, step, MAX_WORDS
        self.cues = _cues(frozenset(step.listed)) if step.reads_role else None
        self._language = language_name(language, "word tokenizer")  # so that "en" shares scanners
        self._tags = tuple(tags)

    @cached_property
    def scan(self) -> Callable[[str], Tokens]:
        return tokenizer(self._language, "web", (*self._tags, *self.step.phrases)).scan

    @cached_property
    def cache(self) -> "TokenCache[tuple[Edit, ...]]":
        """Each token's edits. It does not refer to the stage, so that both are freed promptly."""
        edits = partial(_token_edits, self.step, self._language, guard_of(self._tags))
        chain = no_steps(self._language, self._tags, self.step.phrases).after(self.step)
        make = partial(chain.edits_or, edits)
        return TokenCache(make, self.cues, self.step.rules, self.max_words)

    def result(self, text: str) -> str:
        return self.cache.rewritten(self.scan(text))

    def rounds(self, text: str) -> tuple[str, list[Round]]:
        """The result, and the edits that make it."""
        edits = list(merged(self.cache.edits(self.scan(text))))
        return (apply(text, edits), [(self.name, text, edits)]) if edits else (text, [])


def no_steps(language: str, tags: tuple[str, ...], phrases: Iterable[str]) -> PlainWords:
    """The end of a chain of short cuts, for steps that meet these tags and phrases."""
    exceptions = {text.lower() for text in (*tags, *phrases)} | _exceptions(language)
    marked = (text for text in exceptions if not (text[0].isalnum() and text[-1].isalnum()))
    # Words that may be one token with a mark, or that the rules for roles look for.
    sensitive = {word for text in marked for word in _WORD.findall(text)}
    sensitive |= possible_abbreviations(language)
    clitics = load_language(language).sections.get("clitics", ())
    sensitive.update(clitic.partition("=")[0] for clitic in clitics)
    sensitive.update(listed("before a letter"), listed("before a numeral"))
    guard = re.compile("|".join(map(re.escape, tags)), re.I) if tags else None
    return PlainWords(exceptions, sensitive, guard, takes_digits=not joins_digits(language))


@lru_cache(8)
def _exceptions(language: str) -> frozenset[str]:
    """The texts that some style of the tokenizer cuts in its own way, such as "cannot"."""
    exceptions = built_in(load_language(language), "ud")
    return frozenset("".join(exception.pieces).lower() for exception in exceptions)


def _token_edits(
    step: WordStep, language: str, guard: Guard, rule: int, role: int, token: str
) -> tuple[Edit, ...] | None:
    """What a step makes of one token of the web style, if anything."""
    if rule == _PHRASE or (step.style != "web" and rule in _CUT_BY_STYLE):
        tokens = tokenizer(language, step.style, step.phrases).scan(token).described()
    else:
        tokens = [(0, len(token), token, rule)]
    if step.reads_role and _ACRONYM.search(token):
        role = Role.ACRONYM
    found = list(step.edits(token, tokens, role))
    return tuple(edits) if found and (edits := allowed(token, found, guard)) else None


@lru_cache(8)
def _cues(asked: frozenset[str]) -> WordTable:
    """What the rules for roles know of each word. The step has `asked` about some."""
    cues = dict.fromkeys(asked, int(Cue.HAS_ROLE))
    for cue, name in _CUE_LISTS.items():
        for word in listed(name):
            cues[word] = cues.get(word, 0) | int(cue)
    return WordTable.build(cues)

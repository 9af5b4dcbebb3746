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
# Other styles may split these further than the web style does: "isn't", "$5", "5%", "?!".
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
    """Runs one word step. It leaves alone the `tags` that earlier steps inserted."""

    def __init__(self, name: str, step: WordStep, language: str, tags: Sequence[str]) -> None:
        self.name, self.step, self.max_words = name, step, MAX_WORDS
        # "en" and "english" share a scanner.
        self._language = language_name(language, "word tokenizer")
        self.cues = _cues(frozenset(step.listed), self._language) if step.reads_role else None
        self._tags = tuple(tags)

    @cached_property
    def scan(self) -> Callable[[str], Tokens]:
        return tokenizer(self._language, "web", (*self._tags, *self.step.phrases)).scan

    @cached_property
    def cache(self) -> "TokenCache[tuple[Edit, ...]]":
        """Caches each token's edits. It has no reference to the stage, to avoid a cycle."""
        edits = partial(_token_edits, self.step, self._language, guard_of(self._tags))
        chain = no_steps(self._language, self._tags, self.step.phrases).after(self.step)
        make = partial(chain.edits_or, edits)
        return TokenCache(make, self.cues, self.step.rules, self.max_words)

    def result(self, text: str) -> str:
        return self.cache.rewritten(self.scan(text))

    def rounds(self, text: str) -> tuple[str, list[Round]]:
        """Returns the result, and the edits that produce it."""
        edits = list(merged(self.cache.edits(self.scan(text))))
        return (apply(text, edits), [(self.name, text, edits)]) if edits else (text, [])


def no_steps(language: str, tags: tuple[str, ...], phrases: Iterable[str]) -> PlainWords:
    """Returns the empty chain of fast paths, for steps that see these tags and phrases."""
    exceptions = {text.lower() for text in (*tags, *phrases)} | _exceptions(language)
    marked = (text for text in exceptions if not (text[0].isalnum() and text[-1].isalnum()))
    # These words may form one token with a mark, or the rules for roles look for them.
    sensitive = {word for text in marked for word in _WORD.findall(text)}
    sensitive |= possible_abbreviations(language)
    clitics = load_language(language).sections.get("clitics", ())
    sensitive.update(clitic.partition("=")[0] for clitic in clitics)
    sensitive.update(listed("before a letter"), listed("before a numeral"))
    guard = re.compile("|".join(map(re.escape, tags)), re.I) if tags else None
    return PlainWords(exceptions, sensitive, guard, takes_digits=not joins_digits(language))


@lru_cache(8)
def _exceptions(language: str) -> frozenset[str]:
    """Returns the texts that some style of the tokenizer splits specially, such as "cannot"."""
    exceptions = built_in(load_language(language), "ud")
    return frozenset("".join(exception.pieces).lower() for exception in exceptions)


def _token_edits(
    step: WordStep, language: str, guard: Guard, rule: int, role: int, token: str
) -> tuple[Edit, ...] | None:
    """Returns a step's edits to one web-style token, or None."""
    if rule == _PHRASE or (step.style != "web" and rule in _CUT_BY_STYLE):
        tokens = tokenizer(language, step.style, step.phrases).scan(token).described()
    else:
        tokens = [(0, len(token), token, rule)]
    if step.reads_role and _ACRONYM.search(token):
        role = Role.ACRONYM
    found = list(step.edits(token, tokens, role))
    return tuple(edits) if found and (edits := allowed(token, found, guard)) else None


@lru_cache(8)
def _cues(asked: frozenset[str], language: str) -> WordTable:
    """Builds the table of Cues. `asked` has the words whose role the step needs."""
    if language != "english":  # Only the removal of stop words asks for roles there.
        return WordTable.build(dict.fromkeys(asked, int(Cue.HAS_ROLE | Cue.STOP_WORD)))
    cues = dict.fromkeys(asked, int(Cue.HAS_ROLE))
    for cue, name in _CUE_LISTS.items():
        for word in listed(name):
            cues[word] = cues.get(word, 0) | int(cue)
    return WordTable.build(cues)

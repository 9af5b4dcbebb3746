"""Steps that remove or replace kinds of token, as the tokenizer defines them."""

import re
from collections.abc import Callable, Iterator
from functools import cache

import regex

from ..edits import Edit
from ..options import string
from ..tokens._scanner import TokenRule
from ..tokens.tokenizer import Tokenizer
from .characters import Step

_SYMBOL = regex.compile(r"[\p{S}#%&*@\\§¶†‡•‰]\p{M}*")
_PUNCTUATION = regex.compile(r"[\p{P}--[#%&*@\\§¶†‡•‰]]", regex.V1)
_ORDINAL = re.compile(r"\d+(?:st|nd|rd|th|'?s)", re.I)
_NUMERIC = {
    TokenRule.NUMBER,
    TokenRule.PRICE,
    TokenRule.PERCENTAGE,
    TokenRule.DATE,
    TokenRule.TIME,
    TokenRule.PHONE,
}
_WHOLE = {TokenRule.URL, TokenRule.EMAIL, TokenRule.EMOJI, TokenRule.EMOTICON, TokenRule.EXCEPTION}


@cache
def tokenizer(language: str, style: str) -> Tokenizer:
    return Tokenizer(language, style)


def tokens_of(text: str, language: str, style: str = "web") -> Iterator[tuple[int, int, str, int]]:
    """Each token's start, end, text and rule."""
    tokens = tokenizer(language, style).scan(text)
    for (start, end), word, rule in zip(tokens.spans(), tokens.words(), tokens.rules()):
        yield start, end, word, rule


def remover(*rules: TokenRule) -> Callable[..., Step]:
    def make(language: str, replacement: str = "") -> Step:
        string("replacement", replacement)
        return lambda text: (
            (start, end, replacement)
            for start, end, word, rule in tokens_of(text, language)
            if rule in rules or (TokenRule.NUMBER in rules and _ORDINAL.fullmatch(word))
        )

    return make


remove_urls = remover(TokenRule.URL)
remove_emails = remover(TokenRule.EMAIL)
remove_mentions = remover(TokenRule.MENTION)
remove_emoji = remover(TokenRule.EMOJI)
remove_numbers = remover(*_NUMERIC)


def remove_symbols(language: str, replacement: str = "", keep: str = "") -> Step:
    """Currency signs, operators, # and the like, but not inside an address, C++ or R&D."""
    string("replacement", replacement)
    string("keep", keep)

    def step(text: str) -> Iterator[Edit]:
        for start, _, word, rule in tokens_of(text, language):
            if rule not in _WHOLE and rule != TokenRule.WORD:
                for found in _SYMBOL.finditer(word):
                    if found[0] not in keep:
                        yield start + found.start(), start + found.end(), replacement

    return step


def remove_punctuation(language: str, replacement: str = "", keep: str = "") -> Step:
    """Marks that are tokens of their own: don't, U.S., 3.5 and top-up keep theirs."""
    string("replacement", replacement)
    string("keep", keep)
    return lambda text: (
        (start, end, replacement)
        for start, end, word, rule in tokens_of(text, language)
        if rule == TokenRule.PUNCTUATION and (_PUNCTUATION.match(word) or word == "``")
        and word[0] not in keep
    )  # fmt: skip

"""Steps that remove or replace kinds of token, as the tokenizer defines them."""

import re
from collections.abc import Callable, Iterator, Sequence

import regex

from ..edits import Edit
from ..options import string
from ..tokens._scanner import TokenRule
from .stages.kinds import Step, Token, WordStep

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


def _replacing(is_unwanted: Callable[[str, int], object], replacement: str) -> WordStep:
    string("replacement", replacement)
    return WordStep(
        lambda text, tokens, role: [
            (start, end, replacement)
            for start, end, word, rule in tokens
            if is_unwanted(word, rule)
        ]
    )


def remover(*rules: TokenRule) -> Callable[..., Step]:
    def is_unwanted(word: str, rule: int) -> object:
        return rule in rules or (TokenRule.NUMBER in rules and _ORDINAL.fullmatch(word))

    return lambda replacement="": _replacing(is_unwanted, replacement)


remove_urls = remover(TokenRule.URL)
remove_emails = remover(TokenRule.EMAIL)
remove_mentions = remover(TokenRule.MENTION)
remove_emoji = remover(TokenRule.EMOJI)
remove_numbers = remover(*_NUMERIC)


def remove_symbols(replacement: str = "", keep: str = "") -> Step:
    """Currency signs, operators, # and the like, but not inside an address, C++ or R&D."""
    string("replacement", replacement)
    string("keep", keep)

    def edits(text: str, tokens: Sequence[Token], role: int) -> Iterator[Edit]:
        for start, _, word, rule in tokens:
            if rule not in _WHOLE and rule != TokenRule.WORD:
                for found in _SYMBOL.finditer(word):
                    if found[0] not in keep:
                        yield start + found.start(), start + found.end(), replacement

    return WordStep(edits)


def remove_punctuation(replacement: str = "", keep: str = "") -> Step:
    """Marks that are tokens of their own: don't, U.S., 3.5 and top-up keep theirs."""
    string("keep", keep)

    def is_unwanted(word: str, rule: int) -> object:
        is_mark = rule == TokenRule.PUNCTUATION and (_PUNCTUATION.match(word) or word == "``")
        return is_mark and word[0] not in keep

    return _replacing(is_unwanted, replacement)
